package io.flipsweep.policy;

import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import java.util.Arrays;

/**
 * Any policy, with the last step of Baldelli, De Zuane, Baldi and Santini. The near-codeword {h + j} in a block with the
 * support {h} has the syndrome {2h + j}. If an iteration ends on such a syndrome, that near-codeword is flipped.
 */
public record AwarePolicy(Policy inner) implements BitPolicy {
    public static final String SUFFIX = " near-codeword-aware";

    @Override
    public String name() {
        return inner.name() + SUFFIX;
    }

    @Override
    public String identity() {
        return inner.identity() + SUFFIX;
    }

    @Override
    public int defaultIterations() {
        return inner.defaultIterations();
    }

    @Override
    public boolean needsCirculant() {
        return true;
    }

    @Override
    public Schedule steps(Bits bits) {
        Schedule schedule = inner.schedule(bits);
        return new Schedule() {
            @Override
            public void iterate(int iteration) {
                schedule.iterate(iteration);
                bits.updateSyndrome();
                if (bits.syndromeWeight() == bits.columnWeights()[0]) {
                    clearNearCodeword(bits);
                }
            }

            @Override
            public boolean isStuck() {
                return schedule.isStuck();
            }
        };
    }

    /** One unsatisfied check s leaves v shifts j = s − 2h to try in each block. */
    private static void clearNearCodeword(Bits bits) {
        int r = bits.checks();
        int row = 0;
        while (!bits.isUnsatisfied(row)) {
            row++;
        }
        for (int base = 0; base < bits.length(); base += r) {
            int[] support = bits.column(base);
            for (int element : support) {
                int shift = Math.floorMod(row - 2 * element, r);
                if (isSyndrome(bits, support, shift)) {
                    bits.announce("near", 0);
                    for (int other : support) {
                        bits.flip(base + (other + shift) % r);
                    }
                    return;
                }
            }
        }
    }

    /** For an even r, two elements that lie r/2 apart cancel, and the syndrome is lighter than v. */
    private static boolean isSyndrome(Bits bits, int[] support, int shift) {
        int r = bits.checks();
        for (int element : support) {
            if (!bits.isUnsatisfied((2 * element + shift) % r)) {
                return false;
            }
        }
        return Arrays.stream(support).map(element -> 2 * element % r).distinct().count() == support.length;
    }

    @Override
    public long passes(int iterations) {
        return inner.passes(iterations);
    }
}
