package io.flipsweep.store;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells other commands what this one is working on, so that {@code clean} leaves it alone. It is a file that is written anew
 * now and then. It lapses when that stops, or at once for a reader on the same host if the process has ended.
 */
public final class Lease {
    static final String FOLDER = "_flipsweep/running";

    private static final Duration RENEWAL = Duration.ofMinutes(1);

    /** Long enough for a pause of the driver, and for clocks that differ. */
    private static final Duration TERM = Duration.ofMinutes(15);

    private final Location location;
    private final Set<String> names = new TreeSet<>();
    private @Nullable String file;
    private @Nullable Timer timer;

    Lease(Location location) {
        this.location = location;
    }

    /** The host, and where the system has them, the set of processes that an id is of. */
    private static String host() {
        String runtime = ManagementFactory.getRuntimeMXBean().getName();
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException e) {
            return runtime.substring(runtime.indexOf('@') + 1);
        }
    }

    /** Claims run ids, or names of staging folders. */
    synchronized void hold(Collection<String> more) {
        if (names.addAll(more)) {
            write();
        }
        if (timer == null && file != null) {
            timer = new Timer("flipsweep-lease", true);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            renew();
                        }
                    },
                    RENEWAL.toMillis(),
                    RENEWAL.toMillis());
        }
    }

    /** The file keeps the names until its next renewal, unless they were the last. */
    synchronized void release(Collection<String> done) {
        names.removeAll(done);
        if (names.isEmpty()) {
            releaseAll();
        }
    }

    /** Ends the lease. If the store has gone, it lapses instead. */
    public synchronized void releaseAll() {
        names.clear();
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
        if (file != null) {
            location.discard(file);
            file = null;
        }
    }

    private synchronized void renew() {
        try {
            if (!names.isEmpty()) {
                write();
            }
        } catch (StoreException e) {
            // The work itself reports a store that stays away, and the next renewal mends a short fault.
        }
    }

    /** Each renewal has a new name, which gives its time, and is there before the last one goes. */
    private void write() {
        String next = FOLDER + "/" + Tokens.fresh();
        location.writeText(
                next, host() + "\n" + ProcessHandle.current().pid() + "\n" + String.join("\n", names) + "\n");
        if (file != null) {
            location.discard(file);
        }
        file = next;
    }

    /** For each lease in a folder, what it holds, which is nothing if it has lapsed. */
    static Map<String, List<String>> readAll(Location location) {
        while (true) {
            List<String> files = location.list(FOLDER);
            Map<String, List<String>> leases = new TreeMap<>();
            try {
                for (String name : files) {
                    List<String> lines =
                            location.readText(FOLDER + "/" + name).lines().toList();
                    leases.put(FOLDER + "/" + name, isLive(name, lines) ? lines.subList(2, lines.size()) : List.of());
                }
                return leases;
            } catch (StoreException e) {
                if (location.list(FOLDER).equals(files)) {
                    throw e;
                }
            }
        }
    }

    private static boolean isLive(String name, List<String> lines) {
        if (lines.size() < 2 || !lines.get(1).matches("\\d{1,18}")) {
            return false;
        }
        return lines.get(0).equals(host())
                ? ProcessHandle.of(Long.parseLong(lines.get(1))).isPresent()
                : !Tokens.isOlder(name, TERM);
    }
}
