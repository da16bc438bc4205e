package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flipsweep.sweep.Flipsweep;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the first release printed and stored, as recorded from it. A later one may add fields and columns after the
 * recorded ones, and may change nothing else.
 */
class PinsTest {
    private static final Path PINS = Path.of("src/test/resources/pins");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What depends on the machine or the clock. */
    private static final Set<String> VOLATILE =
            Set.of("seconds", "task_seconds", "longest_task_seconds", "kernel", "started", "finished");

    @TempDir
    Path out;

    @Test
    void runsTalliesExportsAndTablesAreThoseOfTheFirstRelease() throws IOException {
        ObjectNode seen = JSON.createObjectNode();
        for (String command : Files.readAllLines(PINS.resolve("commands.txt"))) {
            seen.set(command, outcome(command));
        }
        for (String table : Files.readAllLines(PINS.resolve("tables.txt"))) {
            seen.set(table, digest(Flipsweep.on(Cli.spark(), out.toString()).table(table)));
        }
        // For a look at what differs.
        JSON.writerWithDefaultPrettyPrinter()
                .writeValue(Path.of("target/pins.json").toFile(), seen);
        assertKept("", JSON.readTree(PINS.resolve("results.json").toFile()), seen);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "optimize",
                "evaluate",
                "simulate",
                "verify",
                "tune",
                "design",
                "run",
                "sql",
                "report",
                "export",
                "keys",
                "replay",
                "clean",
                "presets"
            })
    void helpChangesOnlyOnPurpose(String verb) {
        assertThat(PINS.resolve("help/" + verb + ".txt"))
                .content()
                .isEqualTo(new Cli(out).run(verb + " --help").succeeded());
    }

    private JsonNode outcome(String command) throws IOException {
        Cli cli = new Cli(out);
        ArrayNode rows = JSON.createArrayNode();
        if (command.startsWith("export") && !command.contains("json")) {
            String text = cli.run(command).succeeded();
            return rows.add(hash(text.substring(Math.max(0, text.indexOf("#ifndef")))));
        }
        for (JsonNode row : cli.all(command)) {
            ObjectNode pinned = rows.addObject();
            ObjectNode fields = pinned.putObject("fields");
            row.properties()
                    .forEach(field -> fields.put(
                            field.getKey(),
                            VOLATILE.contains(field.getKey())
                                    ? ""
                                    : field.getValue().isContainerNode()
                                            ? hash(field.getValue().toString())
                                            : field.getValue().toString()));
            if (row.has("trials")) {
                Path state = out.resolve("_flipsweep/state/" + row.get("run_id").asText());
                pinned.put(
                        "tally",
                        hash(rounded(
                                JSON.readTree(Cli.files(state).get(0).toFile()).get("tally"))));
            }
        }
        return rows;
    }

    /** The last digits of a weighted sum depend on how the trials were cut. */
    private static String rounded(JsonNode tally) {
        return Pattern.compile("\\d+\\.\\d+(E-?\\d+)?")
                .matcher(tally.toString())
                .replaceAll(number -> new BigDecimal(number.group())
                        .round(new MathContext(7))
                        .stripTrailingZeros()
                        .toString());
    }

    private static String hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** Each column's type, how many values it has, and their sum. */
    private static JsonNode digest(Dataset<Row> table) {
        List<Row> rows = table.collectAsList();
        ObjectNode columns = JSON.createObjectNode();
        for (StructField column : table.schema().fields()) {
            List<Object> values = new ArrayList<>();
            rows.forEach(row -> values.add(row.getAs(column.name())));
            values.removeIf(value -> value == null);
            double sum = VOLATILE.contains(column.name())
                    ? 0
                    : values.stream()
                            .mapToDouble(value -> value instanceof Number number
                                    ? number.doubleValue()
                                    : value.toString().hashCode() % 1000)
                            .sum();
            columns.put(column.name(), column.dataType().simpleString() + " " + values.size() + " " + sum);
        }
        return columns;
    }

    private static void assertKept(String where, JsonNode pinned, JsonNode seen) {
        if (pinned.isObject()) {
            assertThat(names(seen)).as(where).startsWith(names(pinned).toArray(String[]::new));
            names(pinned).forEach(name -> assertKept(where + " / " + name, pinned.get(name), seen.get(name)));
        } else if (pinned.isArray()) {
            assertThat(seen.size()).as(where).isEqualTo(pinned.size());
            for (int i = 0; i < pinned.size(); i++) {
                assertKept(where + " / " + i, pinned.get(i), seen.get(i));
            }
        } else if (!pinned.equals(seen)) {
            assertSameButForRounding(where, pinned.asText(), seen.asText());
        }
    }

    /** The order of a kernel's sums depends on the width of the processor's vectors. */
    private static void assertSameButForRounding(String where, String pinned, String seen) {
        int last = pinned.lastIndexOf(' ') + 1;
        assertThat(seen).as(where).startsWith(pinned.substring(0, last));
        assertThat(pinned.substring(last)).as("%s is now %s", where, seen).matches("-?\\d+\\.\\d+(E-?\\d+)?");
        double expected = Double.parseDouble(pinned.substring(last));
        assertThat(Double.parseDouble(seen.substring(last)))
                .as(where)
                .isCloseTo(expected, within(1e-7 * Math.abs(expected)));
    }

    private static List<String> names(JsonNode object) {
        List<String> names = new ArrayList<>();
        object.fieldNames().forEachRemaining(names::add);
        return names;
    }
}
