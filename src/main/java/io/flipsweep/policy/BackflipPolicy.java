package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Counting;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Backflip and Backflip2 (Sendrier and Vasseur). Every one of the estimate lives for 1 to 5 iterations, the longer the higher
 * its counter was, and is then taken back. With t' = t less the estimate's weight:
 *
 * <ul>
 *   <li>Backflip flips at the T of {@link CounterLaws}, for floor(a·(counter − T) + b) iterations.
 *   <li>Backflip2 flips for k iterations at the least counter from which r·Bin(v, π0) stays at most a / b^(k − 1).
 * </ul>
 *
 * @param second whether it is Backflip2
 * @param given whether the user gave a and b
 */
public record BackflipPolicy(Code code, boolean second, double a, double b, boolean given) implements BitPolicy {
    private static final int LONGEST = 5;
    private static final double[][] LEVELS = {{0.45, 1.1}, {0.36, 1.41}, {0.45, 1}};

    static Policies.Entry entry(boolean second) {
        String form = kind(second) + ":A,B";
        return new Policies.Entry(List.of(kind(second), form), (argument, choice) -> {
            Code code = choice.regularFor(kind(second));
            if (argument.isEmpty()) {
                double[] usual = second ? new double[] {4, 4} : LEVELS[BikeLevels.nearest(code.v())];
                return new BackflipPolicy(code, second, usual[0], usual[1], false);
            }
            Coefficients numbers = Coefficients.of(form, argument);
            return new BackflipPolicy(code, second, numbers.positive(0), numbers.positive(1), true);
        });
    }

    private static String kind(boolean second) {
        return second ? "backflip2" : "backflip";
    }

    @Override
    public String name() {
        return given ? Coefficients.name(kind(second), a, b) : kind(second);
    }

    @Override
    public int defaultIterations() {
        return 7;
    }

    @Override
    public Optional<String> misfit(CodeChoice choice) {
        return given || second ? Optional.empty() : BikeLevels.misfit(name(), choice);
    }

    @Override
    public Schedule steps(Bits bits) {
        return new Steps(bits);
    }

    private final class Steps implements Schedule {
        private final Bits bits;
        private final Estimate estimate;
        private final CounterLaws laws = new CounterLaws(code);
        private final int[] found = new int[code.n()];
        private final int[] expiry = new int[code.n()];
        private final double[] logWays = IntStream.rangeClosed(0, code.v())
                .mapToDouble(c -> Math.log(code.r()) + Counting.logChoose(code.v(), c))
                .toArray();

        /** Backflip2's threshold for each lifetime, less 1. */
        private final int[] thresholds = new int[LONGEST];

        Steps(Bits bits) {
            this.bits = bits;
            estimate = new Estimate(bits);
        }

        @Override
        public void iterate(int iteration) {
            if (iteration == 1) {
                estimate.clear();
            }
            int wrong = Math.max(1, code.t() - estimate.weight());
            int threshold = second ? setThresholds(wrong) : laws.threshold(bits.syndromeWeight(), wrong);
            bits.announce("flip", threshold);
            for (int i = bits.find(threshold, found) - 1; i >= 0; i--) {
                if (!estimate.has(found[i])) {
                    expiry[found[i]] = iteration + lifetime(bits.counter(found[i]), threshold);
                }
                estimate.flip(found[i]);
            }
            bits.updateSyndrome();
            if (bits.syndromeWeight() > 0) {
                bits.announce("undo", 0);
                for (int i = estimate.weight() - 1; i >= 0; i--) {
                    if (expiry[estimate.one(i)] == iteration) {
                        estimate.flip(estimate.one(i));
                    }
                }
            }
        }

        /** Returns the first. */
        private int setThresholds(int wrong) {
            int v = code.v();
            double p0 = laws.ofRightBit(bits.syndromeWeight(), wrong);
            double unsatisfied = Math.log(p0);
            double satisfied = Math.log1p(-p0);
            for (int k = 0; k < LONGEST; k++) {
                double limit = Math.log(a) - k * Math.log(b);
                int counter = v;
                while (p0 < 1
                        && counter > (v + 1) / 2
                        && !(logWays[counter] + counter * unsatisfied + (v - counter) * satisfied > limit)) {
                    counter--;
                }
                thresholds[k] = Math.min(counter + 1, v);
            }
            return thresholds[0];
        }

        private int lifetime(int counter, int threshold) {
            if (!second) {
                return Math.max(1, Math.min(LONGEST, (int) (a * (counter - threshold) + b)));
            }
            int lifetime = LONGEST;
            while (counter < thresholds[lifetime - 1]) {
                lifetime--;
            }
            return lifetime;
        }
    }
}
