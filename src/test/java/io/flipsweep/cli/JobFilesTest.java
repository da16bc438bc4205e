package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.text.Homes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paths, anchors and lists in jobs, and the warnings that files and policies give. */
class JobFilesTest {
    private static final String KEY = "{\"r\": 11, \"H0\": [1, 3, 4], \"H1\": [0, 2, 10]}\n";

    @TempDir
    Path folder;

    private Cli cli() {
        return new Cli(folder.resolve("out"));
    }

    private Cli.Result job(String text) throws IOException {
        return cli().run(
                        "run --json",
                        Files.writeString(folder.resolve("job.yaml"), text).toString());
    }

    @Test
    void filesAreFoundBesideTheJobAndEveryKeyAndCountIsRun() throws IOException {
        Files.writeString(folder.resolve("two, keys.jsonl"), KEY + KEY.replace("10", "9"));
        Files.writeString(folder.resolve("one.json"), KEY.replace("10", "8"));
        Files.writeString(
                folder.resolve("t.csv"),
                "iteration,y,z0,z1,parity,threshold,tile_bits,v\n1,3,0,0,0,3,7,3\n2,0,1,1,0,2,7,3\n");
        List<JsonNode> runs =
                job("code: [\"two, keys.jsonl\", one.json]\nkey: all\niterations: [1, 3]\nt: 1\npolicy: table:t.csv\ntrials: 10\n")
                        .json();
        assertThat(runs.stream().map(run -> run.get("iterations").asInt())).containsExactly(1, 3, 1, 3, 1, 3);
        assertThat(runs.stream().map(run -> run.get("matrix_hash")).distinct()).hasSize(3);
        job("code: none.alist\nt: 1\n")
                .assertRefused("working folder " + Path.of("").toAbsolutePath(), "beside the job in " + folder);
    }

    @Test
    void anchorsAndMergeKeysAreWrittenOut() throws IOException {
        assertThat(job("""
                common: &common {verb: simulate, r: 90, v: 5, t: &few [1, 2], policy: majority, trials: 10}
                steps:
                  - <<: *common
                  - &later {t: [*few, 4], <<: [{R: 70}, *common]}
                  - *later
                """).json().stream().map(run -> run.get("r") + "/" + run.get("t")))
                .containsExactly("90/1", "90/2", "70/1", "70/2", "70/4", "70/1", "70/2", "70/4");
        job("unused: &unused {t: 3}\nr: 90\n").assertRefused("unknown key 'unused'");
        job("steps: &all [*all]\n").assertRefused("refer to themselves");
    }

    @Test
    void theHomeFolderIsExpandedAndNothingElseBecomesAFolder() {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        assertThat(Stream.of("~/runs", "$HOME/runs", "${HOME}/runs").map(Homes::expand))
                .containsOnly(home + "/runs");
        assertThat(Homes.expand("a/~/b")).isEqualTo("a/~/b");
        try (Session session = new Session(System.out, System.err)) {
            Verb verb = new PresetsVerb();
            verb.out = "~/flipsweep-never-written";
            assertThat(session.cluster(verb).store().location().display(""))
                    .isEqualTo(home + "/flipsweep-never-written");
            verb.out = "$SCRATCH/runs";
            assertThatThrownBy(() -> session.cluster(verb)).hasMessageContaining("only ~ and $HOME are expanded");
        }
    }

    @Test
    void whatChangesTheMeaningOfAResultIsSaidEvenWhenQuiet() throws IOException {
        String keys = Files.writeString(folder.resolve("keys"), KEY + KEY).toString();
        assertThat(cli().run("simulate --t 1 --trials 10 --policy majority", "--code", keys)
                        .err())
                .contains("warning: ", "holds 2 keys");
        assertThat(cli().run("simulate --r 587 --v 15 --t 18 --trials 10 --policy bike-flip")
                        .err())
                .contains("made for BIKE's levels");
        assertThat(cli().run("simulate --preset bike-1 --r 9701 --trials 10 --policy bike-flip --policy bgf")
                        .err())
                .isEmpty();
        String table = "iteration,y,z0,z1,parity,threshold,tile_bits,v\n2,0,1,1,0,3,7,5\n"
                + IntStream.range(6, 16)
                        .mapToObj(y -> "1," + y + ",0,0,0,4,7,5\n")
                        .collect(Collectors.joining());
        String policy = "table:" + Files.writeString(folder.resolve("t.csv"), table);
        assertThat(cli().run("simulate --r 600 --v 5 --t 9 --trials 10", "--policy", policy)
                        .err())
                .contains("made for another code");
        cli().run("simulate --code src/test/resources/pins/matrix.qc --t 2 --policy majority --policy bike-flip")
                .assertRefused("the policy bike-flip needs a regular matrix");
    }
}
