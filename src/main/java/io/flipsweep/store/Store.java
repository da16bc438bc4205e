package io.flipsweep.store;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.result.RunRow;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * A results folder: {@code <table>/<pack>/<revision>-<part>.parquet}, where a pack holds one run or more: see {@link Layout}.
 *
 * <p>A pack is visible once {@code runs} has a file for it, and the greatest revision there names the files that count.
 * So a writer that is killed, or one that races another, never shows a partial or a mixed run, and no rename of a
 * folder is needed. Only files that flipsweep named are ever deleted.
 */
public final class Store {
    public static final int FORMAT_VERSION = Layout.NEWEST;

    /** A sweep of the model with more runs than this packs them, in a folder that is new. */
    public static final int MOST_LOOSE_RUNS = 100;

    /** Parts of unfinished runs. It can be deleted while nothing runs. */
    static final String WORK = "_flipsweep/work";

    /** What lets a finished simulation or verification be extended. */
    static final String STATE = "_flipsweep/state";

    static final String STAGING = "_flipsweep/staging";

    private static final Duration ABANDONED = Duration.ofDays(2);

    private final Location location;
    private final Lease lease;
    private final Layout layout;

    /** For the tables with a row for each run, the file that was read last, since a pack's runs are asked for in turn. */
    private final Map<Table<?>, Map.Entry<String, Map<String, List<Object>>>> lastRead = new ConcurrentHashMap<>();

    private boolean writable;

    private Store(Location location) {
        this.location = location;
        lease = new Lease(location);
        layout = new Layout(location);
    }

    /** Opens a folder, which need not exist yet, and refuses one of a newer format. */
    public static Store open(String folder, Configuration configuration) {
        try {
            Store store = new Store(new Location(folder, configuration));
            store.layout.format();
            return store;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("--out " + folder + " cannot be opened: " + StoreException.reason(e));
        }
    }

    public Location location() {
        return location;
    }

    Layout layout() {
        return layout;
    }

    public Lease lease() {
        return lease;
    }

    /** Claims runs that are about to be computed, until they are published. */
    public void hold(Collection<String> runIds) {
        requireWritable();
        lease.hold(runIds);
    }

    /** The folder for the parts of a run, which goes when the run is published. */
    public static String work(String runId) {
        return WORK + "/" + runId;
    }

    /** Refuses a folder in which the given readers cannot see a file that is written now. */
    public void requireShared(Predicate<String> isSeen) {
        String token = Tokens.fresh();
        hold(List.of(token));
        location.writeText(STAGING + "/" + token, "");
        try {
            if (!isSeen.test(STAGING + "/" + token)) {
                throw new BadInputException("--out " + location.display("")
                        + " is not shared with the executors: choose HDFS, an object store or a shared mount");
            }
        } finally {
            location.discard(STAGING + "/" + token);
            lease.release(List.of(token));
        }
    }

    /** Refuses, before any work starts, a folder that cannot be written or that holds someone else's files. */
    public void requireWritable() {
        if (writable) {
            return;
        }
        try {
            List<String> names = location.list("");
            if (!names.isEmpty()
                    && !location.exists("_flipsweep")
                    && runIds(Table.RUNS).isEmpty()) {
                throw new BadInputException("--out " + location.display("") + " holds files that are not flipsweep's ("
                        + names.get(0) + "): choose a new or empty folder");
            }
            String probe = STAGING + "/" + Tokens.fresh();
            location.writeText(probe, "");
            location.delete(probe);
            layout.record();
            location.list(STAGING).stream()
                    .filter(name -> Tokens.isOlder(name, ABANDONED))
                    .forEach(name -> location.delete(STAGING + "/" + name));
        } catch (UncheckedIOException e) {
            throw new BadInputException(
                    "--out " + location.display("") + " cannot be written: " + StoreException.reason(e));
        }
        writable = true;
    }

    /** Refuses a folder that holds no results, which is most likely a mistyped one. */
    public void requireRuns() {
        if (!location.exists(Table.RUNS.label())) {
            throw new BadInputException(
                    "--out " + location.display("") + " holds no results yet: run optimize or simulate first");
        }
    }

    /** Tells that so many runs of the model are to be computed, and returns whether they will share packs. */
    public boolean expect(int runs) {
        if (runs > MOST_LOOSE_RUNS) {
            requireWritable();
            layout.packIfEmpty();
        }
        return layout.format() > 1;
    }

    public boolean has(String runId) {
        return layout.revision(layout.home(runId)).isPresent();
    }

    /** The visible packs that have rows in a table, or should have. */
    private List<String> packs(Table<?> table) {
        Set<String> present = Set.copyOf(layout.packs(table));
        return layout.packs(Table.RUNS).stream()
                .filter(pack -> layout.revision(pack)
                        .filter(revision -> present.contains(pack) || revision.needs(table, pack))
                        .isPresent())
                .toList();
    }

