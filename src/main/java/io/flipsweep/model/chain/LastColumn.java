package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.Cell;
import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/**
 * The second counter of a bit that is wrong after the first iteration. Its column may be taken as the last one added,
 * and its counter is v less its collisions. With Z' the law of the cell that lacks it,
 *
 * <pre>H(v − c0 − c1) ∝ Σ_u U(u) · Z'(x0, x1) · κ(r − y, x0, v − u, ρ_s)[c0] · κ(y, x1, u, ρ_u)[c1]</pre>
 *
 * where x0 = z0 − (v − u) + 2·c0 and x1 = z1 − u + 2·c1.
 *
 * <p>With u = u0 + 2k, the source state lies in one plane, at row i = c0 + k and column j = c1 − k from the state of no
 * collisions at u0. So the sum over k is a matrix product of the two sides' factors. It is weighted by Z', and H is the
 * sums of its antidiagonals.
 */
public final class LastColumn {
    private static final int CACHE_BITS = 7;
    private static final int ROWS = DoubleKernels.ROWS;
    private static final int COLUMNS = DoubleKernels.COLUMNS;

    private final DoubleKernels kernels;
    private final int v;
    private final Side satisfied;
    private final Side unsatisfied;
    private final Antidiagonals sums;
    private final double[] block = new double[ROWS * COLUMNS];
    private StateLaw before = new StateLaw();
    private int low;
    private int high;

    /** The values of k. */
    private int depth;

    /** The room for the values of i, and for those of j, which start above −depth. */
    private int lines;

    /** One side's factor for every (u0, k, line), kept for the z that were asked for last. */
    private final class Side {
        final Collisions collisions = new Collisions(kernels, v);
        final double[][] tables = new double[1 << CACHE_BITS][0];
        final int[] keys = new int[1 << CACHE_BITS];

        /** A factor for each number of flips on this side. Side s carries U(u). */
        final double[] weights = new double[v + 1];

        double[] table(int z) {
            int slot = (z * 0x9e3779b9) >>> (Integer.SIZE - CACHE_BITS);
            if (keys[slot] != z) {
                keys[slot] = z;
                int size = 2 * depth * lines;
                if (tables[slot].length < size) {
                    tables[slot] = new double[size];
                }
                Arrays.fill(tables[slot], 0, size, 0);
                if (this == satisfied) {
                    fillSatisfied(tables[slot], z);
                } else {
                    fillUnsatisfied(tables[slot], z);
                }
            }
            return tables[slot];
        }

        private void fillSatisfied(double[] table, int z) {
            int most = v - low;
            int last = Math.min(z + most, 2 * before.lastRow() + 1);
            for (int source = Math.max(z - most, 2 * before.firstRow); source <= last; source++) {
                int odd = (source - z + most) & 1;
                int i = (source - z + most) >> 1;
                int at = rowIndex(odd, i & -ROWS, (most - odd) >> 1) + (i & (ROWS - 1));
                collisions.arrivals(source, z, v - high, most, weights, table, at, -ROWS);
            }
        }

        private void fillUnsatisfied(double[] table, int z) {
            int last = Math.min(z + high, 2 * before.lastColumn() + 1);
            for (int source = Math.max(z - high, 2 * before.firstColumn); source <= last; source++) {
                int odd = (source - z + low) & 1;
                int at = columnIndex(odd, (source - z + low + odd) >> 1, -((low + odd) >> 1));
                collisions.arrivals(source, z, low, high, weights, table, at, lines);
            }
        }
    }

    public LastColumn(int v, DoubleKernels kernels) {
        this.kernels = kernels;
        this.v = v;
        sums = new Antidiagonals(v);
        satisfied = new Side();
        unsatisfied = new Side();
        Arrays.fill(unsatisfied.weights, 1);
    }

    /** Where side s has the block of rows from i on, for u0 = low + odd. */
    private int rowIndex(int odd, int i, int k) {
        return (odd * lines + i) * depth + k * ROWS;
    }

    private int columnIndex(int odd, int j, int k) {
        return (odd * depth + k) * lines + depth + j;
    }

    /** Moves to a cell. The counters that a chain step of the same budget prunes are left out. */
    public void open(Cell cell, BitClass kind, StateLaw lacking, double budget) {
        before = lacking;
        double[] counters = cell.first.counterLaw(kind);
        Arrays.setAll(satisfied.weights, flips -> counters[v - flips]);
        low = Tails.low(counters, 0, v, budget / 16);
        high = Tails.high(counters, low, v, budget / 16);
        depth = (high - low) / 2 + 1;
        lines = (Math.max(v - low, high + 1) + COLUMNS + ROWS) & -ROWS;
        double[] odds = cell.lastStepOdds(kind);
        satisfied.collisions.reset(cell.first.checks(0), odds[0], Math.max(0, v - low));
        unsatisfied.collisions.reset(cell.first.checks(1), odds[1], Math.max(0, high));
        Arrays.fill(satisfied.keys, -1);
        Arrays.fill(unsatisfied.keys, -1);
    }

    /** Writes the law of the counter at a state to law[0..v], not normalised. */
    public void law(int z0, int z1, double[] law) {
        for (int u0 = low; u0 <= Math.min(high, low + 1); u0++) {
            addPlane(satisfied.table(z0), unsatisfied.table(z1), u0, z0 - v + u0, z1 - u0);
        }
        sums.drainReversed(law);
    }

    /** Adds the terms of u0, u0 + 2, …, where i and j count from the state (x0, x1). */
    private void addPlane(double[] tableS, double[] tableU, int u0, int x0, int x1) {
        int plane = x0 & 1;
        int row = x0 >> 1;
        int column = x1 >> 1;
        int lastRow = Math.min(v - u0, before.lastRow() - row);
        for (int i = Math.max(0, before.firstRow - row) & -ROWS; i <= lastRow; i += ROWS) {
            int most = Math.min(Math.min(i + ROWS - 1, v - u0 - i), (high - u0) >> 1);
            int end = Math.min(u0 + most, before.blockEnd(plane, row + i) - column);
            for (int j = Math.max(-most, before.blockStart(plane, row + i) - column); j <= end; j += COLUMNS) {
                int least = Math.max(0, Math.max(-j - COLUMNS + 1, j - u0));
                kernels.multiplyPacked(
                        tableS,
                        rowIndex(u0 - low, i, least),
                        tableU,
                        columnIndex(u0 - low, j, least),
                        lines,
                        most - least + 1,
                        block,
                        0);
                kernels.addWeighted(
                        block,
                        before.data,
                        before.index(plane, row + i, column + j),
                        before.stride,
                        sums.data,
                        Antidiagonals.ORIGIN + i + j,
                        sums.rowStep);
            }
        }
    }
}
