package io.flipsweep.store;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.result.RunRow;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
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
    public static final String WORK = "_flipsweep/work";

    /** What lets a finished simulation or verification be extended. */
    static final String STATE = "_flipsweep/state";

    static final String STAGING = "_flipsweep/staging";
    static final Pattern FILE = Pattern.compile("(\\d{19}-\\d{13}-[0-9a-f]{8})-\\d+\\.parquet");

    private static final String FORMAT = "_flipsweep/format-version";
    private static final String PARTITION = "run_id=";
    private static final Duration ABANDONED = Duration.ofDays(2);

    private final Location location;
    private boolean writable;

    private Store(Location location) {
        this.location = location;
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
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("--out " + folder + " cannot be opened: " + e.getMessage());
        }
    }

    public Location location() {
        return location;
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
            String probe = STAGING + "/" + UUID.randomUUID();
            location.writeText(probe, "");
            location.delete(probe);
            if (!location.exists(FORMAT)) {
                location.writeText(FORMAT, FORMAT_VERSION + "\n");
            }
            for (FileStatus status : location.statuses(STAGING)) {
                if (Instant.ofEpochMilli(status.getModificationTime())
                        .plus(ABANDONED)
                        .isBefore(Instant.now())) {
                    location.delete(STAGING + "/" + status.getPath().getName());
                }
            }
        } catch (UncheckedIOException e) {
            throw new BadInputException("--out " + location.display("") + " cannot be written: " + e.getMessage());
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
    Optional<String> revision(String runId) {
        return location.list(folder(Table.RUNS, runId)).stream()
                .map(FILE::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .max(Comparator.naturalOrder());
    }

    public boolean has(String runId) {
        return revision(runId).isPresent();
    }

    /** The visible runs that have rows in a table. */
    public List<String> runIds(Table<?> table) {
        return location.list(table.label()).stream()
                .filter(name -> name.startsWith(PARTITION))
                .map(name -> name.substring(PARTITION.length()))
                .filter(this::has)
                .toList();
    }

    private List<String> files(Table<?> table, String runId) {
        String folder = folder(table, runId);
        return revision(runId).stream()
                .flatMap(revision -> location.list(folder).stream().filter(name -> name.startsWith(revision)))
                .map(name -> folder + "/" + name)
                .toList();
    }

    /** One run's rows, read without Spark. For tables that are small. */
    public <T> List<T> read(Table<T> table, String runId) {
        while (true) {
            // Another writer may replace the run meanwhile; the rows count only if none has.
            Optional<String> before = revision(runId);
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

    /** A run's row in a table that has one for each run. */
    public <T> Optional<T> find(Table<T> table, String runId) {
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
                .options(Location.LOCAL_FILES)
                .option("basePath", location.path(table.label()).toString())
                // Brackets and stars in the folder's name are text.
                .option("__globPaths__", "false")
                .parquet(paths)
                .select("run_id", table.columns().toArray(String[]::new));
    }

    /** The thresholds that a run stored. */
    public ThresholdTable thresholds(String runId) {
        RunRow run = find(Table.RUNS, runId).orElseThrow();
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
