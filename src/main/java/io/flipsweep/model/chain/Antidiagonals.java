package io.flipsweep.model.chain;

import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/** Collects blocks of a matrix so that entry (i, j) is added to sum number i + j. */
final class Antidiagonals {
    /** Room for a block that starts at a negative i + j, and has zeros there. */
    static final int ORIGIN = DoubleKernels.ROWS + DoubleKernels.COLUMNS;

    /** A block whose first entry is (i, j) is added at ORIGIN + i + j, with this distance between its rows. */
    final int rowStep;

    final double[] data;
    private final int v;

    Antidiagonals(int v) {
        this.v = v;
        rowStep = v + 2 * ORIGIN + 1;
        data = new double[DoubleKernels.ROWS * rowStep];
    }

    /** Moves sum number k to law[v − k], and starts again from zero. */
    void drainReversed(double[] law) {
        int width = rowStep - 1;
        for (int k = ORIGIN; k <= ORIGIN + v; k++) {
            law[ORIGIN + v - k] = data[k] + data[width + k] + (data[2 * width + k] + data[3 * width + k]);
        }
        Arrays.fill(data, 0);
    }
}
