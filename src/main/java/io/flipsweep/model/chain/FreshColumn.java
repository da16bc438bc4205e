package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.simd.DoubleKernels;

/**
 * The second counter of a bit that is right after the first iteration. Its column was not added to the syndrome, and
 * probes it: H = Σ_u U(u) · κ(r − y, z0, v − u, ρ_s) ⊛ κ(y, z1, u, ρ_u).
 *
 * <p>The sum over u is a matrix product of the two sides' rows, and H is the sums of its antidiagonals.
 */
public final class FreshColumn {
    private final DoubleKernels kernels;
    private final int v;
    private final int stride;
    private final Collisions satisfied;
    private final Collisions unsatisfied;
    private final double[] rowsS;
    private final double[] rowsU;
    private final Antidiagonals sums;
    private double[] counters = new double[0];
    private int low;
    private int high;
    private int builtZ0;
    private int builtZ1;

    public FreshColumn(int v, DoubleKernels kernels) {
        this.kernels = kernels;
        this.v = v;
        stride = Collisions.stride(v);
        satisfied = new Collisions(kernels, v);
        unsatisfied = new Collisions(kernels, v);
        rowsS = new double[(v + 1) * stride];
        rowsU = new double[(v + 1) * stride];
        sums = new Antidiagonals(v);
    }

    public void open(FirstIteration first, BitClass kind, double oddsS, double oddsU) {
        counters = first.counterLaw(kind);
        low = Tails.low(counters, 0, v, 0);
        high = Tails.high(counters, low, v, 0);
        satisfied.reset(first.checks(0), oddsS, v - low);
        unsatisfied.reset(first.checks(1), oddsU, high);
        builtZ0 = -1;
        builtZ1 = -1;
    }

    /** Writes the law of the counter at a state to law[0..v]. */
    public void law(int z0, int z1, double[] law) {
        for (int u = low; u <= high && z0 != builtZ0; u++) {
            satisfied.row(z0, v - u, counters[u], rowsS, u * stride);
        }
        for (int u = low; u <= high && z1 != builtZ1; u++) {
            unsatisfied.row(z1, u, 1, rowsU, u * stride);
        }
        builtZ0 = z0;
        builtZ1 = z1;
        for (int d1 = 0; d1 <= high; d1 += DoubleKernels.COLUMNS) {
            int from = Math.max(low, d1);
            for (int d0 = 0; d0 <= v - from && from <= high; d0 += DoubleKernels.ROWS) {
                kernels.multiply(
                        rowsS,
                        from * stride + d0,
                        stride,
                        rowsU,
                        from * stride + d1,
                        stride,
                        Math.min(high, v - d0) - from + 1,
                        sums.data,
                        Antidiagonals.ORIGIN + d0 + d1,
                        sums.rowStep);
            }
        }
        sums.drainReversed(law);
    }
}
