package io.flipsweep.store;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.Hashes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Which folder of a table holds a run's rows. Such a folder, with its namesakes in the other tables, is a pack, and is
 * published as one.
 *
 * <p>In format 1 each run is a pack, {@code run_id=<id>}. In format 2 a pack is {@code pack=<name>}, and its files have
 * the column {@code run_id}. Runs of the model, which never change, may then share one; any other is named by its id.
 */
final class Layout {
    static final int NEWEST = 2;

    private static final String FORMAT = "_flipsweep/format-version";
    private static final String SHARED = "sweep-";

    private final Location location;
    private final Map<String, List<String>> members = new TreeMap<>();
    private final Map<String, SortedSet<String>> homes = new HashMap<>();

    /** 0 until the folder has a run, since it may still become either. */
    private int settled;

    Layout(Location location) {
        this.location = location;
    }

    /** The format that the folder has now. One that is newer than ours is refused. */
    synchronized int format() {
        if (settled > 0) {
            return settled;
        }
        List<String> packs = location.list(Table.RUNS.label());
        String version = location.exists(FORMAT)
                ? location.readText(FORMAT).strip()
                : packs.stream().anyMatch(name -> name.startsWith("pack=")) ? "2" : "1";
        if (!version.matches("\\d{1,9}") || Integer.parseInt(version) > NEWEST) {
            throw new BadInputException("--out " + location.display("") + " has format version " + version
                    + ", which is newer than this flipsweep's " + NEWEST + ": upgrade, or use another folder");
        }
        int format = Math.max(1, Integer.parseInt(version));
        settled = packs.isEmpty() ? 0 : format;
        return format;
    }

    /** Writes the format down, unless that is done. */
    void record() {
        if (!location.exists(FORMAT)) {
            byte[] text = (format() + "\n").getBytes(StandardCharsets.UTF_8);
            location.writeOnce(FORMAT, out -> out.write(text));
        }
    }

    /** Moves a folder to format 2 if no table is in it or on its way. */
    void packIfEmpty() {
        if (location.list(Store.STAGING).isEmpty()
                && Table.all().stream().noneMatch(table -> location.exists(table.label()))) {
            location.writeText(FORMAT, NEWEST + "\n");
        }
    }

    /** The column that the tables are partitioned by. */
    String key() {
        return format() == 1 ? "run_id" : "pack";
    }

    String folder(Table<?> table, String pack) {
        return table.label() + "/" + key() + "=" + pack;
    }

    /** The packs that have a folder in a table, visible or not. */
    List<String> packs(Table<?> table) {
        String prefix = key() + "=";
        return location.list(table.label()).stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .toList();
    }

    /** The revision of a pack that counts, if the pack is visible. */
    Optional<Revision> revision(String pack) {
        return location.list(folder(Table.RUNS, pack)).stream()
                .flatMap(file -> Revision.of(file).stream())
                .max(Comparator.comparing(Revision::name));
    }

    /** The name of a pack follows from its runs, so it always has the same ones. */
    static String shared(Collection<String> runIds) {
        return SHARED + Hashes.of(String.join(" ", new TreeSet<>(runIds))).substring(0, 16);
    }

    static boolean isShared(String pack) {
        return pack.startsWith(SHARED);
    }

    /** The runs of a visible pack. */
    synchronized List<String> runs(String pack) {
        if (isShared(pack) && !members.containsKey(pack)) {
            index(pack);
        }
        return isShared(pack) ? members.getOrDefault(pack, List.of()) : List.of(pack);
    }

    /** The pack that holds a run, or that would hold it alone. Where racing writers left it in two, the first counts. */
    synchronized String home(String runId) {
        if (format() == 1 || !runId.startsWith("m")) {
            return runId;
        }
        return sharedHome(runId)
                .or(() -> {
                    packs(Table.RUNS).forEach(this::runs);
                    return sharedHome(runId);
                })
                .orElse(runId);
    }

    private Optional<String> sharedHome(String runId) {
        return homes.getOrDefault(runId, Collections.emptySortedSet()).stream()
                .filter(pack -> revision(pack).isPresent())
                .findFirst();
    }

    private void index(String pack) {
        for (Optional<Revision> revision = revision(pack); revision.isPresent(); ) {
            List<String> runIds = new ArrayList<>();
            try {
                ParquetRows.read(
                        location,
                        folder(Table.RUNS, pack) + "/" + revision.get().file(),
                        row -> runIds.add(String.valueOf(row.get("run_id"))));
                members.put(pack, runIds);
                runIds.forEach(runId ->
                        homes.computeIfAbsent(runId, key -> new TreeSet<>()).add(pack));
                return;
            } catch (StoreException e) {
                // Another writer may have replaced the file.
                Optional<Revision> before = revision;
                revision = revision(pack);
                if (revision.equals(before)) {
                    throw e;
                }
            }
        }
    }
}
