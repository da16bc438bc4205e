package io.flipsweep.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What unfinished runs left in a results folder. No file of the revision that counts is ever among it, nor a finished run's state. */
public final class Leftovers {
    /**
     * A file or folder.
     *
     * @param owner the run or publication that it is of
     * @param running whether a command is working on its owner
     */
    public record Item(String path, String kind, String owner, long bytes, boolean running) {}

    private final Store store;
    private final Location location;

    public Leftovers(Store store) {
        this.store = store;
        location = store.location();
    }

    public List<Item> list() {
        List<Item> found = new ArrayList<>();
        location.list(Store.WORK).forEach(runId -> found.add(item(Store.WORK + "/" + runId, "parts", runId)));
        location.list(Store.STATE).stream()
                .filter(runId -> !store.has(runId))
                .forEach(runId -> found.add(item(Store.STATE + "/" + runId, "checkpoint", runId)));
        location.list(Store.STAGING).forEach(token -> found.add(item(Store.STAGING + "/" + token, "staging", token)));
        for (Table<?> table : Table.all()) {
            for (String pack : store.layout().packs(table)) {
                String folder = store.layout().folder(table, pack);
                List<String> names = location.list(folder);
                Optional<Revision> current = store.layout().revision(pack);
                names.stream()
                        .map(name -> folder + "/" + name)
                        .filter(file -> isStray(file, current))
                        .forEach(file -> found.add(item(file, "rows", pack)));
            }
        }
        // The leases are read last, since a command takes its lease before it writes.
        Map<String, List<String>> leases = Lease.readAll(location);
        leases.forEach((file, held) -> {
            if (held.isEmpty()) {
                found.add(item(file, "lease", file));
            }
        });
        return found.stream()
                .filter(item -> location.hasFiles(item.path()))
                .map(item -> new Item(item.path(), item.kind(), item.owner(), item.bytes(), isHeld(leases, item)))
                .toList();
    }

    private Item item(String path, String kind, String owner) {
        return new Item(path, kind, owner, location.size(path), false);
    }

    private static boolean isHeld(Map<String, List<String>> leases, Item item) {
        return leases.values().stream().anyMatch(held -> held.contains(item.owner()));
    }

    private static boolean isStray(String file, Optional<Revision> current) {
        Optional<String> own =
                Revision.of(file.substring(file.lastIndexOf('/') + 1)).map(Revision::name);
        return own.isPresent() && !own.equals(current.map(Revision::name));
    }

    /** Removes an item, unless its run has been resumed or has finished since it was listed. Returns whether it did. */
    public boolean remove(Item item) {
        boolean left = !item.running()
                && !isHeld(Lease.readAll(location), item)
                && switch (item.kind()) {
                    case "rows" -> isStray(item.path(), store.layout().revision(item.owner()));
                    case "checkpoint" -> !store.has(item.owner());
                    default -> true;
                };
        if (left) {
            location.delete(item.path());
        }
        return left;
    }
}