    /** The runs of those packs. */
    public List<String> runIds(Table<?> table) {
        return packs(table).stream()
                .flatMap(pack -> layout.runs(pack).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private List<String> files(Table<?> table, String pack) {
        return layout.revision(pack)
                .map(revision -> files(table, pack, revision))
                .orElse(List.of());
    }

    private List<String> files(Table<?> table, String pack, Revision revision) {
        String folder = layout.folder(table, pack);
        List<String> files = location.list(folder).stream()
                .filter(name -> name.startsWith(revision.name()))
                .map(name -> folder + "/" + name)
                .toList();
        if (!files.isEmpty() || !revision.needs(table, pack)) {
            return files;
        }
        if (layout.revision(pack).equals(Optional.of(revision))) {
            throw lacking(table, pack);
        }
        return files(table, pack);
    }

    private BadInputException lacking(Table<?> table, String pack) {
        return new BadInputException(
                (Layout.isShared(pack) ? "pack " : "run ") + pack + " lacks its table " + table.label() + ": delete "
                        + location.display(layout.folder(Table.RUNS, pack)) + ", and run its command again");
    }

    /** One run's rows, read without Spark. For tables that are small. */
    public <T> List<T> read(Table<T> table, String runId) {
        String pack = layout.home(runId);
        while (true) {
            // Another writer may replace the run meanwhile; the rows count only if none has.
            Optional<Revision> before = layout.revision(pack);
            try {
                List<T> rows = new ArrayList<>();
                for (String file : files(table, pack)) {
                    rowsByRun(table, pack, file, runId)
                            .getOrDefault(runId, List.of())
                            .forEach(row -> rows.add(table.type().cast(row)));
                }
                if (layout.revision(pack).equals(before)) {
                    return rows;
                }
            } catch (UncheckedIOException e) {
                if (layout.revision(pack).equals(before)) {
                    throw e;
                }
            }
        }
    }

    /** The rows of a file, by run. Those of other runs than the wanted one may be left out. */
    private Map<String, List<Object>> rowsByRun(Table<?> table, String pack, String file, String wanted) {
        Map.Entry<String, Map<String, List<Object>>> last = lastRead.get(table);
        if (last != null && last.getKey().equals(file)) {
            return last.getValue();
        }
        boolean keep = Layout.isShared(pack) && (table.equals(Table.RUNS) || table.equals(Table.MODEL_DFR));
        Map<String, List<Object>> rows = new HashMap<>();
        ParquetRows.read(location, file, row -> {
            String runId = row.computeIfAbsent("run_id", key -> pack).toString();
            if (keep || runId.equals(wanted)) {
                rows.computeIfAbsent(runId, key -> new ArrayList<>()).add(Rows.build(table.type(), row));
            }
        });
        if (keep) {
            lastRead.put(table, Map.entry(file, rows));
        }
        return rows;
    }

    /** The rows of all runs, read without Spark. */
    public <T> List<T> read(Table<T> table) {
        return runIds(table).stream()
                .flatMap(runId -> read(table, runId).stream())
                .toList();
    }

    /** A run's row in a table that has one for each run. A run that is not whole is refused. */
    public <T> Optional<T> find(Table<T> table, String runId) {
        String pack = layout.home(runId);
        layout.revision(pack)
                .ifPresent(revision -> Table.all().stream()
                        .filter(other -> revision.needs(other, pack))
                        .forEach(other -> files(other, pack, revision)));
        return read(table, runId).stream().findFirst();
    }

    /** A table over the visible runs. */
    public Dataset<Row> dataset(SparkSession spark, Table<?> table) {
        List<String> packs = packs(table);
        String[] paths = packs.stream()
                .flatMap(pack -> files(table, pack).stream())
                .map(file -> location.path(file).toString())
                .toArray(String[]::new);
        if (paths.length == 0) {
            return spark.createDataFrame(List.<Row>of(), table.schema());
        }
        boolean packed = layout.format() > 1;
        Dataset<Row> rows = spark.read()
                .schema(packed ? table.schema().add("pack", DataTypes.StringType) : table.schema())
                .options(location.options(spark))
                .option("basePath", location.path(table.label()).toString())
                // Brackets and stars in the folder's name are text.
                .option("__globPaths__", "false")
                .parquet(paths);
        Object[] twins = packed ? twins(packs) : new Object[0];
        return (twins.length == 0
                        ? rows
                        : rows.where(functions.not(functions
                                .concat(rows.col("pack"), rows.col("run_id"))
                                .isin(twins))))
                .select("run_id", table.columns().toArray(String[]::new));
    }

    /** The pack and the id, in one word, of each copy of a run that does not count. */
    private Object[] twins(List<String> packs) {
        Set<String> seen = new HashSet<>();
        return packs.stream()
                .sorted(Comparator.comparing((String pack) -> !Layout.isShared(pack)))
                .flatMap(pack -> layout.runs(pack).stream()
                        .filter(runId -> !seen.add(runId))
                        .map(runId -> pack + runId))
                .toArray();
    }

    /** The thresholds that a run stored. */
    public ThresholdTable thresholds(String runId) {
        RunRow run = find(Table.RUNS, runId).orElseThrow();
        String pack = layout.home(runId);
        if (files(Table.SECOND_THRESHOLDS, pack).isEmpty()
                && !files(Table.THRESHOLD_COSTS, pack).isEmpty()) {
            throw lacking(Table.SECOND_THRESHOLDS, pack);
        }
        return ThresholdTable.orMajority(
                run.subject().v(),
                new Tiling(requireNonNull(run.model().tileBits())),
                read(Table.FIRST_THRESHOLDS, runId).stream()
                        .map(row -> new ThresholdTable.First(row.y(), row.th1()))
                        .toList(),
                read(Table.SECOND_THRESHOLDS, runId).stream()
                        .map(row -> new ThresholdTable.Second(
                                Objects.requireNonNullElse(row.y(), 0), row.z0(), row.z1(), row.parity(), row.th2()))
                        .toList());
    }
}
