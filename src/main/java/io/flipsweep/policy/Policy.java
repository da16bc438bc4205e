package io.flipsweep.policy;

import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;

/** Chooses the threshold of each iteration. A bit flips when its counter is at least the threshold. */
public interface Policy extends Serializable {
    /** The name as {@code --policy} takes it. */
    String name();

    /** A text that is equal for two policies on one code only if they decide alike. */
    default String identity() {
        return name();
    }

    default int defaultIterations() {
        return 2;
    }

    /**
     * The threshold of one iteration.
     *
     * @param iteration counts from 1
     * @param v the weight of the bit's column
     * @param y the weight of the first syndrome
     * @param z0 the unsatisfied checks that started satisfied
     * @param z1 the unsatisfied checks that started unsatisfied
     */
    int threshold(int iteration, int v, int y, int z0, int z1);

    /** Whether the first iteration is followed by BGF's black and gray passes. */
    default boolean blackGray() {
        return false;
    }

    /** The first two iterations, for the model. */
    Thresholds rule(int v);
}
