package io.flipsweep.store;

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
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes the tables of some runs with Spark SQL, out of sight, and then makes each run visible. */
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

    /** The origin of a run that ends now. */
    public static RunRow.Origin origin(Instant started) {
        return new RunRow.Origin(Store.FORMAT_VERSION, programVersion(), started, Instant.now());
    }

    public static String programVersion() {
        return Objects.requireNonNullElse(Publication.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public void commit() {
        Location location = store.location();
        String token = Tokens.fresh();
        List<String> held =
                Stream.concat(Stream.of(token), sizes.keySet().stream()).toList();
        store.hold(held);
        String staging = Store.STAGING + "/" + token;
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        rows.forEach((table, list) ->
                datasets.put(table, spark.createDataFrame(context.parallelize(list, 1), table.schema())));
        try {
            location.writeText(staging + "/" + WITNESS, "");
            stage(staging);
            sizes.forEach((runId, size) -> {
                publish(staging, runId, Numbers.format("%019d-%s", size, token));
                removeSuperseded(runId);
                location.delete(Store.work(runId));
            });
        } finally {
            location.discard(staging);
            store.lease().release(held);
        }
    }

    /** Moves a run's files into place. The map keeps the order of the tables, in which runs is the last. */
    private void publish(String staging, String runId, String revision) {
        Location location = store.location();
        long tables = 0;
        for (Table<?> table : datasets.keySet()) {
            String from = staging + "/" + Store.folder(table, runId);
            List<String> names = location.list(from);
            boolean isLast = table.equals(Table.RUNS);
            if ((names.isEmpty()
                            && rows.getOrDefault(table, List.of()).stream()
                                    .anyMatch(row -> row.getString(0).equals(runId)))
                    || (isLast && !location.exists(staging + "/" + WITNESS))) {
                throw location.failure(
                        new IOException("the tables in " + staging + " were deleted while they were written"));
            }
            tables |= names.isEmpty() ? 0 : Revision.bit(table);
            for (int part = 0; part < names.size(); part++) {
                location.move(
                        from + "/" + names.get(part),
                        Store.folder(table, runId) + "/" + revision + "-" + (isLast ? tables : part) + ".parquet");
            }
        }
    }

    /** The writes run side by side, since each small one spends most of its time in planning. */
    private void stage(String staging) {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            CompletableFuture.allOf(datasets.entrySet().stream()
                            .map(entry -> CompletableFuture.runAsync(
                                    () -> write(entry.getKey(), entry.getValue(), staging), pool))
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

    private void write(Table<?> table, Dataset<Row> query, String staging) {
        query.select("run_id", table.columns().toArray(String[]::new))
                .write()
                .options(store.location().options(spark))
                .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", "false")
                .partitionBy("run_id")
                .parquet(store.location().path(staging + "/" + table.label()).toString());
    }

    /** Deletes the files of lesser revisions, which other readers of the folder would count twice. */
    private void removeSuperseded(String runId) {
        String current = store.revision(runId).orElseThrow().name();
        List<Table<?>> tables = new ArrayList<>(datasets.keySet());
        Collections.reverse(tables);
        for (Table<?> table : tables) {
            for (String name : store.location().list(Store.folder(table, runId))) {
                if (Revision.of(name)
                        .filter(other -> other.name().compareTo(current) < 0)
                        .isPresent()) {
                    store.location().delete(Store.folder(table, runId) + "/" + name);
                }
            }
        }
    }
}
