package io.flipsweep.store;

import io.flipsweep.result.RunRow;
import io.flipsweep.text.Numbers;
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
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes the tables of some runs with Spark SQL, out of sight, and then makes each run visible. */
public final class Publication {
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
        String token = Numbers.format(
                "%013d-%s",
                Instant.now().toEpochMilli(), UUID.randomUUID().toString().substring(0, 8));
        String staging = Store.STAGING + "/" + token;
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        rows.forEach((table, list) ->
                datasets.put(table, spark.createDataFrame(context.parallelize(list, 1), table.schema())));
        try {
            stage(staging);
            sizes.forEach((runId, size) -> {
                String revision = Numbers.format("%019d-%s", size, token);
                // The map keeps the order of the tables, in which runs is the last.
                for (Table<?> table : datasets.keySet()) {
                    String from = staging + "/" + Store.folder(table, runId);
                    int part = 0;
                    for (String name : location.list(from)) {
                        location.move(
                                from + "/" + name,
                                Store.folder(table, runId) + "/" + revision + "-" + part++ + ".parquet");
                    }
                }
                removeSuperseded(runId);
            });
        } finally {
            location.delete(staging);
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
        } finally {
            pool.shutdown();
        }
    }

    private void write(Table<?> table, Dataset<Row> query, String staging) {
        query.select("run_id", table.columns().toArray(String[]::new))
                .write()
                .options(Location.LOCAL_FILES)
                .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", "false")
                .partitionBy("run_id")
                .parquet(store.location().path(staging + "/" + table.label()).toString());
    }

    /** Deletes the files of lesser revisions, which other readers of the folder would count twice. */
    private void removeSuperseded(String runId) {
        String current = store.revision(runId).orElseThrow();
        List<Table<?>> tables = new ArrayList<>(datasets.keySet());
        Collections.reverse(tables);
        for (Table<?> table : tables) {
            for (String name : store.location().list(Store.folder(table, runId))) {
                Matcher match = Store.FILE.matcher(name);
                if (match.matches() && match.group(1).compareTo(current) < 0) {
                    store.location().delete(Store.folder(table, runId) + "/" + name);
                }
            }
        }
    }
}
