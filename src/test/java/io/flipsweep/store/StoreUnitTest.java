package io.flipsweep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.cli.Cli;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.result.ColumnName;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.SimulatedByY;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreUnitTest {
    /** A row with a column of each kind. */
    public record Sample(
            Inner inner,
            @ColumnName("class") String kind,
            double log2Rate,
            @Nullable Integer th1) {}

    /** A group of columns. */
    public record Inner(int yFrom, boolean mixed) {}

    @TempDir
    Path folder;

    @Test
    void aRecordIsFlattenedInOrderAndComesBack() {
        Sample row = new Sample(new Inner(3, true), "01", Double.NEGATIVE_INFINITY, null);
        assertThat(Rows.values(row)).hasToString("{y_from=3, mixed=true, class=01, log2_rate=null, th1=null}");
        assertThat(new Table<>("sample", Sample.class).schema().simpleString())
                .isEqualTo("struct<run_id:string,y_from:int,mixed:boolean,class:string,log2_rate:double,th1:int>");
        assertThat(Rows.build(Sample.class, Map.of("y_from", 3, "mixed", true, "class", "01")))
                .isEqualTo(new Sample(new Inner(3, true), "01", Double.NaN, null));
        assertThatThrownBy(() -> Rows.build(Sample.class, Map.of("mixed", true)))
                .hasMessageContaining("lacks y_from");
    }

    private void publish(Store store, long size) {
        Publication publication = new Cluster(Cli::spark, store, Progress.NONE).publication();
        publication.add(Table.SIMULATED_BY_Y, "s1", new SimulatedByY(7, size, 0, 0));
        publication.addRun(
                RunRow.of(
                        Headline.of("s1", CodeChoice.of("", Code.of(9, 2, 1)), "majority", 0, 0, 0),
                        "simulate",
                        RunRow.Model.none(null),
                        new RunRow.Sampling("qc", null, 2, null, size, null, null, null),
                        Publication.origin(Instant.ofEpochSecond(5))),
                size);
        publication.commit();
    }

    @Test
    void theGreatestRevisionCountsInWhateverOrderTheyCome() {
        Store store = Store.open(folder.toString(), new Configuration());
        List.of(10L, 200L, 30L).forEach(size -> publish(store, size));
        assertThat(store.read(Table.SIMULATED_BY_Y)).containsExactly(new SimulatedByY(7, 200, 0, 0));
        assertThat(store.read(Table.RUNS).get(0).origin().started()).isEqualTo(Instant.ofEpochSecond(5));
        assertThat(Cli.files(folder))
                .filteredOn(file -> file.toString().endsWith(".parquet"))
                .hasSize(2);
    }

    @Test
    void everyTableHasItsOwnBit() {
        assertThat(Revision.BITS)
                .containsExactlyInAnyOrderElementsOf(
                        Table.all().stream().map(Table::label).toList());
    }

    @Test
    void aLeaseLapsesWithItsProcessOrWithTime() throws Exception {
        Store store = Store.open(folder.toString(), new Configuration());
        List.of("ours", "ended", "remote", "silent")
                .forEach(runId -> store.location().writeText(Store.work(runId) + "/part", "12345"));
        store.hold(List.of("ours"));
        Path ghost = Files.createDirectories(folder.resolve(Store.STAGING + "/" + Tokens.fresh() + "/runs"));
        String host = store.location()
                .readText(
                        Lease.FOLDER + "/" + store.location().list(Lease.FOLDER).get(0))
                .lines()
                .findFirst()
                .orElseThrow();
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        store.location().writeText(Lease.FOLDER + "/" + Tokens.fresh(), host + "\n" + ended.pid() + "\nended\n");
        store.location().writeText(Lease.FOLDER + "/" + Tokens.fresh(), "elsewhere\n1\nremote\n");
        store.location().writeText(Lease.FOLDER + "/1000000000000-0123abcd", "elsewhere\n1\nsilent\n");
        assertThat(new Cli(folder).run("clean").succeeded())
                .contains("5 B  parts       _flipsweep/work/ours  (running: kept)", "--remove frees")
                .doesNotContain(ghost.getParent().getFileName().toString());
        assertThat(store.location().list(Store.WORK)).hasSize(4);
        new Cli(folder).run("clean --remove").succeeded();
        assertThat(store.location().list(Store.WORK)).containsExactly("ours", "remote");
        assertThat(store.location().list(Lease.FOLDER)).hasSize(2);
        store.lease().releaseAll();
    }

    @Test
    void theManualNamesEveryColumn() throws IOException {
        String manual = Files.readString(Path.of("docs/tables.md"));
        assertThat(Table.all()).last().isEqualTo(Table.RUNS);
        Table.all()
                .forEach(table -> assertThat(Stream.concat(Stream.of(table.label()), table.columns().stream()))
                        .allMatch(name -> manual.contains("`" + name + "`")));
    }
}
