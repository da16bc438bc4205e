package io.flipsweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.flipsweep.code.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.flipsweep");

    /** The packages in the order of the manual's table. */
    private static List<String> layers() throws IOException {
        return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> "io.flipsweep." + row.group(1))
                .toList();
    }

    @Test
    void theManualListsEveryPackage() throws IOException {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(layers());
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() throws IOException {
        List<String> layers = layers();
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> !use.getTargetClass().isEquivalentTo(BadInputException.class))
                        .filter(use -> layers.indexOf(use.getTargetClass().getPackageName())
                                > layers.indexOf(use.getOriginClass().getPackageName()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void sparkAndHadoopStartAtTheStore() throws IOException {
        List<String> layers = layers();
        noClasses()
                .that()
                .resideInAnyPackage(
                        layers.subList(0, layers.indexOf("io.flipsweep.store")).toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
                .check(CLASSES);
    }

    @Test
    void whatServesAnyDecoderIsFreeOfTheModel() {
        noClasses()
                .that()
                .resideInAnyPackage("..ensemble..", "..decoder", "..policy", "..trial", "..rare.ladder")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.flipsweep.model..")
                .check(CLASSES);
    }

    @Test
    void noVectorTypeLeavesTheKernels() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.flipsweep.simd")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }
}
