package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.text.Numbers;
import io.flipsweep.trial.NaiveDecoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ladders, key classes and filters, as a user meets them. */
class RealKeysTest {
    private static final String DECODER = " --r 1499 --v 19 --t 16 --policy fixed:13,11";
    private static final String VERIFY = "verify --ensemble qc --cause run,near-codeword" + DECODER + " --decodes ";

    @TempDir
    Path folder;

    private Cli cli(String name) {
        return new Cli(folder.resolve(name));
    }

    private static JsonNode timeless(JsonNode run) {
        return ((ObjectNode) run.deepCopy()).without("seconds");
    }

    private static int[] numbers(JsonNode list) {
        return IntStream.range(0, list.size()).map(i -> list.get(i).asInt()).toArray();
    }

    /** A separate simulator saw 112 failures in 2e8 plain trials, which is 2^-20.8. */
    @Test
    void aTopUpEqualsOneLongRunAndRefutesAClaimWithWitnesses() throws IOException {
        JsonNode early = cli("grown").one(VERIFY + "2.5e6");
        Path witnesses = folder.resolve("witnesses.json");
        JsonNode run = cli("grown").one(VERIFY + "4e6 --target 2^-30", "--witnesses", witnesses.toString());
        assertThat(run.get("run_id")).isEqualTo(early.get("run_id"));
        assertThat(run.get("decodes").asLong())
                .isGreaterThan(early.get("decodes").asLong())
                .isBetween(3_000_000L, 4_600_000L);
        assertThat(timeless(cli("long").one(VERIFY + "4e6 --target 2^-30"))).isEqualTo(timeless(run));
        assertThat(real(run, "log2_dfr")).isCloseTo(-20.8, within(1.0));
        assertThat(real(run, "log2_dfr_low")).isLessThan(-20.6);
        assertThat(run.get("refuted").asBoolean()).isTrue();
        assertThat(cli("grown").run(VERIFY + "4e6 --target 2^-19").succeeded())
                .contains(
                        "lower estimate",
                        "cannot prove",
                        "is not refuted",
                        "for random regular matrices",
                        "typically leaves");
        assertThat(real(
                        cli("grown")
                                .one(
                                        "sql",
                                        "select max(bits) as bits from (select log2(sum(pow(2, log2_share))) as bits from ladder_levels group by cause)"),
                        "bits"))
                .isCloseTo(real(run, "log2_dfr"), within(1e-6));
        assertThat(Files.readString(
                        Path.of(cli("grown").run("report").succeeded().strip())))
                .contains("href=\"#causes\"", "id=\"real-keys\"", "run, U = 3", "lower estimate (qc")
                .doesNotContain("NaN", "Infinity");
        JsonNode pairs = Cli.parse(Files.readString(witnesses)).get("decoding_failures");
        assertThat(pairs.size()).isGreaterThan(5);
        assertThat(cli("none").all("keys", "--code", witnesses.toString())).hasSize(pairs.size());
        pairs.forEach(RealKeysTest::assertFailsInTheNaiveDecoder);
    }

    private static void assertFailsInTheNaiveDecoder(JsonNode pair) {
        int[][] columns = IntStream.range(0, 2998)
                .mapToObj(j -> Arrays.stream(numbers(pair.get("H" + j / 1499)))
                        .map(row -> (row + j) % 1499)
                        .toArray())
                .toArray(int[][]::new);
        boolean[] errors = new boolean[2998];
        Arrays.stream(numbers(pair.get("e_in"))).forEach(j -> errors[j] = true);
        boolean[] wrong = new NaiveDecoder(1499, columns, errors, new FixedPolicy(List.of(13, 11)), 2).wrong;
        assertThat(numbers(pair.get("e_in"))).hasSize(16).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, 2998).filter(j -> errors[j] != wrong[j]).toArray())
                .isEqualTo(numbers(pair.get("e_out")))
                .isNotEqualTo(numbers(pair.get("e_in")));
    }

    /** A separate program gives 2^-4.4 for this class, from about 1e6 decodes. */
    @Test
    void aKeyClassGivesItsDensityAndAFilterItsShare() {
        JsonNode weak = cli("out").one("simulate --key-class multiplicity:9 --trials 2e4" + DECODER);
        assertThat(real(weak, "log2_dfr")).isCloseTo(-4.4, within(0.3));
        assertThat(real(weak, "log2_density_dfr")).isEqualTo(real(weak, "log2_density") + real(weak, "log2_dfr"));
        JsonNode planted = cli("out").one("simulate --key-class multiplicity:9 --errors run:3 --trials 2e4" + DECODER);
        assertThat(real(planted, "log2_density") - real(weak, "log2_density"))
                .isCloseTo(
                        Numbers.log2(1499 * new HypergeometricDistribution(2998, 8, 16).probability(3)), within(1e-6));
        assertThat(real(planted, "dfr")).isGreaterThan(4 * real(weak, "dfr"));
        List<JsonNode> runs = Stream.of("", " --key-filter overlap:3")
                .map(filter -> cli("out")
                        .one("simulate --r 401 --v 9 --t 6 --policy majority+1 --ensemble qc --trials 2e5" + filter))
                .toList();
        assertThat(real(runs.get(0), "keys_kept")).isEqualTo(1);
        assertThat(real(runs.get(1), "keys_kept")).isBetween(0.3, 0.9);
        assertThat(real(runs.get(1), "ci_high")).isLessThan(real(runs.get(0), "ci_low"));
    }

    @Test
    void aUsersKeyIsListedAndMeasuredAndNeverStored() throws IOException {
        String key = Files.writeString(
                        folder.resolve("key.json"),
                        "{\"r\": 587, \"H0\": [17, 101, 185, 269, 529], \"H1\": [5, 77, 191, 405, 566]}")
                .toString();
        JsonNode listed = cli("out").one("keys --key-filter overlap:3 --key-filter overlap:4", "--code", key);
        assertThat(listed.get("overlap_inside").asInt()).isEqualTo(3);
        assertThat(listed.get("kept_by")).hasToString("{\"overlap:3\":false,\"overlap:4\":true}");
        assertThat(folder.resolve("out")).doesNotExist();
        JsonNode run = cli("out").one("verify --ensemble qc --t 3 --policy fixed:4,4,3 --decodes 3e5", "--code", key);
        assertThat(run.get("matrix_hash")).isEqualTo(listed.get("matrix_hash"));
        assertThat(real(run, "log2_dfr"))
                .isCloseTo(
                        real(
                                cli("out").one("simulate --t 3 --policy fixed:4,4,3 --trials 3e5", "--code", key),
                                "log2_dfr"),
                        within(0.5));
        for (Path file : Cli.files(folder.resolve("out"))) {
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .doesNotContainPattern("185\\D{1,3}269|\"(errors|wrong)\":\\[\\d");
        }
    }
}
