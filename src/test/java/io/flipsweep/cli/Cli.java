package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Runs commands in this JVM, on one Spark session that all tests share. */
public record Cli(String out) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What a command did. */
    public Cli(Path out) {
        this(out.toString());
    }

    /** What a command did. */
    public record Result(int status, String out, String err) {
        /** Standard output, which must be one JSON object a line, of a command that succeeded. */
        public List<JsonNode> json() {
            return succeeded().lines().map(Cli::parse).toList();
        }

        public String succeeded() {
            assertThat(status).as(err).isZero();
            return out;
        }

        public void assertRefused(String... fragments) {
            assertThat(status).as(err).isEqualTo(2);
            assertThat(out).isEmpty();
            assertThat(err).hasLineCount(1).contains(fragments);
        }
    }

    public static SparkSession spark() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.artifact.isolation.enabled", "false")
                .getOrCreate();
    }

    public static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError(text, e);
        }
    }

    /** The words of {@code command}, then arguments that may hold blanks. */
    public Result run(String command, String... more) {
        spark();
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        String[] args = Stream.of(command.split(" "), more, new String[] {"--out", out, "--quiet"})
                .flatMap(Arrays::stream)
                .toArray(String[]::new);
        int status = Main.run(
                args,
                new PrintStream(stdout, true, StandardCharsets.UTF_8),
                new PrintStream(stderr, true, StandardCharsets.UTF_8));
        return new Result(status, stdout.toString(StandardCharsets.UTF_8), stderr.toString(StandardCharsets.UTF_8));
    }

    public List<JsonNode> all(String command, String... more) {
        return run(command + " --json", more).json();
    }

    public JsonNode one(String command, String... more) {
        List<JsonNode> all = all(command, more);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    public static double real(JsonNode row, String name) {
        assertThat(row.path(name).isNumber()).as("%s in %s", name, row).isTrue();
        return row.get(name).asDouble();
    }

    public static List<Path> files(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            // The folder is not there yet, or a running command removed part of it.
            return List.of();
        }
    }
}
