package io.flipsweep.store;

import io.flipsweep.text.Numbers;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Writes the tables of some runs with Spark SQL, out of sight, and then makes each run visible. */
public final class Publication {
    private final Store store;
    private final SparkSession spark;
    private final Map<Table, List<Row>> rows = new EnumMap<>(Table.class);
    private final Map<Table, Dataset<Row>> datasets = new EnumMap<>(Table.class);
    private final Map<String, Long> sizes = new LinkedHashMap<>();

    public Publication(Store store, SparkSession spark) {
        this.store = store;
        this.spark = spark;
    }

    /** Adds a row, given as the values of the table's columns in order. */
    public void add(Table table, String runId, @Nullable Object... values) {
        Object[] all = new Object[values.length + 1];
        all[0] = runId;
        System.arraycopy(values, 0, all, 1, values.length);
        rows.computeIfAbsent(table, key -> new ArrayList<>()).add(RowFactory.create(all));
    }

    public void add(Table table, Fields fields) {
        add(
                table,
                fields.runId(),
                fields.columnsOf(table).values().stream().skip(1).toArray());
    }

    /** Sets a table's rows to those of a query that has its columns. */
    public void add(Table table, Dataset<Row> query) {
        datasets.put(table, query);
    }

    /**
     * Makes a run part of this publication. The size is the work that the run holds; a greater one replaces a smaller
     * one.
     */
    public void addRun(Fields run, String kind, Instant started, long size) {
        add(
                Table.RUNS,
                run.copy()
                        .set("kind", kind)
                        .set("format_version", Store.FORMAT_VERSION)
                        .set("program_version", programVersion())
                        .set("started", Timestamp.from(started))
                        .set("finished", Timestamp.from(Instant.now())));
        sizes.put(run.runId(), size);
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
                // An EnumMap keeps the order of the tables, in which runs is the last.
                for (Table table : datasets.keySet()) {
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

    private void write(Table table, Dataset<Row> query, String staging) {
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
        List<Table> tables = new ArrayList<>(datasets.keySet());
        Collections.reverse(tables);
        for (Table table : tables) {
            for (String name : store.location().list(Store.folder(table, runId))) {
                Matcher match = Store.FILE.matcher(name);
                if (match.matches() && match.group(1).compareTo(current) < 0) {
                    store.location().delete(Store.folder(table, runId) + "/" + name);
                }
            }
        }
    }
}
