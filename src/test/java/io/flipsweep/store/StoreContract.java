package io.flipsweep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flipsweep.cli.Cli;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.SimulatedByY;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every kind of store must keep to: whatever happens, a run is whole or absent. */
public abstract class StoreContract {
    protected static final String CODE = " --r 61 --v 5 --t 3";
    private static final String TRIALS = "simulate --policy majority" + CODE + " --trials ";

    private final Map<String, String> applied = new HashMap<>();
    protected String out;
    private Cli cli;

    /** The URI of a folder in which each test may make its own. */
    protected abstract String root();

    /** What Hadoop needs to reach it. */
    protected abstract Map<String, String> settings();

    private static Configuration hadoop() {
        return Cli.spark().sparkContext().hadoopConfiguration();
    }

    private void apply(Map<String, String> settings) {
        applied.putAll(settings);
        settings.forEach((key, value) -> {
            hadoop().set(key, value);
            System.setProperty("spark.hadoop." + key, value);
        });
    }

    @BeforeEach
    void chooseAFolder() {
        apply(settings());
        out = root() + "/" + UUID.randomUUID();
        cli = new Cli(out);
    }

    @AfterEach
    void restoreTheSettings() {
        WatchedFileSystem.hook = WatchedFileSystem.NONE;
        applied.keySet().forEach(key -> {
            hadoop().unset(key);
            System.clearProperty("spark.hadoop." + key);
        });
    }

    private Store store() {
        return Store.open(out, hadoop());
    }

    /** From now on, whatever is opened is watched. */
    private void watch() throws IOException {
        String scheme = URI.create(out).getScheme();
        apply(Map.of(
                WatchedFileSystem.REAL,
                store().location().path("").getFileSystem(hadoop()).getClass().getName(),
                "fs." + scheme + ".impl",
                WatchedFileSystem.class.getName(),
                "fs." + scheme + ".impl.disable.cache",
                "true"));
    }

    /** One table comes from the driver's rows, and one from a query. */
    private static void publish(Store store, long size) {
        Publication publication = new Cluster(Cli::spark, store, Progress.NONE).publication();
        publication.add(Table.SIMULATED_BY_Y, "x1", new SimulatedByY(7, size, 0, 0));
        publication.add(
                Table.SYNDROME_PMF, Cli.spark().sql("select 'x1' as run_id, " + size + " as y, 1d as probability"));
        publication.addRun(
                RunRow.of(
                        Headline.of("x1", CodeChoice.of("", Code.of(9, 2, 1)), "majority", 0, 0, 0),
                        "simulate",
                        RunRow.Model.none(null),
                        new RunRow.Sampling("qc", null, 2, null, size, null, null, null),
                        Publication.origin(Instant.now())),
                size);
        publication.commit();
    }

    /** The size of the revision that shows, which must be the same in every table. */
    private long sizeShown() {
        Store store = store();
        long size = store.find(Table.RUNS, "x1").orElseThrow().sampling().trials();
        assertThat(store.read(Table.SIMULATED_BY_Y)).containsExactly(new SimulatedByY(7, size, 0, 0));
        assertThat(store.read(Table.SYNDROME_PMF))
                .extracting(row -> (long) row.y())
                .containsExactly(size);
        return size;
    }

    @Test
    void aRunIsPublishedToppedUpAndReportedTwice() {
        assertThat(cli.one(TRIALS + 100).get("trials").asInt()).isEqualTo(100);
        cli.run("report --title first").succeeded();
        cli.one(TRIALS + 300);
        cli.run("report --title second").succeeded();
        assertThat(cli.one("sql", "select sum(trials) as n from simulated_by_y")
                        .get("n")
                        .asInt())
                .isEqualTo(300);
        assertThat(store().location().readText("report.html")).contains("<title>second");
        assertThat(cli.all("clean")).isEmpty();
    }

