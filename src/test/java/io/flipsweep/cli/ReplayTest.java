package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code replay}, on pairs small enough to decode by eye. */
class ReplayTest {
    @TempDir
    Path dir;

    // With r = 31, no two of these columns share two rows, so a lone error has the only counter of 3.
    private static final String KEY = "\"r\": 31, \"H0\": [0, 1, 3], \"H1\": [0, 4, 9]";

    private String file(String... records) throws IOException {
        return Files.writeString(
                        dir.resolve("pairs.json"),
                        Arrays.stream(records)
                                .map(fields -> "{" + KEY + ", " + fields + "}")
                                .collect(Collectors.joining(", ", "{\"decoding_failures\": [", "]}")))
                .toString();
    }

    @Test
    void itSaysWhetherEachPairFailsAndEndsOnItsRecord() throws IOException {
        // Columns 0 and 1 share a row, so neither has a counter of 3.
        String file = file(
                "\"e_in\": [40], \"e_out\": [40]",
                "\"e_in\": [40], \"e_out\": []",
                "\"e_in\": [0, 1], \"e_out\": []",
                "\"e_in\": [5]");
        List<JsonNode> rows = new Cli(dir).all("replay --policy fixed:3 --iterations 1", file);
        assertThat(rows).extracting(row -> row.get("failed").asBoolean()).containsExactly(false, false, true, false);
        assertThat(rows)
                .extracting(row -> row.get("matches").asText())
                .containsExactly("true", "false", "true", "null");
    }

    @Test
    void aTraceShowsThePassesOfThePairThatIsPicked() throws IOException {
        JsonNode row =
                new Cli(dir).one("replay --policy fixed:3 --key 1 --trace", file("\"e_in\": [0, 1]", "\"e_in\": [40]"));
        assertThat(row.get("key").asInt()).isOne();
        assertThat(row.get("trace")).hasSize(1);
        assertThat(row.get("trace").get(0).toString()).contains("\"threshold\":3", "\"syndrome_weight\":3", "40");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"e_out\": [1]|e_in is missing",
                "\"e_in\": [62]|e_in",
                "\"e_in\": [3, 3]|e_in",
                "\"e_in\": 7|list of positions",
                "\"e_in\": [1], \"iterations\": 0|iterations"
            })
    void aBadRecordIsNamed(String fields, String cause) throws IOException {
        new Cli(dir)
                .run("replay --policy fixed:3", file("\"e_in\": [1]", fields))
                .assertRefused("key 1", cause);
    }
}
