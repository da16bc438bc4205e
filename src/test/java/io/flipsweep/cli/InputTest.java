package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("out"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            optimize --r 7 --v 7 --t 1                            | v = 7 must be less than r = 7
            optimize --r 60 --v 7 --t 121                         | t = 121 must be between 0 and n = 120
            optimize --r 60 --n 100 --v 7 --t 1                   | must be a whole number
            optimize --r 0 --v 7 --t 1                            | r = 0 must be at least 1
            optimize --r 60 --v=-3 --t 1                          | v = -3 must be at least 1
            optimize --r 60 --v 3 --t -1                          | t = -1 must be at least 0
            optimize --r 60 --v 3                                 | --t is missing
            optimize --r 6o --v 3 --t 1                           | '6o' is not a number
            optimize --preset bike-2                              | did you mean 'bike-1'
            optimize --preset bike-1 --tile-bit 3                 | did you mean '--tile-bits'
            optimize --preset bike-1 --estimator tigth            | did you mean 'tight'
            optimize --preset bike-1 --tolerance 0                | tolerance = 0.0
            optimize --preset bike-1 --th1 72                     | between 1 and v = 71
            optimize --preset bike-1 --estimator regular          | core-hours
            optimize --preset bike-1 --exact                      | core-hours
            optimize --r 1e9 --v 7 --t 1                          | over the limit of 1000000
            optimize --r 1e6 --v 1e4 --t 1                        | over the limit of 511
            optimize --r 100:10000100 --v 7 --t 1                 | over the limit of 100000
            optimise --preset bike-1                              | did you mean 'optimize'
            evaluate --preset bike-1                              | --policy is missing
            evaluate --preset bike-1 --policy bgf                 | use simulate
            evaluate --preset bike-1 --policy bike-flip --estimator marginal | sound only for a fixed th2
            simulate --preset bike-1 --policy fixed:0             | must be at least 1
            simulate --preset bike-1 --policy majority+40         | between 1 and v = 71
            simulate --r 600 --v 7 --t 9 --policy bgf             | not for v = 7
            simulate --preset bike-1 --trials 1.5                 | must be a whole number
            simulate --preset bike-1 --errors near-codeword --ensemble regular | needs a quasi-cyclic code
            simulate --code nowhere.alist --t 3                   | nowhere.alist: no such file
            simulate --preset bike-1 --key-class shared:72        | is in the class shared:72
            simulate --preset bike-1 --key-class gathering:9      | must be written gathering:M,E
            simulate --preset bike-1 --key-class multiple:9       | did you mean 'multiplicity'
            simulate --preset bike-1 --errors run:4               | add --key-class multiplicity:M
            simulate --preset bike-1 --key-class multiplicity:9 --errors run:9 | does not fit
            simulate --preset bike-1 --key-filter leda:9 --ensemble regular | give --ensemble qc
            simulate --r 587 --v 15 --t 18 --key-filter overlap:2 | keeps almost nothing: 0 of
            verify --preset bike-1 --cause run                    | add --ensemble qc
            verify --preset bike-1 --ensemble qc --cause runs     | did you mean 'run'
            verify --preset bike-1 --ensemble qc --each-class     | about random regular matrices
            verify --preset bike-1 --ensemble qc --witnesses pom.xml | would replace a file
            verify --code src/test/resources/pins/key.json --t 3 --ensemble qc --witnesses w.json | your key is never written
            verify --code src/test/resources/pins/key.json --t 3 --ensemble qc --cause shared | does not apply to a given key
            verify --code src/test/resources/pins/matrix.qc --t 3 --ensemble qc --policy majority | ladders need a row of circulant blocks
            keys --code src/test/resources/pins/matrix.qc         | not a row of circulant blocks
            design --v 71 --t 130 --target 128                    | such as 2^-128
            report                                                | holds no results yet
            """)
    void badInputGetsOneLineAndLeavesNothingBehind(String command, String message) {
        cli().run(command).assertRefused(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void numbersAndNamesAreReadAsPeopleTypeThem() {
        assertThat(Stream.of("1e8", "100_000_000", "10^8", "1E+8")
                        .map(text -> Numbers.whole("trials", text, 0, Long.MAX_VALUE)))
                .containsOnly(100_000_000L);
        assertThat(Numbers.real("target", "2^-128")).isEqualTo(0x1p-128);
        assertThat(Numbers.list("r", "7,1000:2200:500,7", 1, 9999)).containsExactly(7, 1000, 1500, 2000);
        assertThat(Stream.of("BIKE-1", "bike1", "Bike_1").map(Code::preset)).containsOnly(Code.of(12323, 71, 134));
        assertThat(cli().all("presets"))
                .hasSize(35)
                .anyMatch(preset -> preset.get("name").asText().equals("leda-5-4-cca")
                        && preset.get("v").asInt() == 161);
    }

    @Test
    void theLocaleChangesNoByte() {
        String command = "simulate --preset BIKE-1 --policy BIKE-FLIP --trials 1234";
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            String turkish = cli().run(command).succeeded();
            Locale.setDefault(Locale.GERMANY);
            assertThat(cli().run(command).succeeded()).isEqualTo(turkish);
            Locale.setDefault(Locale.US);
            assertThat(cli().run(command).succeeded()).isEqualTo(turkish);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void anExceptionInATaskIsOneLineWithItsCause() {
        Exception thrown = Assertions.catchException(
                () -> JavaSparkContext.fromSparkContext(Cli.spark().sparkContext())
                        .parallelize(List.of(0))
                        .map(zero -> 1 / zero)
                        .collect());
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.explain(thrown, new PrintStream(err, true, StandardCharsets.UTF_8)))
                .isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8)).hasLineCount(1).contains("/ by zero");
    }

    private Cli.Result job(String text, Charset charset) throws IOException {
        return cli().run(
                        "run --json",
                        Files.writeString(folder.resolve("job.yaml"), text, charset)
                                .toString());
    }

    @Test
    void aJobIsTheSameHoweverItIsSaved() throws IOException {
        String job = "verb: simulate\nr: [200]\nv: 5\nt: 3:5:2\ntrials: 1000\ntile-bits: 5\npolicy: [fixed:4,3]\n";
        String expected = job(job, StandardCharsets.UTF_8).succeeded();
        assertThat(expected).hasLineCount(2).contains("\"fixed:4,3\"", "\"t\":5");
        for (String text : List.of(
                "\uFEFF" + job,
                job.replace("\n", "\r\n"),
                job.replace("1000", "1e3"),
                job.replace("r: [200]", "R: 200"),
                job.replace("tile-bits", "tile_bits"),
                job.replace("verb: simulate\n", ""),
                job.replace("verb: simulate", "steps: [simulate]"))) {
            assertThat(job(text, StandardCharsets.UTF_8).succeeded()).isEqualTo(expected);
        }
        assertThat(job(job, StandardCharsets.UTF_16).succeeded()).isEqualTo(expected);
    }

    @Test
    void aBrokenJobNamesItsLineBeforeAnyStepRuns() throws IOException {
        job("r: 600\nv: 7\ntrails: 10\n", StandardCharsets.UTF_8)
                .assertRefused("job.yaml, line 3", "did you mean 'trials'");
        job("r: 600\nv: 7\nR: 700\n", StandardCharsets.UTF_8).assertRefused("line 3", "'r' is repeated");
        job("title: Größe\nr: 600\n", StandardCharsets.ISO_8859_1).assertRefused("line 1", "save the file as UTF-8");
        job("r: [600\n", StandardCharsets.UTF_8).assertRefused("not valid YAML");
        job("r: 600\nt: 9\nsteps:\n  - {verb: optimize, v: 7}\n  - {verb: optimize, v: 700}\n", StandardCharsets.UTF_8)
                .assertRefused("line 5", "v = 700");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void everyJobFileIsValid() {
        List<Path> jobs = Cli.files(Path.of("jobs"));
        assertThat(jobs).hasSizeGreaterThanOrEqualTo(9);
        for (Path job : jobs) {
            Verb verb = Main.parse("run", job.toString(), "--out", folder.toString())
                    .subcommand()
                    .commandSpec()
                    .commandLine()
                    .getCommand();
            try (Session session = new Session(System.out, System.err)) {
                assertThat(verb.prepare(session)).as("%s", job).isNotNull();
            }
        }
    }
}
