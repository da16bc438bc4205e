package io.flipsweep.model.second;

import static java.util.Objects.requireNonNull;

import io.flipsweep.math.Tails;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Appendix B with independent checks and no regard for (z0, z1): H_ab = Σ_u U_ab(u) · Bin(v − u, p_ab,s) ⊛ Bin(u,
 * p_ab,u).
 */
record MarginalEstimator() implements Estimator {
    @Override
    public String name() {
        return "marginal";
    }

    @Override
    public SecondIteration create(int v, boolean exact, DoubleKernels kernels) {
        return new Second(v);
    }

    @Override
    public double tileWork(double v, double wrongBits) {
        return 3e4 + 30 * v * v;
    }

    @Override
    public boolean usesChain() {
        return false;
    }

    static final class Second implements SecondIteration {
        private final int v;
        private final double[][] buffers;
        private @Nullable Cell open;

        Second(int v) {
            this.v = v;
            buffers = new double[4][v + 2];
        }

        @Override
        public StateLaw open(Cell cell, Neighbourhood around) {
            open = cell;
            return around.law();
        }

        @Override
        public boolean evaluate(TileStates region, boolean block, Costs costs) {
            Cell cell = requireNonNull(open);
            return evaluate(cell, cell.slots(), costs);
        }

        boolean evaluate(Cell cell, BitsPerCheck slots, Costs costs) {
            for (int index = 0; index < 4; index++) {
                law(cell, slots, index, costs);
            }
            return costs.settle(cell);
        }

        /** Fills the law of one class, if it is open. */
        void law(Cell cell, BitsPerCheck slots, int index, Costs costs) {
            if (costs.isOpen(index)) {
                law(cell, slots, BitClass.ALL.get(index), costs.laws[index]);
            }
        }

        /** H_ab by Horner's rule on generating functions: sum ← sum·a(x) + U(u)·b(x)^u. Entry k + 1 holds degree k. */
        private void law(Cell cell, BitsPerCheck slots, BitClass kind, double[] law) {
            double[] counters = cell.first.counterLaw(kind);
            double oddS = slots.ends(kind, 0, 1);
            double evenS = slots.ends(kind, 0, 0);
            double oddU = slots.ends(kind, 1, 1);
            double evenU = slots.ends(kind, 1, 0);
            for (double[] buffer : buffers) {
                Arrays.fill(buffer, 0);
            }
            buffers[0][1] = counters[0];
            buffers[2][1] = 1;
            int low = Tails.low(counters, 0, v, 0);
            int high = Tails.high(counters, 0, v, 0);
            for (int u = 1; u <= v; u++) {
                double[] sum = buffers[u & 1];
                double[] power = buffers[2 + (u & 1)];
                if (u <= high) {
                    timesBinomial(buffers[3 - (u & 1)], evenU, oddU, u, power);
                }
                if (u > low) {
                    timesBinomial(buffers[1 - (u & 1)], evenS, oddS, u, sum);
                }
                double weight = counters[u];
                for (int k = 1; weight > 0 && k <= u + 1; k++) {
                    sum[k] += weight * power[k];
                }
            }
            System.arraycopy(buffers[v & 1], 1, law, 0, v + 1);
        }

        private static void timesBinomial(double[] in, double even, double odd, int degree, double[] out) {
            for (int k = 1; k <= degree + 1; k++) {
                out[k] = even * in[k] + odd * in[k - 1];
            }
        }
    }
}
