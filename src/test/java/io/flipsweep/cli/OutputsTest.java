package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flipsweep.threshold.TableFile;
import io.flipsweep.threshold.ThresholdTable;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What leaves flipsweep: the report, the C header, and the API's example. */
class OutputsTest {
    private static final String DRIVER = """
            #include <stdio.h>
            #include "thresholds.h"
            int main(void) {
                unsigned y, z0, z1;
                while (scanf("%u %u %u", &y, &z0, &z1) == 3) printf("%u %u\\n", flipsweep_th1(y), flipsweep_th2(y, z0, z1));
                return 0;
            }
            """;

    /** Sorts by the second column twice, saves a plot and its data, and leaves what happened in the title. */
    private static final String CLICKS = """
            <script>
            const seen = [];
            URL.createObjectURL = blob => (seen.push(blob.type, blob.size > 100), "#");
            HTMLAnchorElement.prototype.click = () => {};
            for (const turn of [0, 1]) {
              document.querySelectorAll("#runs th")[1].click();
              seen.push(document.querySelector("#runs tbody tr").cells[1].textContent);
            }
            document.querySelectorAll("figure:first-of-type")[0].querySelectorAll("button").forEach(button => button.click());
            seen.push([...document.querySelectorAll("svg")].every(svg => svg.getBoundingClientRect().height > 200));
            document.title = "seen " + seen.join(" ");
            </script>
            """;

    @TempDir
    static Path folder;

    private static Cli cli;
    private static String report;

    @BeforeAll
    static void runTheQuickStart() throws IOException {
        cli = new Cli(folder.resolve("out"));
        List<String> lines = cli.run("run jobs/quick-start.yaml --trials 2e4")
                .succeeded()
                .lines()
                .toList();
        assertThat(lines).anyMatch(line -> line.contains(" 20000 "));
        report = Files.readString(Path.of(lines.get(lines.size() - 1)));
    }

    @Test
    void theQuickStartEndsInAReportThatLoadsNothing() {
        assertThat(report)
                .contains(
                        "<h1>Quick start</h1>",
                        "20 runs on 5 codes",
                        "DFR given y",
                        "th2, optimized",
                        "First threshold",
                        "tens of bits higher")
                .containsPattern("Measured above the model: \\d, by (up to )?[\\d.]+%")
                .doesNotContain("class=\"above\"", "NaN", "Infinity", " src=", "<link", "@import", "url(");
    }

    @Test
    void boundsFlagsAndTitlesSurviveInTheReport(@TempDir Path other) throws IOException {
        Cli own = new Cli(other);
        own.all("simulate --r 400,6000 --v 7 --t 10 --ensemble qc --trials 2e4");
        String page = Files.readString(Path.of(
                own.run("report", "--title", "<b>é & 'x' @rows@").succeeded().strip()));
        assertThat(page)
                .contains(
                        "no failure: upper bound",
                        "<strong class=\"above\">Measured above the model: ",
                        "class=\"above\" fill",
                        "<h1>&lt;b&gt;é &amp; &#39;x&#39; @rows@</h1>");
    }

    @Test
    void theReportWorksInABrowser() throws Exception {
        Optional<Path> browser = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Processes.find(name).stream())
                .findFirst();
        assumeTrue(browser.isPresent(), "no Chromium on the PATH, so the report is not tested in a browser");
        Path page = Files.writeString(folder.resolve("clicked.html"), report.replace("</body>", CLICKS + "</body>"));
        List<String> command = new ArrayList<>(List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        assertThat(Processes.run(new ProcessBuilder(command)).succeeded())
                .contains("<title>seen 800 1600 image/svg+xml true text/csv true true</title>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--r 600 --v 7 --t 10", "--r 300 --v 8 --t 7 --joint --tile-bits 3"})
    void theCHeaderAnswersAsTheJavaPolicyForAnyInput(String code, @TempDir Path work) throws Exception {
        String header = cli.run("export --format c " + code).succeeded();
        assertThat(header).containsPattern("Size: \\d+ bytes").contains("DFR: ", "weak keys", "tens of bits higher");
        assertThat(header.substring(header.indexOf("*/")))
                .doesNotContain("if (", "?", "while", "&&", "||")
                .doesNotContainPattern("\\w\\[(?!i]|\\d+])");
        Files.writeString(work.resolve("thresholds.h"), header);
        Files.writeString(work.resolve("main.c"), DRIVER);
        Processes.run(new ProcessBuilder(
                                "cc", "-std=c99", "-O2", "-Wall", "-Wextra", "-Wconversion", "-Werror", "main.c")
                        .directory(work.toFile()))
                .succeeded();
        String json = cli.run("export --format json " + code).succeeded();
        ThresholdTable table = TableFile.read(
                Files.writeString(work.resolve("table.json"), json).toString(),
                Cli.parse(json).get("v").asInt());
        Random random = new Random(6);
        StringBuilder inputs = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (int i = 0; i < 20_000; i++) {
            int[] at = random.ints(3, 0, i % 10 == 0 ? Integer.MAX_VALUE : 90).toArray();
            inputs.append(at[0] + " " + at[1] + " " + at[2] + "\n");
            expected.append(table.first(at[0]) + " " + table.second(at[0], at[1], at[2]) + "\n");
        }
        File input = Files.writeString(work.resolve("inputs"), inputs).toFile();
        assertThat(Processes.run(new ProcessBuilder(work.resolve("a.out").toString()).redirectInput(input))
                        .succeeded())
                .isEqualTo(expected.toString());
    }

    @Test
    void theExampleOfTheApiCompilesAndRuns(@TempDir Path work) throws Exception {
        Matcher example =
                Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(Path.of("docs/api.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(work.resolve("Example.java"), example.group(1));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {work.toUri().toURL()})) {
            Object result = loader.loadClass("Example")
                    .getMethod("compare", SparkSession.class, String.class)
                    .invoke(null, Cli.spark(), cli.out().toString());
            Row row = (Row) ((Dataset<?>) result).first();
            assertThat(row.<Double>getAs("model_dfr")).isCloseTo(5.449e-4, withinPercentage(1));
            assertThat(row.<Long>getAs("trials")).isEqualTo(100_000);
        }
    }
}
