package io.flipsweep.model.chain;

import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/**
 * The law of (z0, z1) within a cell, on a box.
 *
 * <p>The parity of z0 + z1 is fixed, so the law is held without its zeros as two planes, one for each parity p of z0.
 * Row a and column b of plane p are the state (2a + p, 2b + q), with q = (parity + p) mod 2. A margin of zeros
 * surrounds each plane, so that a block of the kernels may hang over its edge. The arrays are reused from step to step.
 */
public final class StateLaw {
    static final int ROW_MARGIN = DoubleKernels.ROWS;
    static final int COLUMN_MARGIN = DoubleKernels.COLUMNS;

    double[] data = new double[0];
    public int parity;
    public int firstRow;
    public int rows;
    public int firstColumn;
    public int columns;
    int stride;

    /** For each row of each plane, the first and the last column that may have mass. */
    private int[] ends = new int[0];

    /** An upper bound on the mass that pruning has removed since the start of the chain. */
    public double pruned;

    /** The mass of the steps that asked for more flips than a side has checks. */
    public double impossible;

    /** The law before any column is added. */
    public StateLaw start() {
        shape(0, 0, 1, 0, 1);
        data[index(0, 0, 0)] = 1;
        include(0, 0, 0, 0);
        pruned = 0;
        impossible = 0;
        return this;
    }

    /** Makes this an all-zero law on the given box. */
    void shape(int newParity, int newFirstRow, int newRows, int newFirstColumn, int newColumns) {
        parity = newParity;
        firstRow = newFirstRow;
        rows = newRows;
        firstColumn = newFirstColumn;
        columns = newColumns;
        if (ends.length < 4 * rows) {
            ends = new int[8 * rows];
        }
        for (int line = 0; line < 2 * rows; line++) {
            ends[2 * line] = Integer.MAX_VALUE / 2;
            ends[2 * line + 1] = Integer.MIN_VALUE / 2;
        }
        // One margin serves the end of a row and the start of the next. An odd multiple of 8 spreads the cache sets.
        stride = ((columns + COLUMN_MARGIN + 7) & -8) | 8;
        int size = (2 * rows + 3 * ROW_MARGIN + 1) * stride + COLUMN_MARGIN;
        if (data.length < size) {
            data = new double[size + size / 4];
        } else {
            Arrays.fill(data, 0, size, 0);
        }
    }

    /** Notes that a row has mass in the columns from..to. */
    void include(int plane, int row, int from, int to) {
        ends[2 * (plane * rows + row - firstRow)] = from;
        ends[2 * (plane * rows + row - firstRow) + 1] = to;
    }

    /** The first column in which a block of rows from this one on has mass; far to the right if there is none. */
    int blockStart(int plane, int row) {
        int start = Integer.MAX_VALUE / 2;
        for (int line = Math.max(0, row - firstRow); line < Math.min(rows, row - firstRow + ROW_MARGIN); line++) {
            start = Math.min(start, ends[2 * (plane * rows + line)]);
        }
        return start;
    }

    /** The last such column; far to the left if there is none. */
    int blockEnd(int plane, int row) {
        int end = Integer.MIN_VALUE / 2;
        for (int line = Math.max(0, row - firstRow); line < Math.min(rows, row - firstRow + ROW_MARGIN); line++) {
            end = Math.max(end, ends[2 * (plane * rows + line) + 1]);
        }
        return end;
    }

    public int lastRow() {
        return firstRow + rows - 1;
    }

    public int lastColumn() {
        return firstColumn + columns - 1;
    }

    /** The parity of z1 in a plane. */
    int columnParity(int plane) {
        return (parity + plane) & 1;
    }

    int index(int plane, int row, int column) {
        return (plane * (rows + ROW_MARGIN) + ROW_MARGIN + row - firstRow) * stride
                + COLUMN_MARGIN
                + column
                - firstColumn;
    }

    public double at(int z0, int z1) {
        int row = z0 >> 1;
        int column = z1 >> 1;
        boolean inside = row >= firstRow && row <= lastRow() && column >= firstColumn && column <= lastColumn();
        return inside && ((z0 + z1) & 1) == parity ? data[index(z0 & 1, row, column)] : 0;
    }
}
