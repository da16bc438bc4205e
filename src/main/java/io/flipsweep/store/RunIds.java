package io.flipsweep.store;

import io.flipsweep.text.Hashes;
import java.util.Arrays;

/** A run's id hashes everything that defines its result, and nothing else: no master, no stop limit. */
public final class RunIds {
    /** Raise this when a change alters any result, so that older runs are kept but no longer found. */
    private static final int MATHEMATICS = 1;

    private static final int DIGITS = 15;

    private RunIds() {}

    /** The id starts with the kind's first letter, so that no reader takes the partition's name for a number. */
    public static String of(String kind, Object... parts) {
        return kind.charAt(0)
                + Hashes.of(kind + " " + MATHEMATICS + " " + Arrays.toString(parts))
                        .substring(0, DIGITS);
    }
}
