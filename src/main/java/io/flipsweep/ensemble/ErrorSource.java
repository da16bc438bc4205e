package io.flipsweep.ensemble;

import io.flipsweep.math.Rng;

/** A law of errors on a quasi-cyclic key. An instance may keep buffers, and belongs to one thread. */
public interface ErrorSource {
    /** Fills the array with distinct positions. */
    void draw(Rng rng, Key key, int[] errors);

    /** What a failure of these errors counts for, so that the mean is that over uniform errors. */
    default double weight(Key key, int[] errors) {
        return 1;
    }

    /** The overlap that the last draw planted. */
    default int overlap() {
        return 0;
    }
}
