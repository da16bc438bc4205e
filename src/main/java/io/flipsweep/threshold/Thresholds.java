package io.flipsweep.threshold;

import io.flipsweep.code.BadInputException;
import java.io.Serializable;

/** The thresholds of two iterations. A threshold of {@link #FREE} is left for the model to optimise. */
public interface Thresholds extends Serializable {
    int FREE = 0;

    /** Refuses a threshold that no counter of a column of weight v can tell from its neighbours. */
    static int require(int threshold, int v) {
        if (threshold < 1 || threshold > v) {
            throw new BadInputException("threshold " + threshold + " must be between 1 and v = " + v);
        }
        return threshold;
    }

    int first(int y);

    int second(int y, int z0, int z1);

    /** Whether th2 is free, or the same for every state. */
    default boolean secondIgnoresState() {
        return false;
    }

    /** A number that is equal for two syndrome weights only if their th2 is the same function of (z0, z1). */
    default int layer(int y) {
        return 0;
    }

    /** Thresholds that are constant or free. */
    record Held(int th1, int th2) implements Thresholds {
        @Override
        public int first(int y) {
            return th1;
        }

        @Override
        public int second(int y, int z0, int z1) {
            return th2;
        }

        @Override
        public boolean secondIgnoresState() {
            return true;
        }
    }
}
