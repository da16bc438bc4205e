package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.job.design.SizeSearch;
import io.flipsweep.trial.Agreement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs of the model against the values of a separate implementation, and against trials of their tables. */
class ModelRunsTest {
    private static final String FINE = " --bucket 1 --tile-bits 16 --tolerance 1e-4";
    private static final String SMALL = " --r 600 --v 7 --t 10";

    @TempDir
    static Path folder;

    private final Cli cli = new Cli(folder);

    /**
     * The simulated counts are compared as in {@link Agreement}; the model may be 0.94 times the truth at the least.
     */
    @ParameterizedTest
    @CsvSource({
        "--r 600 --v 7 --t 10, 5.44868e-4, 7.7402e-4, 0.33324, 0.184959, 5.47762e-3, 4, 4.57370e-3, 500, 1562613, 1000, 585937",
        "--r 2000 --v 9 --t 18, 6.56456e-8, 7.4288e-8, 0.06391, 3.98924e-4, 1.27995e-5, 5, 6.38270e-6, 0, 3e6, 25, 5e6"
    })
    void smallCodesGiveTheReferenceRates(
            String code,
            double dfr,
            double leftover,
            double meanWrong,
            double majority,
            double marginal,
            int fixedTh2,
            double paper,
            double regularFailures,
            double regularTrials,
            double qcFailures,
            double qcTrials) {
        JsonNode tight = cli.one("optimize " + code + FINE);
        assertThat(real(tight, "dfr")).isCloseTo(dfr, withinPercentage(0.1));
        assertThat(real(tight, "leftover")).isCloseTo(leftover, withinPercentage(0.1));
        assertThat(real(tight, "mean_wrong1")).isCloseTo(meanWrong, withinPercentage(0.1));
        assertThat(real(tight, "dropped")).isPositive().isLessThanOrEqualTo(1e-4 * dfr);
        assertThat(tight.get("kernel").asText()).isEqualTo("vector");
        assertThat(real(cli.one("evaluate --policy majority " + code + FINE), "dfr"))
                .isCloseTo(majority, withinPercentage(0.1));
        JsonNode cheap = cli.one("optimize --estimator marginal " + code + FINE);
        assertThat(real(cheap, "dfr")).isCloseTo(marginal, withinPercentage(0.1));
        assertThat(cheap.get("fixed_th2").asInt()).isEqualTo(fixedTh2);
        assertThat(real(cli.one("optimize --estimator paper " + code + FINE), "dfr"))
                .isCloseTo(paper, withinPercentage(2));

        JsonNode regular = cli.one("simulate --trials 2e6 " + code + FINE);
        Agreement.assertSameRate(regular.get("failures").asLong(), 2_000_000, regularFailures, regularTrials);
        assertThat(real(regular, "model_dfr")).isEqualTo(real(tight, "dfr"));
        assertThat(real(regular, "dfr"))
                .isLessThan(dfr / 0.94 + Agreement.SIGMAS * Math.sqrt(Math.max(dfr, 1 / 2e6) / 2e6));
        assertThat(real(regular, "ci_high")).isGreaterThan(dfr / 4);
        JsonNode qc = cli.one("simulate --trials 2e6 --ensemble qc " + code + FINE);
        Agreement.assertSameRate(qc.get("failures").asLong(), 2_000_000, qcFailures, qcTrials);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "--r 1000 --v 19 --t 18, 1.75824e-4, 2.0343e-4, 1.81688, 0.762753, 6.94985e-4, 10, 9.60135e-4, 248, 3e6, 867, 5e6",
        "--r 700 --v 10 --t 9 --n0 3, 2.71226e-5, 4.4315e-5, 0.11701, 7.25428e-4, 2.48621e-4, 6, 2.60097e-4, 60, 3e6, 286, 5e6"
    })
    void soDoDenserCodes(ArgumentsAccessor row) {
        smallCodesGiveTheReferenceRates(
                row.getString(0),
                row.getDouble(1),
                row.getDouble(2),
                row.getDouble(3),
                row.getDouble(4),
                row.getDouble(5),
                row.getInteger(6),
                row.getDouble(7),
                row.getDouble(8),
                row.getDouble(9),
                row.getDouble(10),
                row.getDouble(11));
    }

    @ParameterizedTest
    @CsvSource({"--r 600 --v 7 --t 10, 4.45475e-3", "--r 2000 --v 9 --t 18, 6.31361e-6"})
    void thePaperToTheLetterGivesTheReferenceRate(String code, double dfr) {
        assertThat(real(cli.one("optimize --estimator paper --exact " + code + FINE), "dfr"))
                .isCloseTo(dfr, withinPercentage(0.1));
    }

    @Test
    void theJointOptimisationGainsOnTheSplitOneAndCanBeSimulated() {
        JsonNode joint = cli.one("optimize --joint" + SMALL + FINE);
        assertThat(real(joint, "dfr")).isCloseTo(5.3416e-4, withinPercentage(0.1));
        assertThat(real(joint, "split_dfr")).isCloseTo(5.44868e-4, withinPercentage(0.1));
        JsonNode trials = cli.one("simulate --joint --trials 1e6" + SMALL + FINE);
        assertThat(trials.get("model_run_id")).isEqualTo(joint.get("run_id"));
        assertThat(real(trials, "dfr")).isBetween(1.5e-4, 5.3416e-4);
    }

    @Test
    void ledacryptGivesThePapersFixedColumnAndTheReferenceRateOfFigure1sCode() {
        List<JsonNode> runs = cli.all("optimize --preset leda-1-2,leda-1-3,leda-1-4 --estimator marginal");
        assertThat(runs.stream().mapToDouble(run -> real(run, "log2_dfr")).toArray())
                .containsExactly(new double[] {-140.0, -134.4, -132.0}, within(0.1));
        assertThat(runs.stream().map(run -> run.get("fixed_th2").asInt())).containsExactly(36, 40, 42);
        assertThat(real(cli.one("optimize --r 4801 --v 45 --t 50 --tile-bits 6"), "log2_dfr"))
                .isCloseTo(-36.6, within(0.2));
    }

    @Test
    void heldThresholdsAndObjectivesCostWhatTheyShould() {
        JsonNode best = cli.one("optimize" + SMALL + FINE);
        JsonNode forLeftover = cli.one("optimize --objective leftover" + SMALL + FINE);
        assertThat(real(forLeftover, "leftover")).isLessThan(real(best, "leftover"));
        assertThat(real(forLeftover, "dfr")).isGreaterThan(real(best, "dfr"));
        assertThat(real(cli.one("optimize --th2 4" + SMALL + FINE), "dfr"))
                .isCloseTo(real(best, "fixed_dfr"), withinPercentage(0.02));
        assertThat(real(cli.one("optimize --th1 5" + SMALL + FINE), "dfr"))
                .isGreaterThan(real(best, "dfr"))
                .isLessThan(real(cli.one("evaluate --policy fixed:5,4" + SMALL + FINE), "dfr"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void anExportedTableEvaluatesAndSimulatesAsTheOptimisedOne(String format, @TempDir Path files) throws IOException {
        Path file = Files.writeString(
                files.resolve("a table, 'mine'." + format),
                cli.run("export --format " + format + SMALL + FINE).succeeded());
        assertThat(real(cli.one("evaluate" + SMALL + FINE, "--policy", "table:" + file), "dfr"))
                .isCloseTo(5.44868e-4, withinPercentage(0.1));
        assertThat(cli.one("simulate --trials 2e5 --seed 3" + SMALL, "--policy", "table:" + file)
                        .get("failures"))
                .isEqualTo(
                        cli.one("simulate --trials 2e5 --seed 3" + SMALL + FINE).get("failures"));
        cli.run("simulate --r 600 --v 9 --t 10", "--policy", "table:" + file).assertRefused("the table is for v = 7");
    }

    /** The sweep itself stops with an error unless the mass that it evaluated and dropped adds up to 1. */
    @ParameterizedTest
    @ValueSource(strings = {"tight", "paper", "marginal", "regular"})
    void tinyCodesGiveARateWithEveryEstimator(String estimator) {
        for (String code : List.of("--r 12 --v 5 --t 6", "--r 20 --v 7 --t 10", "--r 30 --v 4 --t 30")) {
            JsonNode run = cli.one("optimize --estimator " + estimator + " " + code);
            assertThat(real(run, "dfr")).isBetween(0.5, 1.0);
            assertThat(real(run, "dropped")).isLessThanOrEqualTo(0.01);
        }
    }

    @Test
    void oddParametersGiveARate() {
        List<JsonNode> runs = new ArrayList<>(cli.all("optimize --r 301 --v 2,3,6 --t 0,1,2 --n0 2,4"));
        runs.addAll(cli.all("optimize --r 384 --n 2048 --v 6 --t 3"));
        assertThat(runs).hasSize(19).allSatisfy(run -> {
            assertThat(real(run, "dfr") == 0).isEqualTo(run.get("t").asInt() == 0);
            assertThat(real(run, "leftover")).isGreaterThanOrEqualTo(real(run, "dfr") * (1 - 1e-9));
        });
        assertThat(real(cli.one("optimize --preset bike-1 --t 12323"), "dfr")).isEqualTo(1);
    }

    @Test
    void aBucketNeverMixesWeightsThatCanMissAnErrorWithOnesThatCannot() {
        String command = "evaluate --r 6000 --v 19 --t 18 --policy majority";
        assertThat(real(cli.one(command), "log2_dfr"))
                .isCloseTo(real(cli.one(command + " --bucket 1"), "log2_dfr"), within(0.5));
    }

    @Test
    void aRateUnderTheLimitIsShownAsBelowIt() {
        assertThat(real(cli.one("optimize --r 3000 --v 71 --t 1"), "log2_dfr")).isBetween(-800.0, -256.0);
        assertThat(cli.run("optimize --r 60000 --v 163 --t 1").succeeded())
                .contains("DFR           below 2^-800")
                .doesNotContain("NaN");
    }

    @Test
    void designFindsTheSmallestPrime() {
        JsonNode design = cli.one("design --v 7 --t 6 --target 2^-20 --prime");
        assertThat(SizeSearch.hasPrimitiveTwo(design.get("r").asInt())).isTrue();
        assertThat(real(design, "dfr")).isLessThanOrEqualTo(0x1p-20);
        assertThat(real(design, "previous_dfr")).isGreaterThan(0x1p-20);
        assertThat(IntStream.range(
                        design.get("previous_r").asInt() + 1, design.get("r").asInt()))
                .noneMatch(SizeSearch::hasPrimitiveTwo);
        assertThat(design.get("fixed_r").asInt()).isGreaterThan(design.get("r").asInt());
    }
}
