package io.flipsweep.policy;

import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;

/** A policy with a threshold for each iteration. Unless it has a schedule of its own, that is the paper's Algorithm 1. */
public interface ThresholdPolicy extends Policy {
    /**
     * The threshold of one iteration. A bit flips when its counter is at least this.
     *
     * @param iteration counts from 1
     * @param v the weight of the bit's column
     * @param y the weight of the first syndrome
     * @param z0 the unsatisfied checks that started satisfied
     * @param z1 the unsatisfied checks that started unsatisfied
     */
    int threshold(int iteration, int v, int y, int z0, int z1);

    /** The least first counter with which a bit can flip in the first iteration. */
    default int leastFirstCounter(int v, int y) {
        return threshold(1, v, y, 0, y);
    }

    /** Whether a threshold depends on z0 and z1 apart, and not on their sum alone. */
    default boolean tellsChecksApart() {
        return false;
    }

    /** Whether an iteration is one pass that flips every bit at the threshold. */
    default boolean isPlain(int iteration) {
        return true;
    }

    @Override
    default Schedule schedule(Passes passes) {
        return new ThresholdSchedule(this, passes);
    }
}
