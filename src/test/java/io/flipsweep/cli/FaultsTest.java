package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Code;
import io.flipsweep.job.Progress;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.simd.Kernels;
import io.flipsweep.sweep.Flipsweep;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that users met, each with its right value. */
class FaultsTest {
    private static final String CODE = " --r 61 --v 5 --t 3";

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("out"));
    }

    @Test
    void aTableIsMatchedWithItsModelByContentAndNotByName() throws IOException {
        String table = Files.readString(Path.of("src/test/resources/pins/table.csv"));
        Path file = Files.writeString(folder.resolve("table.csv"), table);
        JsonNode model = cli().one("evaluate" + CODE, "--policy", "table:" + file);
        Path copy = Files.writeString(folder.resolve("copy.csv"), table);
        assertThat(cli().one("simulate --trials 100" + CODE, "--policy", "table:" + copy)
                        .get("model_run_id"))
                .isEqualTo(model.get("run_id"));
        Files.writeString(file, table.replace(",4,2,5", ",5,2,5"));
        assertThat(cli().one("simulate --trials 100" + CODE, "--policy", "table:" + file)
                        .get("model_dfr")
                        .isNull())
                .isTrue();
        assertThat(Estimators.rank("of a later release")).isGreaterThan(Estimators.rank("regular"));
    }

    /** Prints the kernels of a new JVM. */
    static final class Probe {
        public static void main(String[] args) {
            System.out.println(Kernels.BEST.name() + " " + Kernels.obstacle());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-Xint,scalar Optional[Java's optimising",
        "-XX:TieredStopAtLevel=1,scalar Optional[Java's optimising",
        "-XX:-TieredCompilation,vector"
    })
    void theVectorKernelsNeedTheOptimisingCompiler(String option, String expected) throws Exception {

        assertThat(Processes.run(new ProcessBuilder(
                                Processes.JAVA,
                                option,
                                "--add-modules=jdk.incubator.vector",
                                "-cp",
                                "target/classes" + File.pathSeparator + "target/test-classes",
                                Probe.class.getName()))
                        .succeeded())
                .startsWith(expected);
    }

    @Test
    void aResultOfTheApiOutlivesATopUp() {
        Flipsweep api = Flipsweep.on(Cli.spark(), folder.toString());
        Dataset<Row> early = api.simulate(Code.of(61, 5, 3), "majority", "qc", 100);
        api.simulate(Code.of(61, 5, 3), "majority", "qc", 200);
        assertThat(early.first().<Long>getAs("trials")).isEqualTo(100);
    }

    @Test
    void aVerificationIsAboveTheModelOnlyIfItsWholeIntervalIs() {
        JsonNode run = cli().one("verify --r 600 --v 7 --t 2");
        assertThat(real(run, "model_leftover")).isBetween(real(run, "ci_low"), real(run, "leftover"));
        assertThat(run.get("above_model").asBoolean()).isFalse();
        assertThat(cli().run("verify --r 600 --v 7 --t 2").succeeded())
                .doesNotContain("ABOVE")
                .contains("within the interval");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    verb: verify;failures: 5                        | line 5: verify does not take the key 'failures'
    failures: 5;steps: [optimize, verify]           | line 4: no step takes the key 'failures'
    steps:;  - {target: 0.1, failures: 9}           | line 5: design does not take the key 'failures'
    """)
    void aKeyThatNoStepTakesIsRefused(String lines, String message) throws IOException {
        Path job = Files.writeString(folder.resolve("job.yaml"), "r: 61\nv: 5\nt: 3\n" + lines.replace(';', '\n'));
        cli().run("run", job.toString()).assertRefused(message);
    }

    @Test
    void aLearnedPolicyIsToppedUpWithItsOwnTable() {
        String command = "simulate --policy learned" + CODE + " --trials ";
        JsonNode first = cli().one(command + "2000");
        JsonNode grown = cli().one(command + "9000");
        JsonNode whole = new Cli(folder.resolve("whole")).one(command + "9000 --training 2000");
        assertThat(grown.get("run_id")).isEqualTo(first.get("run_id"));
        assertThat(grown.get("failures")).isEqualTo(whole.get("failures"));
        assertThat(cli().one(command + "9000 --training 9000").get("run_id")).isNotEqualTo(first.get("run_id"));
    }

    @Test
    void aDesignThatWouldTakeTooLongIsRefused() {
        cli().run("design --v 71 --t 134 --target 0.1 --exact").assertRefused("--exact", "core-hours");
    }

    @Test
    void aLogGetsAPlainLineEveryTenSecondsAndAnAbortedRunNeverShowsAsDone() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        int[] second = {0};
        List<Progress> both = List.of(
                new ProgressLines(new PrintStream(log, true, StandardCharsets.UTF_8), () -> second[0]),
                new ProgressBars(new PrintStream(terminal, true, StandardCharsets.UTF_8)));
        for (; second[0] < 26; second[0]++) {
            both.forEach(progress -> progress.update("model", "Gop", second[0], 100));
        }
        both.forEach(Progress::finish);
        assertThat(log.toString(StandardCharsets.UTF_8))
                .isEqualTo("model: 10%, about 90 s left\nmodel: 20%, about 80 s left\n");
        assertThat(terminal.toString(StandardCharsets.UTF_8)).contains("25%").doesNotContain("100%");
    }
}
