package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work that the first release left in a folder is taken up, and never done again. */
class ResumeTest {
    private static final String CODE = " --r 61 --v 5 --t 3";
    private static final String TRIALS = "simulate --policy majority --ensemble qc" + CODE + " --trials ";

    @TempDir
    Path folder;

    private Cli open(String fixture) throws IOException {
        Path from = Path.of("src/test/resources", fixture);
        for (Path file : Cli.files(from)) {
            Path copy = folder.resolve("old").resolve(from.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        return new Cli(folder.resolve("old"));
    }

    private static Path state(Cli cli, JsonNode run) {
        return Cli.files(Path.of(cli.out())
                        .resolve("_flipsweep/state/" + run.get("run_id").asText()))
                .get(0);
    }

    /** Only a run that goes on from its checkpoint can have taken this long. */
    private static void age(Path state) throws IOException {
        Files.writeString(state, Files.readString(state).replaceAll("\"seconds\":[-.\\dE]+", "\"seconds\":1e6"));
    }

    private static String timeless(Path state) throws IOException {
        return Files.readString(state).replaceAll("\"seconds\":[-.\\dE]+|\"kernel\":\"\\w+\"", "");
    }

    @Test
    void aSimulationGoesOnFromItsCheckpointAndWritesTheSameKind() throws IOException {
        Cli old = open("format-1");
        Cli fresh = new Cli(folder.resolve("fresh"));
        Path state = state(old, old.one(TRIALS + 1000));
        assertThat(timeless(state(fresh, fresh.one(TRIALS + 1000)))).isEqualTo(timeless(state));
        age(state);
        JsonNode grown = old.one(TRIALS + 3000);
        assertThat(real(grown, "seconds")).isGreaterThan(1e6);
        assertThat(timeless(state(old, grown))).isEqualTo(timeless(state(fresh, fresh.one(TRIALS + 3000))));
    }

    @Test
    void aVerificationGoesOnFromItsCheckpointAndWritesTheSameKind() throws IOException {
        Cli old = open("format-1-unfinished");
        Path state = Cli.files(Path.of(old.out()).resolve("_flipsweep/state")).get(0);
        String shape = timeless(state).replaceAll("true|false|[-.\\dE,]+", "");
        age(state);
        JsonNode grown = old.one("verify --policy fixed:4,3 --precision 0.02" + CODE);
        assertThat(real(grown, "seconds")).isGreaterThan(1e6);
        assertThat(state).doesNotExist();
        assertThat(timeless(state(old, grown)).replaceAll("true|false|[-.\\dE,]+", ""))
                .isEqualTo(shape);
    }

    @Test
    void anUnfinishedSweepIsFinishedFromItsTasksFiles() throws IOException {
        Cli old = open("format-1-unfinished");
        Path part = Cli.files(Path.of(old.out()).resolve("_flipsweep/work")).get(0);
        String bytes = Files.readString(part, StandardCharsets.ISO_8859_1);
        double seconds = 0;
        for (JsonNode slice : Cli.parse(bytes.substring(bytes.indexOf("[{\"file\""), bytes.length() - Long.BYTES))) {
            seconds += real(slice, "seconds");
        }
        String command = "optimize --r 40 --v 3 --t 2";
        JsonNode resumed = old.one(command);
        assertThat((float) real(resumed, "task_seconds")).isEqualTo((float) seconds);
        assertThat((float) real(resumed, "dfr"))
                .isEqualTo((float) real(new Cli(folder.resolve("fresh")).one(command), "dfr"));
    }
}
