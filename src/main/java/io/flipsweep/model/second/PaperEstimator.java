package io.flipsweep.model.second;

import static java.util.Objects.requireNonNull;

import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.simd.DoubleKernels;
import org.jspecify.annotations.Nullable;

/** Appendices B and C: the marginal estimator with Q replaced by its law given (z0, z1). */
record PaperEstimator() implements Estimator {
    @Override
    public String name() {
        return "paper";
    }

    @Override
    public SecondIteration create(int v, boolean exact, DoubleKernels kernels) {
        return new Second(v, exact, kernels);
    }

    @Override
    public double tileWork(double v, double wrongBits) {
        return new MarginalEstimator().tileWork(v, wrongBits);
    }

    @Override
    public boolean allowsExact() {
        return true;
    }

    @Override
    public boolean tags(boolean exact, double wrongBits) {
        return exact || wrongBits <= Second.TAGGED_LIMIT;
    }

    static final class Second implements SecondIteration {
        /** Cells with at most this many wrong bits get the tagged chains; above it the tilt is as good. */
        static final int TAGGED_LIMIT = 4;

        /** The slots of the region that was evaluated last. */
        final BitsPerCheck slots = new BitsPerCheck();

        private final boolean exact;
        private final MarginalEstimator.Second marginal;
        private final TaggedChains tagged;
        private final TiltedChecks tilted = new TiltedChecks();
        private @Nullable Cell open;

        Second(int v, boolean exact, DoubleKernels kernels) {
            this.exact = exact;
            marginal = new MarginalEstimator.Second(v);
            tagged = new TaggedChains(new ChainStep(kernels, v));
        }

        @Override
        public StateLaw open(Cell cell, Neighbourhood around) {
            open = cell;
            if (isTagged(cell)) {
                return tagged.open(cell, around.budget());
            }
            tilted.open(cell);
            return around.law();
        }

        @Override
        public boolean evaluate(TileStates region, boolean block, Costs costs) {
            Cell cell = requireNonNull(open);
            if (isTagged(cell)) {
                return !block
                        && tagged.condition(region.centralZ0(), region.centralZ1(), slots)
                        && marginal.evaluate(cell, slots, costs);
            }
            if (!block) {
                tilted.condition(region.meanZ0(), region.meanZ1(), slots);
                return marginal.evaluate(cell, slots, costs);
            }
            for (int wrong = 0; wrong < 2; wrong++) {
                BitClass kind = BitClass.ALL.get(wrong);
                tilted.condition(region.worstZ0(kind), region.worstZ1(kind), slots);
                marginal.law(cell, slots, wrong, costs);
                marginal.law(cell, slots, 2 + wrong, costs);
            }
            return costs.settle(cell);
        }

        private boolean isTagged(Cell cell) {
            return exact || cell.wrongBits() <= TAGGED_LIMIT;
        }
    }
}
