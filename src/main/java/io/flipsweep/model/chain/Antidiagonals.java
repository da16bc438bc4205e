package io.flipsweep.model.chain;

import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/** Collects blocks of a matrix so that entry (i, j) is added to sum number i + j. */
final class Antidiagonals {
    /** A block whose first entry is (i, j) is added at i + j, with this distance between its rows. */
    final int rowStep;

    final double[] data;
    private final int v;

    Antidiagonals(int v) {
        this.v = v;
        rowStep = Collisions.stride(v) + 1;
        data = new double[DoubleKernels.ROWS * rowStep];
    }

    /** Moves sum number k to law[v − k], and starts again from zero. */
    void drainReversed(double[] law) {
        int width = rowStep - 1;
        for (int k = 0; k <= v; k++) {
            law[v - k] = data[k] + data[width + k] + (data[2 * width + k] + data[3 * width + k]);
        }
        Arrays.fill(data, 0);
    }
}
