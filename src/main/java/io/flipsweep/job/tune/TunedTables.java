package io.flipsweep.job.tune;

import io.flipsweep.code.BadInputException;
import io.flipsweep.result.TuneResult;
import io.flipsweep.store.Location;
import io.flipsweep.store.Store;
import io.flipsweep.threshold.TableFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A tuned table as a local file, which is how {@code --policy} takes one. */
final class TunedTables {
    private TunedTables() {}

    /** Writes it into the results folder, or if that is not local, into the working one. Returns the policy's name. */
    static String write(Store store, TuneResult run) {
        String name = "table-" + run.runId() + ".csv";
        String stored = store.location().display(name);
        Path file = Path.of(Location.hasScheme(stored) ? name : stored).toAbsolutePath();
        try {
            String text =
                    TableFile.csv(store.thresholds(run.runId()), run.headline().v());
            if (!Files.isRegularFile(file)
                    || !Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8))) {
                Files.writeString(file, text);
            }
        } catch (IOException e) {
            throw new BadInputException("the tuned table is stored, but " + file
                    + " cannot be written: make room for it, and run the command again");
        }
        return "table:" + file;
    }
}