    @Test
    void ofTwoWritersAtOnceTheGreaterCounts() {
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> publish(store(), 20));
        publish(store(), 10);
        other.join();
        assertThat(sizeShown()).isEqualTo(20);
    }

    @Test
    void aTwinTaskLeavesTheWinnersPart() {
        Location location = store().location();
        // The twin has begun before the winner ends.
        assertThat(location.writeOnce("work/part", twin -> {
                    twin.write('t');
                    assertThat(location.writeOnce("work/part", winner -> winner.write('w')))
                            .isTrue();
                }))
                .isFalse();
        assertThat(location.readText("work/part")).isEqualTo("w");
        assertThat(location.statuses("work")).hasSize(1);
        Checkpoints.write(location, "state", 5, 1);
        Checkpoints.write(location, "state", 5, 2);
        assertThat(Checkpoints.read(location, "state", Integer.class)).contains(1);
    }

    @Test
    void aKillAtAnyStepOfPublishingShowsOneWholeRevisionAndCleanRemovesTheRest() throws IOException {
        watch();
        publish(store(), 1);
        Set<Boolean> shown = new HashSet<>();
        for (int step = 1; ; step++) {
            long size = step + 1;
            long before = sizeShown();
            AtomicInteger left = new AtomicInteger(step);
            WatchedFileSystem.hook = (action, path) -> {
                if ((path.contains("/_flipsweep/") ? left.get() : left.decrementAndGet()) <= 0) {
                    throw new IOException("killed");
                }
            };
            Throwable death = catchThrowable(() -> publish(store(), size));
            WatchedFileSystem.hook = WatchedFileSystem.NONE;
            if (death == null) {
                break;
            }
            assertThat(death).hasMessageContaining("killed");
            long after = sizeShown();
            assertThat(after).isIn(before, size);
            shown.add(after == size);
            // The driver's process lives on here, so its lease would not lapse.
            assertThat(cli.all("clean --remove"))
                    .isNotEmpty()
                    .noneMatch(item -> item.get("removed").asBoolean());
            store().location().delete(Lease.FOLDER);
            assertThat(cli.all("clean --remove"))
                    .isNotEmpty()
                    .allMatch(item -> item.get("removed").asBoolean());
            assertThat(sizeShown()).isEqualTo(after);
            assertThat(List.of(Table.SYNDROME_PMF, Table.SIMULATED_BY_Y, Table.RUNS))
                    .allSatisfy(table -> assertThat(
                                    store().location().list(store().layout().folder(table, "x1")))
                            .hasSize(1));
        }
        assertThat(shown).containsExactlyInAnyOrder(false, true);
    }

    @Test
    void stagingFoldersGoByTheAgeInTheirNames() {
        String young = Tokens.fresh();
        List.of(young, "1000000000000-0123abcd")
                .forEach(token -> store().location().writeText(Store.STAGING + "/" + token + "/runs/part", "rows"));
        store().requireWritable();
        assertThat(store().location().list(Store.STAGING))
                .filteredOn(token -> store().location().hasFiles(Store.STAGING + "/" + token))
                .containsExactly(young);
    }

    @Test
    void aPublicationThatLosesStagedTablesShowsNothing() throws IOException {
        Location plain = store().location();
        watch();
        WatchedFileSystem.hook = (action, path) -> {
            // What a sweep of the staging folder has done when it is halfway.
            if (action.equals("rename") && path.contains("/simulated_by_y/") && !path.contains("/_flipsweep/")) {
                plain.list(Store.STAGING).forEach(token -> plain.delete(Store.STAGING + "/" + token + "/witness"));
            }
        };
        assertThatThrownBy(() -> publish(store(), 1)).hasMessageContaining("were deleted while they were written");
        assertThat(store().has("x1")).isFalse();
    }

    @Test
    void aRunThatLacksATableIsRefused() {
        String runId = cli.one("optimize" + CODE).get("run_id").asText();
        store().location().delete(store().layout().folder(Table.FIRST_THRESHOLDS, runId));
        for (String command : List.of("export" + CODE, "optimize" + CODE, "report")) {
            cli.run(command).assertRefused(runId, "first_thresholds");
        }
        cli.run("sql", "select * from first_thresholds").assertRefused(runId, "first_thresholds");
    }

    /** The store fills up at the first file of one kind; the files of another kind are not written again afterwards. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simulate --policy learned --trials 3000|/th2/|/th1/",
                "verify --policy fixed:4,3 --precision 2|/state/|/weights-"
            })
    void aFullStoreGivesOneLineAndLearningResumes(String command, String failing, String kept, @TempDir Path local)
            throws IOException {
        watch();
        Set<String> created = ConcurrentHashMap.newKeySet();
        WatchedFileSystem.hook = (action, path) -> {
            if (path.contains(failing)) {
                throw new IOException("No space left on device");
            }
            created.add(path);
        };
        Cli.Result result = cli.run(command + CODE);
        assertThat(result.status()).isOne();
        assertThat(result.err())
                .hasLineCount(1)
                .contains("--out " + store().location().display(""), "No space left on device", "resumes");
        assertThat(created).anyMatch(path -> path.contains(kept));
        assertThat(cli.all("clean"))
                .anyMatch(item -> item.get("kind").asText().equals("parts")
                        && item.get("bytes").asLong() > 0
                        && !item.get("running").asBoolean());
        created.clear();
        WatchedFileSystem.hook = (action, path) -> created.add(path);
        assertThat(cli.one(command + CODE).get("leftover"))
                .isEqualTo(new Cli(local).one(command + CODE).get("leftover"));
        assertThat(created).noneMatch(path -> path.contains(kept));
        assertThat(cli.all("clean")).isEmpty();
    }

    @Test
    @Tag("slow")
    void everyVerbGivesWhatItGivesOnTheLocalDisk(@TempDir Path local) {
        for (String command : List.of(
                "optimize" + CODE,
                "evaluate --policy fixed:4,3" + CODE,
                TRIALS + 1000,
                "verify --precision 2" + CODE,
                "verify --precision 0.1" + CODE,
                "verify --policy fixed:4,3,3" + CODE,
                "verify --policy fixed:4,3 --ensemble qc --decodes 1000" + CODE,
                "design --v 5 --t 3 --target 0.01",
                "export --format json" + CODE)) {
            assertThat(timeless(cli.one(command))).as(command).isEqualTo(timeless(new Cli(local).one(command)));
        }
        String query = "select kind, count(*) as runs from runs group by kind order by kind";
        assertThat(cli.all("sql", query)).isEqualTo(new Cli(local).all("sql", query));
    }

    private static JsonNode timeless(JsonNode row) {
        return ((ObjectNode) row).without(List.of("seconds", "task_seconds", "longest_task_seconds"));
    }
}
