package io.flipsweep.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.flipsweep.result.RunRow;
import io.flipsweep.text.Numbers;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes the tables of some runs with Spark SQL, out of sight, and then makes each pack of them visible. */
public final class Publication {
    /** A query may have no rows, so only the loss of this file shows that a staging folder was deleted. */
    private static final String WITNESS = "witness";

    private final Store store;
    private final SparkSession spark;
    private final Map<Table<?>, List<Row>> rows = new HashMap<>();
    private final Map<Table<?>, Dataset<Row>> datasets = new TreeMap<>(Comparator.comparingInt(Table.all()::indexOf));
    private final Map<String, Long> sizes = new LinkedHashMap<>();

    public Publication(Store store, SparkSession spark) {
        this.store = store;
        this.spark = spark;
    }

    public <T> void add(Table<T> table, String runId, T row) {

        rows.computeIfAbsent(table, key -> new ArrayList<>()).add(table.row(runId, row));
    }

    /** Sets a table's rows to those of a query that has its columns. */
    public void add(Table<?> table, Dataset<Row> query) {
        datasets.put(table, query);
    }

    /**
     * Makes a run part of this publication. The size is the work that the run holds; a greater one replaces a smaller
     * one.
     */
    public void addRun(RunRow run, long size) {
        add(Table.RUNS, run.runId(), run);
        sizes.put(run.runId(), size);
    }

    /** The origin of a run that ends now. Its format becomes that of the folder when it is written. */
    public static RunRow.Origin origin(Instant started) {
        return new RunRow.Origin(Store.FORMAT_VERSION, programVersion(), started, Instant.now());
    }

    public static String programVersion() {
        return Objects.requireNonNullElse(Publication.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public void commit() {
        commit(false);
    }

    /** Commits runs that never change. Where the format allows, they share one pack. */
    public void commitTogether() {
        commit(sizes.size() > 1);
    }

    private void commit(boolean together) {
        Location location = store.location();
        String token = Tokens.fresh();
        String shared = Layout.shared(sizes.keySet());
        List<String> held =
                Stream.concat(Stream.of(token, shared), sizes.keySet().stream()).toList();
        store.hold(held);
        String staging = Store.STAGING + "/" + token;
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        rows.forEach((table, list) ->
                datasets.put(table, spark.createDataFrame(context.parallelize(list, 1), table.schema())));
        try {
            // With this file in place, the folder's format stays as it is.
            location.writeText(staging + "/" + WITNESS, "");
            int format = store.layout().format();
            boolean shares = together && format > 1;
            stage(staging, format, shares ? lit(shared) : col("run_id"));
            if (shares) {
                publish(staging, shared, sizes.keySet(), Numbers.format("%019d-%s", 0, token));
            } else {
                sizes.forEach((runId, size) ->
                        publish(staging, runId, Set.of(runId), Numbers.format("%019d-%s", size, token)));
            }
        } finally {
            location.discard(staging);
            store.lease().release(held);
        }
    }

    /** Moves a pack's files into place. The map keeps the order of the tables, in which runs is the last. */
    private void publish(String staging, String pack, Set<String> runIds, String revision) {
        Location location = store.location();
        Layout layout = store.layout();
        if (layout.format() > 1
                && runIds.stream().anyMatch(runId -> !layout.home(runId).equals(pack) && store.has(runId))) {
            throw new IllegalStateException("another command has stored a run of " + pack);
        }
        long tables = 0;
        for (Table<?> table : datasets.keySet()) {
            String folder = layout.folder(table, pack);
            List<String> names = location.list(staging + "/" + folder);
            boolean isLast = table.equals(Table.RUNS);
            if ((names.isEmpty()
                            && rows.getOrDefault(table, List.of()).stream()
                                    .anyMatch(row -> runIds.contains(row.getString(0))))
                    || (isLast && !location.exists(staging + "/" + WITNESS))) {
                throw location.failure(
                        new IOException("the tables in " + staging + " were deleted while they were written"));
            }
            tables |= names.isEmpty() ? 0 : Revision.bit(table);
            for (int part = 0; part < names.size(); part++) {
                location.move(
                        staging + "/" + folder + "/" + names.get(part),
                        folder + "/" + revision + "-" + (isLast ? tables : part) + ".parquet");
            }
        }
        removeSuperseded(pack);
        runIds.forEach(runId -> location.delete(Store.work(runId)));
    }

    /** The writes run side by side, since each small one spends most of its time in planning. */
    private void stage(String staging, int format, Column pack) {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            CompletableFuture.allOf(datasets.entrySet().stream()
                            .map(entry -> CompletableFuture.runAsync(
                                    () -> write(entry.getKey(), entry.getValue(), staging, format, pack), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            for (Throwable cause = e; cause != null && !(cause instanceof StoreException); cause = cause.getCause()) {
                if (cause instanceof IOException fault) {
                    throw store.location().failure(fault);
                }
            }
            throw e;
        } finally {
            pool.shutdown();
        }
    }

    private void write(Table<?> table, Dataset<Row> query, String staging, int format, Column pack) {
        Dataset<Row> own = query.select("run_id", table.columns().toArray(String[]::new));
        own = table.equals(Table.RUNS) ? own.withColumn("format_version", lit(format)) : own;
        (format == 1 ? own : own.withColumn("pack", pack))
                .write()
                .options(store.location().options(spark))
                .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", "false")
                .partitionBy(store.layout().key())
                .parquet(store.location().path(staging + "/" + table.label()).toString());
    }

    /** Deletes the files of lesser revisions, which other readers of the folder would count twice. */
    private void removeSuperseded(String pack) {
        String current = store.layout().revision(pack).orElseThrow().name();
        List<Table<?>> tables = new ArrayList<>(datasets.keySet());
        Collections.reverse(tables);
        for (Table<?> table : tables) {
            String folder = store.layout().folder(table, pack);
            for (String name : store.location().list(folder)) {
                if (Revision.of(name)
                        .filter(other -> other.name().compareTo(current) < 0)
                        .isPresent()) {
                    store.location().delete(folder + "/" + name);
                }
            }
        }
    }
}
