package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/**
 * The step-by-step decoder (Sendrier and Vasseur). It picks an unsatisfied check and one of its bits, and flips that if its
 * counter reaches the T of {@link CounterLaws}, until no counter does. T takes the true number of wrong bits, as in its
 * authors' simulator.
 *
 * <p>A pick that flips nothing changes nothing, so those are skipped: an iteration is one flip, of a bit that is drawn among
 * those at the threshold in proportion to its counter.
 */
public record StepPolicy(Code code) implements BitPolicy {
    @Override
    public String name() {
        return "step-by-step";
    }

    /** For an odd v every flip lowers the syndrome weight, so this is no limit. */
    @Override
    public int defaultIterations() {
        return (int) Math.max(1, Math.min(code.r(), (long) code.t() * code.v()));
    }

    @Override
    public Schedule steps(Bits bits) {
        CounterLaws laws = new CounterLaws(code);
        int[] found = new int[code.n()];
        Rng rng = new Rng(0, 0);
        return new Schedule() {
            private int count;

            @Override
            public void iterate(int iteration) {
                if (iteration == 1) {
                    rng.start(bits.seed(), 0);
                }
                int threshold = laws.threshold(bits.syndromeWeight(), bits.trueWrongBits());
                bits.announce("step", threshold);
                count = bits.find(threshold, found);
                // The order makes the choice the same in every layout of the bits.
                Arrays.sort(found, 0, count);
                while (count > 0) {
                    int position = found[rng.nextInt(count)];
                    if (rng.nextInt(code.v()) < bits.counter(position)) {
                        bits.flip(position);
                        return;
                    }
                }
            }

            @Override
            public boolean isStuck() {
                return count == 0;
            }
        };
    }
}
