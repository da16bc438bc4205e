package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledDriverIT {
    private static final String MODEL = "optimize --r 1000 --v 19 --t 18 --json --out";
    private static final String TRIALS = "simulate --r 600 --v 7 --t 10 --policy majority --json --out";

    @TempDir
    Path out;

    private List<Path> files(String pattern) {
        return Cli.files(out).stream()
                .filter(file -> file.toString().matches(pattern))
                .toList();
    }

    private void killWhen(ProcessBuilder command, String pattern) throws Exception {
        try (Processes.Running driver = Processes.start(command)) {
            driver.await(pattern, () -> !files(pattern).isEmpty());
        }
    }

    private List<String> visible(Table<?> table) {
        return Store.open(out.toString(), new Configuration()).runIds(table);
    }

    @Test
    void aSweepResumesAndNeverShowsInPart() throws Exception {
        killWhen(Processes.launcher(MODEL, out), ".*/work/.*\\.part");
        Path part = files(".*\\.part").get(0);
        FileTime written = Files.getLastModifiedTime(part);
        killWhen(Processes.launcher(MODEL, out), ".*/staging/.*\\.parquet");
        assertThat(Files.getLastModifiedTime(part)).isEqualTo(written);
        assertThat(Table.all()).allMatch(table -> visible(table).isEmpty());
        JsonNode run = Processes.run(Processes.launcher(MODEL, out)).json().get(0);
        assertThat(Cli.real(run, "dfr")).isCloseTo(1.75824e-4, withinPercentage(10));
        assertThat(visible(Table.THRESHOLD_COSTS))
                .containsExactly(run.get("run_id").asText());
        assertThat(files(".*\\.part")).isEmpty();
    }

    @Test
    @Tag("slow")
    void laddersResumeAndGiveTheSameOnAnotherMaster(@TempDir Path other) throws Exception {
        String command =
                "verify --ensemble qc --r 1499 --v 19 --t 16 --policy fixed:13,11,10 --cause near-codeword --decodes 1.5e6 --json --out";
        killWhen(Processes.launcher(command, out, "--master", "local[1]"), ".*/state/.*/\\d+\\.json");
        assertThat(visible(Table.LADDER_RUNS)).isEmpty();
        Path state = files(".*/state/.*/\\d+\\.json")
                .get(files(".*/state/.*/\\d+\\.json").size() - 1);
        Files.writeString(state, Files.readString(state).replaceAll("\"seconds\":[-.\\dE]+", "\"seconds\":1e6"));
        JsonNode resumed = Processes.run(Processes.launcher(command, out, "--master", "local[1]"))
                .json()
                .get(0);
        assertThat(Cli.real(resumed, "seconds")).isGreaterThan(1e6);
        assertThat(resumed.get("dfr"))
                .isEqualTo(Processes.run(Processes.launcher(command, other))
                        .json()
                        .get(0)
                        .get("dfr"));
    }

    @Test
    @Tag("slow")
    void aKilledTopUpLeavesTheEarlierResultAndResumes(@TempDir Path other) throws Exception {
        JsonNode earlier = Processes.run(Processes.launcher(TRIALS, out, "--trials", "1000"))
                .json()
                .get(0);
        killWhen(Processes.launcher(TRIALS, out, "--trials", "8e6"), ".*/state/.*/0*[1-9]\\d{4,}\\.json");
        assertThat(Processes.run(Processes.launcher(TRIALS, out, "--trials", "1000"))
                        .json())
                .containsExactly(earlier);
        assertThat(Processes.run(Processes.launcher(TRIALS, out, "--trials", "8e6"))
                        .json()
                        .get(0)
                        .get("failures"))
                .isEqualTo(Processes.run(Processes.launcher(TRIALS, other, "--trials", "8e6"))
                        .json()
                        .get(0)
                        .get("failures"));
    }
}
