package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.store.Store;
import io.flipsweep.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code verify} past two iterations, against plain trials of the same decoder. */
class WaterfallTest {
    @TempDir
    static Path out;

    private static final String CODE = " --r 601 --v 11 --t ";
    private static final String DENSER = " --r 1201 --v 21 --t ";

    /** The two 95% intervals must meet, and neither may be wide. */
    private static void assertAgree(JsonNode chains, JsonNode trials) {
        assertThat(chains.get("mixed").asBoolean()).isTrue();
        assertThat(trials.get("failures").asLong()).isGreaterThan(50);
        assertThat(Cli.real(chains, "precision_bits")).isLessThanOrEqualTo(0.5);
        assertThat(Cli.real(chains, "ci_low")).isLessThan(Cli.real(trials, "ci_high"));
        assertThat(Cli.real(chains, "ci_high")).isGreaterThan(Cli.real(trials, "ci_low"));
    }

    private static JsonNode trials(String flags) {
        return new Cli(out).one("simulate --ensemble regular --trials 5e6 --failures 100" + flags);
    }

    private static JsonNode chains(String flags) {
        return new Cli(out).one("verify --precision 0.5" + flags);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CODE + "14 --policy fixed:8,6,6",
                CODE + "14 --policy bike-flip --iterations 7",
                " --r 2003 --v 33 --t 38 --policy bgf:0,0,23 --iterations 4"
            })
    void itAgreesWithPlainTrials(String decoder) {
        JsonNode row = chains(decoder);
        assertThat(row.get("figure").asText()).isEqualTo("dfr");
        assertThat(row.get("failure").asText()).isIn("divergence", "stubborn bits");
        assertAgree(row, trials(decoder));
        JsonNode annealed = chains(decoder + " --method annealing");
        assertThat(annealed.get("method").asText()).isEqualTo("annealing");
        assertThat(annealed.get("figure").asText())
                .isEqualTo(Cli.real(annealed, "stubborn_share") > 0.5 ? "lower estimate" : "dfr");
        assertAgree(annealed, trials(decoder));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                DENSER + "28 --policy majority+3 --iterations 4",
                CODE + "14 --policy optimized --then 7",
                DENSER + "36 --policy bgf:0.02,6,12 --iterations 4"
            })
    void soDoTheOtherKindsOfPolicy(String decoder) {
        assertAgree(chains(decoder), trials(decoder));
    }

    /**
     * At a high y, false flips make the second iteration diverge, near 2^-135. A single chain for all y
     * climbs toward missed errors, and gives 2^-170.
     */
    @Test
    @Tag("slow")
    void aConstantFirstThresholdIsFollowedToItsFalseFlips() {
        WaterfallRequest request = new WaterfallRequest(
                CodeChoice.of("", Code.of(13997, 69, 130)),
                new PolicySource.Given(new FixedPolicy(List.of(40, 35, 37))),
                3,
                1,
                1);
        Cluster cluster = new Cluster(Cli::spark, Store.open(out.toString(), new Configuration()), Progress.NONE);
        assertThat(new WaterfallJob(cluster).pilot(request, 0x1p-160)).isBetween(0x1p-150, 0x1p-120);
    }

    /** About half of these failures have a heavy syndrome. */
    @Test
    @Tag("slow")
    void lightAndHeavySyndromesAddUp() {
        String decoder = " --r 2003 --v 33 --t 27 --policy fixed:18,18,18";
        JsonNode row = chains(decoder + " --method annealing");
        assertThat(row.get("bands").asInt()).isEqualTo(2);
        assertAgree(row, trials(decoder));
    }

    /** The model of ePrint 2025/1043 gives 2^-130.4. Light syndromes alone give under 2^-150. */
    @Test
    @Tag("slow")
    void threePassesThatDivergeAtDepthAreAnnealedUnasked() {
        JsonNode row = new Cli(out).one("verify --preset abpp-128-5 --policy fixed:49,42,42");
        assertThat(row.get("method").asText()).isEqualTo("annealing");
        assertThat(Cli.real(row, "log2_dfr")).isBetween(-133.5, -129.5);
    }

    /** Annealing finds about 2^-159 from the errors alone. Tags whose covers collide find 2^-160 in all. */
    @Test
    @Tag("slow")
    void aBitThatNewFalseFlipsCoverIsFound() {
        JsonNode row = new Cli(out).one("verify --preset abpp-128-2 --policy fixed:41,35,35");
        assertThat(Cli.real(row, "log2_dfr")).isBetween(-158.0, -154.5);
    }

    /** Chains alone give 2^-46.6 here, with an interval of 0.7 bit. */
    @Test
    @Tag("slow")
    void aDeepFigureIsAnnealedUnasked() {
        JsonNode row =
                new Cli(out).one("verify --r 10883 --v 71 --t 134 --policy bike-flip --iterations 7 --precision 2");
        assertThat(row.get("method").asText()).isEqualTo("annealing");
        assertThat(Cli.real(row, "log2_dfr")).isBetween(-45.0, -42.5);
    }

    @Test
    void oneRunGivesEveryLastThreshold(@TempDir Path folder) {
        // The precision is that of the policy's own threshold, and the others' intervals are more than twice as wide.
        JsonNode row = new Cli(folder).one("verify --precision 0.2" + CODE + "14 --policy fixed:8,6,6");
        assertThat(row.get("iterations").asInt()).isEqualTo(3);
        Dataset<Row> last = Cli.spark()
                .read()
                .parquet(folder.resolve("last_thresholds").toString())
                .where("run_id = '" + row.get("run_id").asText() + "'");
        assertThat(last.orderBy("dfr").first().<Integer>getAs("th3"))
                .isEqualTo(row.get("best_th3").asInt());
        assertThat(Cli.real(row, "gain_bits")).isNotNegative();
        assertThat(new Cli(folder)
                        .run("verify" + CODE + "14 --policy fixed:8,6,6")
                        .out())
                .contains(
                        Numbers.format("6: 2^%.1f ±%.1f", Cli.real(row, "log2_dfr"), Cli.real(row, "precision_bits")));
        double other = last.where("th3 = 8").first().getAs("dfr");
        assertThat(Numbers.log2(other))
                .isCloseTo(Cli.real(trials(CODE + "14 --policy fixed:8,6,8"), "log2_dfr"), within(0.75));
    }

    /** Only a run that has read its checkpoint carries the time in it on. */
    private static void age(Path folder) throws IOException {
        Path state = Cli.files(folder.resolve("_flipsweep/state")).get(0);
        Files.writeString(state, Files.readString(state).replaceAll("\"seconds\":[^,}]+", "\"seconds\":1e6"));
    }

    @Test
    void aToppedUpRunKeepsItsChains(@TempDir Path folder) throws IOException {
        String command = "verify" + DENSER + "28 --policy fixed:14,14,14,14 --precision ";
        JsonNode rough = new Cli(folder).one(command + 2);
        age(folder);
        JsonNode fine = new Cli(folder).one(command + 0.8 * Cli.real(rough, "precision_bits"));
        assertThat(Cli.real(fine, "seconds")).isGreaterThan(1e6);
        assertThat(fine.get("run_id")).isEqualTo(rough.get("run_id"));
        assertThat(fine.get("moves").asLong()).isGreaterThan(rough.get("moves").asLong());
        assertThat(new Cli(folder).one(command + 2)).isEqualTo(fine);
    }

    @Test
    void aToppedUpAnnealingKeepsItsTrips(@TempDir Path folder) throws IOException {
        String command = "verify" + CODE + "14 --policy fixed:8,6,6 --method annealing --precision ";
        Supplier<List<Row>> trips = () -> Cli.spark()
                .read()
                .parquet(folder.resolve("annealed_trips").toString())
                .select("side", "trip", "steps")
                .collectAsList();
        JsonNode rough = new Cli(folder).one(command + 2);
        List<Row> first = trips.get();
        age(folder);
        JsonNode fine = new Cli(folder).one(command + 0.9 * Cli.real(rough, "precision_bits"));
        assertThat(fine.get("run_id")).isEqualTo(rough.get("run_id"));
        assertThat(Cli.real(fine, "seconds")).isGreaterThan(1e6);
        assertThat(trips.get()).hasSizeGreaterThan(first.size()).containsAll(first);
        assertThat(new Cli(folder).run(command + 2).out()).contains("DFR at least", "round trips");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "14 --policy majority --iterations 17;at most 16 passes",
                "7 --policy fixed:8,6,6;t from 8",
                "14 --policy bgf:0.9,-60,1;rise slowly",
                "14 --policy fixed:8,6,6 --ensemble qc;--method"
            })
    void whatCannotBeAnnealedIsRefused(String flags, String cause) {
        new Cli(out).run("verify --method annealing" + CODE + flags).assertRefused(cause);
    }

    @Test
    void theReportNamesEachMethodAndDrawsTheStraightLine(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(folder);
        String decoder = " --v 11 --t 14 --policy fixed:8,6,6 --r ";
        cli.run("simulate --ensemble regular --trials 1e6 --failures 20" + decoder + "353,401")
                .succeeded();
        cli.one("verify --precision 2" + decoder + 601);
        cli.one("verify --precision 2 --method annealing" + decoder + 601);
        cli.run("report").succeeded();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("chains (regular)", "annealing (regular, lower estimate)", "3 iterations: extrapolated");
    }

    @Test
    void onRealKeysItIsOneOfTheCauses() {
        String flags = CODE + "14 --policy fixed:8,6,6";
        double regular = Cli.real(chains(flags), "log2_dfr");
        JsonNode row = new Cli(out).one("verify --ensemble qc --cause waterfall" + flags);
        assertThat(row.get("cause").asText()).isEqualTo("waterfall");
        assertThat(Cli.real(row, "log2_dfr")).isCloseTo(regular, within(0.5));
    }

    @Test
    void aDecoderThatItCannotFollowIsRefused() {
        new Cli(out)
                .run("verify" + CODE + "14 --policy bf-max")
                .assertRefused("syndrome weight alone", "--ensemble qc");
    }
}
