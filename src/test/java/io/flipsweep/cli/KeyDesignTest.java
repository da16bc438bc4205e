package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Code;
import io.flipsweep.job.design.SizeSearch;
import io.flipsweep.sweep.Flipsweep;
import io.flipsweep.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyDesignTest {
    @TempDir
    Path out;

    private static String flags(JsonNode design) {
        return "--r " + design.get("r") + " --v " + design.get("v") + " --t " + design.get("t")
                + " --ensemble qc --iterations " + design.get("iterations") + " --policy "
                + design.get("policy").asText() + " --key-filter "
                + design.get("key_filter").asText();
    }

    /** The upper end of the 95% interval of the trials must lie under the target. */
    private JsonNode confirmed(String asked, double target, String trials) {
        Cli cli = new Cli(out);
        JsonNode design = cli.one("design --ensemble qc --prime " + asked);
        assertThat(Cli.real(cli.one("simulate --trials " + trials + " " + flags(design)), "ci_high"))
                .isLessThan(target);
        assertThat(SizeSearch.hasPrimitiveTwo(design.get("r").asInt())).isTrue();
        assertThat(Cli.real(design, "keys_kept")).isBetween(0.5, 1.0);
        assertThat(design.get("previous_r").asInt()).isLessThan(design.get("r").asInt());
        assertThat(design.get("causes").findValues("margin_bits"))
                .allMatch(margin -> margin.isNull() || margin.asDouble() >= 0);
        return design;
    }

    @Test
    void plainTrialsConfirmADesignForTwoToTheMinusTwenty() {
        String asked = "--v 17 --t 12 --target 2^-20 --decodes 5e5";
        JsonNode design = confirmed(asked, 0x1p-20, "8e6");
        Cli cli = new Cli(out);
        String summary = cli.run("design --ensemble qc --prime " + asked).succeeded();
        assertThat(summary)
                .contains(
                        "corrects any " + design.get("corrected_bits") + " wrong bits",
                        "not proved",
                        "margin",
                        "flipsweep verify --r " + design.get("r"));
        assertThat(cli.run(summary.replaceAll("(?s).*flipsweep (export [^\\n]*) --out \\S+( --format c).*", "$1$2"))
                        .succeeded())
                .contains(
                        Numbers.rateAndPower(Cli.real(design, "dfr"))
                                + " over the quasi-cyclic keys that pass the filter",
                        design.get("run_id").asText(),
                        "flipsweep_key_ok");
        assertThat(Path.of(cli.run("report").succeeded().strip()))
                .content()
                .contains("<table id=\"designs\">", design.get("key_filter").asText());
        assertThat(Flipsweep.on(Cli.spark(), out.toString())
                        .designForKeys(Code.of(100, 17, 12), 0x1p-20, 2, 0.5, 500_000)
                        .first()
                        .<String>getAs("run_id"))
                .isEqualTo(design.get("run_id").asText());
    }

    @Test
    @Tag("slow")
    void plainTrialsConfirmADesignOfThreeIterations() {
        assertThat(confirmed("--v 17 --t 16 --target 2^-18 --iterations 3 --decodes 1e6", 0x1p-18, "8e6")
                        .get("policy")
                        .asText())
                .matches("fixed:\\d+,\\d+,\\d+");
    }

    @Test
    @Tag("slow")
    void withAllKeysKeptWeakOnesDecideTheSize() {
        Cli cli = new Cli(out);
        String asked = "design --ensemble qc --v 17 --t 12 --target 2^-32 --keys-kept 1 --decodes 2e5";
        JsonNode design = cli.one(asked);
        assertThat(design.get("key_filter").isNull()).isTrue();
        assertThat(design.get("previous_cause").asText()).isNotEqualTo("waterfall");
        assertThat(Cli.real(design, "margin_bits")).isGreaterThanOrEqualTo(1);
        cli.run(asked + " --max-r 2000").assertRefused("stands in the way", "lower estimate", "lower --keys-kept");
    }

    @Test
    void itNamesTheCauseThatStandsInTheWay() {
        new Cli(out)
                .run("design --ensemble qc --v 7 --t 6 --target 2^-40 --max-r 200")
                .assertRefused("no r up to 200", "the cause waterfall stands in the way");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--iterations 3|add --ensemble qc",
                "--keys-kept 0.5|add --ensemble qc",
                "--ensemble qc --keys-kept 50|between 0.01 and 1",
                "--ensemble qc --iterations 1|must be at least 2",
                "--ensemble qc --max-r 5|leaves no size",
                "--ensemble qc --th1 5|the model's flags",
                "--ensemble file|unknown ensemble"
            })
    void badInputIsRefused(String flags, String message) {
        new Cli(out).run("design --v 7 --t 6 --target 2^-10 " + flags).assertRefused(message);
    }

    /** The first release ran this job, and its design took none of the three keys. */
    @Test
    void keysThatAJobSharesWithASimulationLeaveItsDesignAsItWas() throws IOException {
        Path job = Files.writeString(out.resolve("job.yaml"), """
                {v: 5, t: 3, ensemble: qc, iterations: 3, seed: 4, steps: [
                  {verb: design, target: 0.05, estimator: marginal},
                  {verb: simulate, r: 61, policy: majority, trials: 100},
                  {family: backflip, r: 61, trials: 2000}]}
                """);
        Cli.Result result = new Cli(out.resolve("out")).run("run --json", job.toString());
        assertThat(result.json())
                .extracting(row -> row.get("ensemble").asText())
                .containsExactly("regular", "qc", "qc");
        assertThat(result.json().get(2).get("policy").asText()).startsWith("backflip:");
        assertThat(result.err()).contains("give that step its own ensemble: qc");
    }
}
