package io.flipsweep.model.second;

import static java.util.Objects.requireNonNull;

import io.flipsweep.model.chain.FreshColumn;
import io.flipsweep.model.chain.LastColumn;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.simd.DoubleKernels;
import io.flipsweep.text.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The second counters read off the chain itself, each class at the state of the region that is worst for it. */
record TightEstimator() implements Estimator {
    @Override
    public String name() {
        return "tight";
    }

    @Override
    public SecondIteration create(int v, boolean exact, DoubleKernels kernels) {
        return new Second(v, kernels);
    }

    @Override
    public double tileWork(double v, double wrongBits) {
        return 1e4 + 0.5 * v * v * v;
    }

    @Override
    public boolean readsLawsOffChain() {
        return true;
    }

    /** It lies further below the marginal estimator, the deeper the rate is for its v. */
    @Override
    public double guess(double marginalRate, int v) {
        double bitsPerCheck = Numbers.log2(marginalRate) / v;
        return Math.pow(marginalRate, v > 32 ? Math.min(1.4, 1 + bitsPerCheck * bitsPerCheck / 32) : 1.4);
    }

    static final class Second implements SecondIteration {
        private final FreshColumn[] right = new FreshColumn[2];
        private final LastColumn[] wrong = new LastColumn[2];
        private @Nullable Cell open;

        Second(int v, DoubleKernels kernels) {
            Arrays.setAll(right, i -> new FreshColumn(v, kernels));
            Arrays.setAll(wrong, i -> new LastColumn(v, kernels));
        }

        @Override
        public StateLaw open(Cell cell, Neighbourhood around) {
            open = cell;
            BitsPerCheck slots = cell.slots();
            for (BitClass kind : BitClass.ALL) {
                int value = kind.index() / 2;
                if (!kind.wrong()) {
                    right[value].open(cell.first, kind, slots.odds(kind, 0), slots.odds(kind, 1));
                } else if (cell.size(kind) > 0) {
                    wrong[value].open(
                            cell,
                            kind,
                            kind.error() ? around.withoutMissed() : around.withoutFalseFlip(),
                            around.budget());
                }
            }
            return around.law();
        }

        @Override
        public boolean evaluate(TileStates region, boolean block, Costs costs) {
            Cell cell = requireNonNull(open);
            for (int index = 0; index < 4; index++) {
                BitClass kind = BitClass.ALL.get(index);
                if (cell.size(kind) == 0 || !costs.isOpen(index)) {
                    continue;
                }
                if (kind.wrong()) {
                    wrong[index / 2].law(region.worstZ0(kind), region.worstZ1(kind), costs.laws[index]);
                } else {
                    right[index / 2].law(region.worstZ0(kind), region.worstZ1(kind), costs.laws[index]);
                }
            }
            return costs.settle(cell);
        }
    }
}
