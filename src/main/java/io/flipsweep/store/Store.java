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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A results folder: {@code <table>/run_id=<id>/<revision>-<part>.parquet}.
 *
 * <p>A run is visible once {@code runs} has a file for it, and the greatest revision there names the files that count.
 * So a writer that is killed, or one that races another, never shows a partial or a mixed run, and no rename of a
 * folder is needed. Only files that flipsweep named are ever deleted.
 */
public final class Store {
    public static final int FORMAT_VERSION = 1;

    /** Parts of unfinished runs. It can be deleted while nothing runs. */
    static final String WORK = "_flipsweep/work";

    /** What lets a finished simulation or verification be extended. */
    static final String STATE = "_flipsweep/state";

    static final String STAGING = "_flipsweep/staging";

    private static final String FORMAT = "_flipsweep/format-version";
    private static final String PARTITION = "run_id=";
    private static final Duration ABANDONED = Duration.ofDays(2);

    private final Location location;
    private final Lease lease;
    private boolean writable;

    private Store(Location location) {
        this.location = location;
        lease = new Lease(location);
    }

    /** Opens a folder, which need not exist yet, and refuses one of a newer format. */
    public static Store open(String folder, Configuration configuration) {
        try {
            Store store = new Store(new Location(folder, configuration));
            String version = store.location.exists(FORMAT)
                    ? store.location.readText(FORMAT).strip()
                    : "1";
            if (!version.matches("\\d{1,9}") || Integer.parseInt(version) > FORMAT_VERSION) {
                throw new BadInputException(
                        "--out " + folder + " has format version " + version + ", which is newer than this flipsweep's "
                                + FORMAT_VERSION + ": upgrade, or use another folder");
            }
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
            if (!location.exists(FORMAT)) {
                location.writeText(FORMAT, FORMAT_VERSION + "\n");
            }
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

    static String folder(Table<?> table, String runId) {
        return table.label() + "/" + PARTITION + runId;
    }

    /** The revision of a run that counts, if the run is visible. */
    Optional<Revision> revision(String runId) {
        return location.list(folder(Table.RUNS, runId)).stream()
                .flatMap(file -> Revision.of(file).stream())
                .max(Comparator.comparing(Revision::name));
    }

    public boolean has(String runId) {
        return revision(runId).isPresent();
    }

    /** The runs that have a folder in a table, visible or not. */
    List<String> folders(Table<?> table) {
        return location.list(table.label()).stream()
                .filter(name -> name.startsWith(PARTITION))
                .map(name -> name.substring(PARTITION.length()))
                .toList();
    }

    /** The visible runs that have rows in a table, or should have. */
    public List<String> runIds(Table<?> table) {
        Set<String> present = Set.copyOf(folders(table));
        return folders(Table.RUNS).stream()
                .filter(runId -> revision(runId)
                        .filter(revision -> present.contains(runId) || revision.needs(table, runId))
                        .isPresent())
                .toList();
    }

    private List<String> files(Table<?> table, String runId) {
        return revision(runId).map(revision -> files(table, runId, revision)).orElse(List.of());
    }

    private List<String> files(Table<?> table, String runId, Revision revision) {
        String folder = folder(table, runId);
        List<String> files = location.list(folder).stream()
                .filter(name -> name.startsWith(revision.name()))
                .map(name -> folder + "/" + name)
                .toList();
        if (!files.isEmpty() || !revision.needs(table, runId)) {
            return files;
        }
        if (revision(runId).equals(Optional.of(revision))) {
            throw lacking(table, runId);
        }
        return files(table, runId);
    }

    private BadInputException lacking(Table<?> table, String runId) {
        return new BadInputException("run " + runId + " lacks its table " + table.label() + ": delete "
                + location.display(folder(Table.RUNS, runId)) + ", and run its command again");
    }

    /** One run's rows, read without Spark. For tables that are small. */
    public <T> List<T> read(Table<T> table, String runId) {
        while (true) {
            // Another writer may replace the run meanwhile; the rows count only if none has.
            Optional<Revision> before = revision(runId);
            try {
                List<T> rows = new ArrayList<>();
                for (String file : files(table, runId)) {
                    ParquetRows.read(location, file, row -> {
                        row.put("run_id", runId);
                        rows.add(Rows.build(table.type(), row));
                    });
                }
                if (revision(runId).equals(before)) {
                    return rows;
                }
            } catch (UncheckedIOException e) {
                if (revision(runId).equals(before)) {
                    throw e;
                }
            }
        }
    }

    /** The rows of all runs, read without Spark. */
    public <T> List<T> read(Table<T> table) {
        return runIds(table).stream()
                .flatMap(runId -> read(table, runId).stream())
                .toList();
    }

    /** A run's row in a table that has one for each run. A run that is not whole is refused. */
    public <T> Optional<T> find(Table<T> table, String runId) {
        revision(runId)
                .ifPresent(revision -> Table.all().stream()
                        .filter(other -> revision.needs(other, runId))
                        .forEach(other -> files(other, runId, revision)));
        return read(table, runId).stream().findFirst();
    }

    /** A table over the given visible runs. */
    public Dataset<Row> dataset(SparkSession spark, Table<?> table, Collection<String> runIds) {
        String[] paths = runIds.stream()
                .flatMap(runId -> files(table, runId).stream())
                .map(file -> location.path(file).toString())
                .toArray(String[]::new);
        if (paths.length == 0) {
            return spark.createDataFrame(List.<Row>of(), table.schema());
        }
        return spark.read()
                .schema(table.schema())
                .options(location.options(spark))
                .option("basePath", location.path(table.label()).toString())
                // Brackets and stars in the folder's name are text.
                .option("__globPaths__", "false")
                .parquet(paths)
                .select("run_id", table.columns().toArray(String[]::new));
    }

    /** The thresholds that a run stored. */
    public ThresholdTable thresholds(String runId) {
        RunRow run = find(Table.RUNS, runId).orElseThrow();
        if (files(Table.SECOND_THRESHOLDS, runId).isEmpty()
                && !files(Table.THRESHOLD_COSTS, runId).isEmpty()) {
            throw lacking(Table.SECOND_THRESHOLDS, runId);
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
