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
 */
public final class LastColumn {
    private static final int CACHE_BITS = 7;

    private final DoubleKernels kernels;
    private final int v;
    private final int stride;
    private final Side[] sides = new Side[2];
    private final Antidiagonals sums;

    private StateLaw before = new StateLaw();
    private int low;
    private int high;

    /** One side's factor for every (u, c), kept for the z that were asked for last. */
    private final class Side {
        final Collisions collisions = new Collisions(kernels, v);
        final double[][] tables = new double[1 << CACHE_BITS][0];
        final int[] keys = new int[1 << CACHE_BITS];

        /** A factor for each number of flips on this side. Side s carries U(u). */
        final double[] weights = new double[v + 1];

        double[] table(int z, boolean satisfied) {
            int slot = (z * 0x9e3779b9) >>> (Integer.SIZE - CACHE_BITS);
            if (keys[slot] != z) {
                keys[slot] = z;
                int size = (high - low + 1) * stride;
                if (tables[slot].length < size) {
                    tables[slot] = new double[size];
                }
                fill(tables[slot], z, satisfied);
            }
            return tables[slot];
        }

        private void fill(double[] table, int z, boolean satisfied) {
            int most = satisfied ? v - low : high;
            int from = Math.max(Math.max(0, z - most), 2 * (satisfied ? before.firstRow : before.firstColumn));
            int to = Math.min(z + most, 2 * (satisfied ? before.lastRow() : before.lastColumn()) + 1);
            Arrays.fill(table, 0, (high - low + 1) * stride, 0);
            for (int source = from; source <= to; source++) {
                if (satisfied) {
                    collisions.arrivals(source, z, v - high, most, weights, table, most * stride, -stride);
                } else {
                    collisions.arrivals(source, z, low, most, weights, table, -low * stride, stride);
                }
            }
        }
    }

    public LastColumn(int v, DoubleKernels kernels) {
        this.kernels = kernels;
        this.v = v;
        stride = Collisions.stride(v) - Collisions.PAD;
        sums = new Antidiagonals(v);
        Arrays.setAll(sides, side -> new Side());
        Arrays.fill(sides[1].weights, 1);
    }

    /** Moves to a cell. The counters that a chain step of the same budget prunes are left out. */
    public void open(Cell cell, BitClass kind, StateLaw lacking, double budget) {
        before = lacking;
        double[] counters = cell.first.counterLaw(kind);
        Arrays.setAll(sides[0].weights, flips -> counters[v - flips]);
        low = Tails.low(counters, 0, v, budget / 16);
        high = Tails.high(counters, low, v, budget / 16);
        double[] odds = cell.lastStepOdds(kind);
        for (int side = 0; side < 2; side++) {
            sides[side].collisions.reset(cell.first.checks(side), odds[side]);
            Arrays.fill(sides[side].keys, -1);
        }
    }

    /** Writes the law of the counter at a state to law[0..v], not normalised. */
    public void law(int z0, int z1, double[] law) {
        double[] tableS = sides[0].table(z0, true);
        double[] tableU = sides[1].table(z1, false);
        // From u to u + 2 the source state stays in its plane, one row down and one column back.
        for (int u = low; u <= Math.min(high, low + 1); u++) {
            int plane = (z0 - v + u) & 1;
            int row = (z0 - v + u) >> 1;
            int column = (z1 - u) >> 1;
            for (int c1 = 0; c1 <= high; c1 += DoubleKernels.COLUMNS) {
                int least = Math.max(Math.max(0, (c1 - u + 1) >> 1), column + c1 - before.lastColumn());
                int most = Math.min((high - u) >> 1, column + c1 + DoubleKernels.COLUMNS - 1 - before.firstColumn);
                int diagonal = row + column + c1;
                int skipped = Math.max(0, before.leastDiagonal - diagonal - DoubleKernels.COLUMNS + 1);
                int last = Math.min(v - u, before.mostDiagonal - diagonal);
                for (int c0 = skipped; c0 <= last && least <= most; c0 += DoubleKernels.ROWS) {
                    int from = Math.max(least, before.firstRow - row - c0 - DoubleKernels.ROWS + 1);
                    int to = Math.min(Math.min(most, (v - u - c0) >> 1), before.lastRow() - row - c0);
                    if (from <= to) {
                        int at = (u - low + 2 * from) * stride;
                        kernels.multiplyWeighted(
                                tableS,
                                at + c0,
                                tableU,
                                at + c1,
                                2 * stride,
                                before.data,
                                before.index(plane, row + c0 + from, column + c1 - from),
                                before.stride,
                                before.stride - 1,
                                to - from + 1,
                                sums.data,
                                c0 + c1,
                                sums.rowStep);
                    }
                }
            }
        }
        sums.drainReversed(law);
    }
}
