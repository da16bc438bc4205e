package io.flipsweep.cli;

import io.flipsweep.store.Leftovers;
import io.flipsweep.store.Store;
import io.flipsweep.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code clean}. */
@Command(name = "clean", description = "Lists what unfinished runs left under --out, and removes it on request.")
final class CleanVerb extends Verb {
    @Option(
            names = "--remove",
            order = 1,
            description = "Delete it, but for what a running command uses. Those runs then start anew.")
    boolean remove;

    @Override
    Runnable prepare(Session session) {
        Store store = session.cluster(this).store();
        if (!store.location().exists("_flipsweep")) {
            store.requireRuns();
        }
        return () -> {
            Leftovers leftovers = new Leftovers(store);
            long bytes = 0;
            int count = 0;
            for (Leftovers.Item item : leftovers.list()) {
                boolean removed = remove && leftovers.remove(item);
                print(session, item, removed);
                if (remove ? removed : !item.running()) {
                    bytes += item.bytes();
                    count++;
                }
            }
            if (!json) {
                session.out.println(
                        count == 0
                                ? "nothing to remove"
                                : remove ? "removed " + size(bytes) : "--remove frees " + size(bytes));
            }
        };
    }

    private void print(Session session, Leftovers.Item item, boolean removed) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("path", item.path());
        fields.put("kind", item.kind());
        fields.put("bytes", item.bytes());
        fields.put("running", item.running());
        fields.put("removed", removed);
        session.out.println(
                json
                        ? Printer.json(fields)
                        : Numbers.format(
                                "%9s  %-10s  %s%s",
                                size(item.bytes()),
                                item.kind(),
                                item.path(),
                                item.running() ? "  (running: kept)" : ""));
    }

    private static String size(long bytes) {
        int unit = (int) Math.min(4, Math.log10((double) Math.max(1, bytes)) / 3);
        return unit == 0
                ? bytes + " B"
                : Numbers.format("%.1f %cB", (double) bytes / Math.pow(1000, unit), "kMGT".charAt(unit - 1));
    }
}
