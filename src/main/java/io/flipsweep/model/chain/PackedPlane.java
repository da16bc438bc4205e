package io.flipsweep.model.chain;

import io.flipsweep.simd.DoubleKernels;

/** One plane of a law as {@link DoubleKernels#multiplyPacked} reads it. Rows and columns count from the law's first. */
final class PackedPlane {
    private static final int ROWS = DoubleKernels.ROWS;

    double[] data = new double[0];

    /** For each block of rows, the first and the last column that has mass. Only those are packed. */
    int[] starts = new int[0];

    int[] ends = new int[0];

    private int columns;

    void pack(StateLaw law, int plane) {
        int blocks = (law.rows + ROWS - 1) / ROWS;
        columns = law.columns;
        if (starts.length < blocks || data.length < blocks * ROWS * columns) {
            starts = new int[2 * blocks];
            ends = new int[2 * blocks];
            data = new double[2 * blocks * ROWS * columns];
        }
        for (int block = 0; block < blocks; block++) {
            int top = law.firstRow + block * ROWS;
            starts[block] = law.blockStart(plane, top) - law.firstColumn;
            ends[block] = law.blockEnd(plane, top) - law.firstColumn;
            for (int row = 0; row < ROWS; row++) {
                int from = law.index(plane, top + row, law.firstColumn);
                int to = index(block, 0) + row;
                for (int column = starts[block]; column <= ends[block]; column++) {
                    data[to + ROWS * column] = law.data[from + column];
                }
            }
        }
    }

    int index(int block, int column) {
        return (block * columns + column) * ROWS;
    }
}
