package io.flipsweep.model.second;

import static java.util.Objects.requireNonNull;

import io.flipsweep.math.Pmf;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.simd.DoubleKernels;
import org.jspecify.annotations.Nullable;

/**
 * Appendix D: the paper's estimator, conditioned on the counters adding up as a regular matrix makes them. It is not
 * conservative. The appendix gives no leftover, so that stays the paper estimator's.
 */
record RegularEstimator() implements Estimator {
    @Override
    public String name() {
        return "regular";
    }

    @Override
    public SecondIteration create(int v, boolean exact, DoubleKernels kernels) {
        return new Second(v, exact, kernels);
    }

    @Override
    public double tileWork(double v, double wrongBits) {
        return baseline().tileWork(v, wrongBits)
                + (2e5 * v * v + v * Math.pow(v * wrongBits, 2) * wrongBits * v * v / 2);
    }

    @Override
    public boolean conservative() {
        return false;
    }

    @Override
    public boolean allowsExact() {
        return true;
    }

    @Override
    public boolean tags(boolean exact, double wrongBits) {
        return baseline().tags(exact, wrongBits);
    }

    @Override
    public boolean smallCodesOnly() {
        return true;
    }

    @Override
    public Estimator baseline() {
        return new PaperEstimator();
    }

    static final class Second implements SecondIteration {
        /** A state with many wrong bits that fails this surely keeps the unconditioned figure; its sums cost the most. */
        private static final double HOPELESS = 0.99;

        private final PaperEstimator.Second paper;
        private @Nullable Cell open;

        Second(int v, boolean exact, DoubleKernels kernels) {
            paper = new PaperEstimator.Second(v, exact, kernels);
        }

        @Override
        public StateLaw open(Cell cell, Neighbourhood around) {
            open = cell;
            return paper.open(cell, around);
        }

        @Override
        public boolean evaluate(TileStates region, boolean block, Costs costs) {
            if (!paper.evaluate(region, block, costs)) {
                return false;
            }
            Cell cell = requireNonNull(open);
            if (cell.wrongBits() > PaperEstimator.Second.TAGGED_LIMIT && costs.failure[costs.best()] > HOPELESS) {
                return true;
            }
            double[][][] laws = new double[4][][];
            int[] sizes = new int[4];
            for (BitClass kind : BitClass.ALL) {
                laws[kind.index()] = pairLaw(cell, kind);
                sizes[kind.index()] = cell.size(kind);
            }
            // Where the constraint cannot be met at all, the unconditioned figure stands.
            new CounterSums(laws, sizes, cell.first.code().w(), region.centralZ0(), region.centralZ1())
                    .condition(costs.failure);
            return true;
        }

        /** μ_ab: the law of a bit's unsatisfied checks on side s and on side u. */
        private double[][] pairLaw(Cell cell, BitClass kind) {
            int v = cell.first.code().v();
            BitsPerCheck slots = paper.slots;
            double[][] law = new double[v + 1][v + 1];
            for (int u = 0; u <= v; u++) {
                double weight = cell.first.counterLaw(kind)[u];
                if (weight > 0) {
                    Pmf onS = Pmf.binomial(v - u, slots.ends(kind, 0, 1), slots.ends(kind, 0, 0));
                    Pmf onU = Pmf.binomial(u, slots.ends(kind, 1, 1), slots.ends(kind, 1, 0));
                    for (int s = onS.from(); s <= onS.to(); s++) {
                        for (int x = onU.from(); x <= onU.to(); x++) {
                            law[s][x] += weight * onS.at(s) * onU.at(x);
                        }
                    }
                }
            }
            return law;
        }
    }
}
