package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.trial.Agreement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulations and verifications on Spark. See {@link Agreement} for the false alarms. */
class MeasurementsTest {
    private static final String SMALL = " --r 600 --v 7 --t 10";

    @TempDir
    Path folder;

    private Cli cli(String name) {
        return new Cli(folder.resolve(name));
    }

    private static List<JsonNode> counts(JsonNode run) {
        return Stream.of("run_id", "trials", "failures", "leftover", "ci_high")
                .map(run::get)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"qc", "regular"})
    void aTopUpEqualsOneLongRunAndTheCutIsInTrialOrder(String ensemble) {
        String command = "simulate --policy fixed:5,4 --ensemble " + ensemble + SMALL;
        JsonNode stopped = cli("grown").one(command + " --failures 50");
        assertThat(stopped.get("failures").asInt()).isEqualTo(50);
        assertThat(cli("grown")
                        .one("sql", "select max(trial) + 1 as trials from failures")
                        .get("trials"))
                .isEqualTo(stopped.get("trials"));
        assertThat(counts(cli("grown").one(command + " --trials 300_001")))
                .isEqualTo(counts(cli("long").one(command + " --trials 300001")));
        assertThat(cli("grown")
                        .one("sql", "select sum(trials) as trials from simulated_by_y")
                        .get("trials")
                        .asInt())
                .isEqualTo(300_001);
        assertThat(Cli.files(folder.resolve("grown/simulated_by_y"))).hasSize(1);
    }

    @Test
    void aTopUpRunsOnlyTheNewTrials() throws IOException {
        String command = "simulate --policy fixed:7,7 --r 600 --v 7 --t 1 --trials ";
        assertThat(cli("out").run(command + "100").succeeded()).contains("< 0.03622", "upper bound");
        JsonNode none = cli("out").one(command + "100");
        assertThat(real(none, "dfr")).isZero();
        assertThat(none.get("log2_dfr").isNull()).isTrue();
        // A failure that is planted in the checkpoint survives only if those trials are not run again.
        Path state = Cli.files(folder.resolve("out/_flipsweep/state")).get(0);
        Files.writeString(state, Files.readString(state).replace("\"failures\":0", "\"failures\":7"));
        assertThat(cli("out").one(command + "200").get("failures").asInt()).isEqualTo(7);
    }

    @Test
    void aSimulationAboveTheModelIsStatedPlainly() {
        assertThat(cli("out").run("simulate --ensemble qc --trials 2e5" + SMALL).succeeded())
                .contains("the simulation is ABOVE the model");
        assertThat(cli("out").run("simulate --trials 2e5" + SMALL).succeeded())
                .contains("model")
                .doesNotContain("ABOVE");
    }

    @Test
    void theModelOfBikeFlipsFirstTwoIterationsBoundsItsSimulation() {
        String decoder = " --r 1800 --v 21 --t 24 --policy bike-flip --iterations 2";
        JsonNode model = cli("out").one("evaluate" + decoder);
        JsonNode trials = cli("out").one("simulate --trials 2e5" + decoder);
        assertThat(trials.get("model_run_id")).isEqualTo(model.get("run_id"));
        assertThat(trials.get("failures").asInt()).isGreaterThan(1000);
        assertThat(real(model, "dfr") / real(trials, "dfr")).isBetween(0.8, 3.0);
    }

    @Test
    void plantedErrorsEstimateWhatPlainTrialsSee() {
        String command = "simulate --r 2000 --v 9 --t 18 --ensemble qc --policy fixed:5,5 --trials 1e6";
        JsonNode planted = cli("out").one(command + " --errors near-codeword");
        double error = (real(planted, "ci_high") - real(planted, "dfr")) / 1.96;
        assertThat(error).isLessThan(1e-4);
        assertThat(real(planted, "dfr")).isCloseTo(1.17e-3, within(Agreement.SIGMAS * Math.hypot(error, 0.06e-3)));
        assertThat(real(planted, "dfr"))
                .isCloseTo(
                        real(cli("out").one(command), "dfr"),
                        within(Agreement.SIGMAS * Math.hypot(error, Math.sqrt(1.2e-3 / 1e6))));
    }

    @Test
    @Tag("slow")
    void plantedErrorsReachTheFloorOfLedacrypt() {
        JsonNode planted =
                cli("out").one("simulate --preset leda-1-2 --policy fixed:39,36 --errors near-codeword --trials 2e5");
        assertThat(real(planted, "log2_dfr")).isBetween(-205.0, -170.0);
        List<JsonNode> rates = cli("out")
                .all("sql", "select rate from simulated_by_overlap where overlap between 32 and 35 order by overlap");
        // The reference rates are rounded, and 500 trials or more put each of ours within 0.09 of its truth.
        assertThat(rates.stream().mapToDouble(row -> real(row, "rate")).toArray())
                .containsExactly(new double[] {0.01, 0.08, 0.30, 0.65}, within(0.09));
    }

    @Test
    void learnedThresholdsDoAboutAsWellAsTheModels() {
        List<JsonNode> runs = cli("out").all("simulate --policy learned --policy optimized --trials 1e6" + SMALL);
        assertThat(real(runs.get(0), "dfr")).isBetween(real(runs.get(1), "dfr") / 2, 2 * real(runs.get(1), "dfr"));
    }

    /** The sampler takes false flips for a Poisson process, which is allowed 10% on top of four standard errors. */
    @ParameterizedTest
    @ValueSource(strings = {"--r 600 --v 7 --t 10", "--r 1000 --v 19 --t 18 --policy fixed:13,11"})
    void verifyMeasuresWhatPlainTrialsSee(String decoder) {
        JsonNode rough = cli("out").one("verify " + decoder);
        JsonNode measured = cli("out").one("verify --precision 0.15 " + decoder);
        assertThat(measured.get("run_id")).isEqualTo(rough.get("run_id"));
        assertThat(measured.get("moves").asLong())
                .isGreaterThanOrEqualTo(rough.get("moves").asLong());
        assertThat(real(measured, "precision_bits")).isLessThanOrEqualTo(0.15);
        JsonNode plain = cli("out").one("simulate --trials 3e6 " + decoder);
        double error =
                Math.hypot(real(plain, "leftover_se"), (real(measured, "ci_high") - real(measured, "leftover")) / 2.36);
        assertThat(real(measured, "leftover"))
                .isCloseTo(real(plain, "leftover"), within(Agreement.SIGMAS * error + 0.1 * real(plain, "leftover")));
        assertThat(real(measured, "model_leftover")).isGreaterThan(real(measured, "ci_high"));
    }

    /** A sparse code's table jumps from state to state, which must not trap a chain.  */
    @Test
    @Tag("slow")
    void verifyMixesUnderTheTableOfASparseCode() {
        JsonNode run = cli("out").one("verify --r 6500 --v 45 --t 50 --y 1556:1626 --precision 2");
        assertThat(run.get("mixed").asBoolean()).isTrue();
        assertThat(real(run, "margin_bits")).isBetween(0.0, 6.0);
    }

    @Test
    void verifyGivesTheReferenceValueOfEachClass() {
        assertThat(cli("out")
                        .run("verify --r 1000 --v 19 --t 18 --policy fixed:13,11 --each-class --precision 0.25")
                        .succeeded())
                .contains("missed: the main cause", "random regular", "weak keys", "tens of bits higher");
        List<JsonNode> classes = cli("out")
                .all("sql", "select log2(sum(leftover)) as bits from verified_dfr group by class order by class");
        assertThat(classes.stream().mapToDouble(row -> real(row, "bits")).toArray())
                .containsExactly(new double[] {-14.57, -14.30, -19.06, -9.57}, within(0.5));
    }

    @Test
    void aUsersKeyIsSimulatedAndOnlyItsHashIsStored() throws IOException {
        Path key = Files.writeString(
                folder.resolve("key.json"),
                "{\"r\": 587, \"H0\": [17, 101, 233, 370, 529], \"H1\": [5, 77, 191, 405, 566]}");
        JsonNode run = cli("out").one("simulate --t 6 --trials 1e4", "--code", key.toString());
        assertThat(run.get("ensemble").asText()).isEqualTo("file");
        assertThat(run.get("matrix_hash").asText()).matches("[0-9a-f]{64}");
        assertThat(run.get("model_run_id"))
                .isEqualTo(cli("out").one("optimize --r 587 --v 5 --t 6").get("run_id"));
        for (Path file : Cli.files(folder.resolve("out"))) {
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .doesNotContainPattern("233\\D{1,3}370")
                    .doesNotContain("key.json");
        }
    }
}
