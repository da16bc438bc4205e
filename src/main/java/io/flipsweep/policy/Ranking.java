package io.flipsweep.policy;

import io.flipsweep.decoder.Bits;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/** Finds the bits with the highest counters. Ties go by a hash of the trial, the iteration and the position. */
final class Ranking {
    private static final int POSITION_BITS = 30;
    private static final int COUNTER_SHIFT = 53;

    private final Bits bits;
    private final int[] found;

    /** For each bit that was found: its counter, a hash and its position, in the order of their significance. */
    private final long[] ranks;

    private long seed;
    private int count;

    Ranking(Bits bits) {
        this.bits = bits;
        found = new int[bits.length()];
        ranks = new long[bits.length()];
    }

    /**
     * Ranks at least so many bits, or all that have an unsatisfied check if those are fewer. Returns how many of the wanted
     * there are.
     *
     * @param guess a counter that they may all reach
     */
    int rank(int iteration, int wanted, int guess) {
        seed = iteration == 1 ? bits.seed() : seed;
        int threshold = Math.max(1, guess);
        count = bits.find(threshold, found);
        while (count < wanted && threshold > 1) {
            threshold = Math.max(1, threshold - 2);
            count = bits.find(threshold, found);
        }
        for (int i = 0; i < count; i++) {
            long hash = Rng.derive(seed + iteration, found[i]) >>> (Long.SIZE - COUNTER_SHIFT + POSITION_BITS);
            ranks[i] = (long) bits.counter(found[i]) << COUNTER_SHIFT | hash << POSITION_BITS | found[i];
        }
        Arrays.sort(ranks, 0, count);
        return Math.min(wanted, count);
    }

    /** The position of the bit in a place, which is 0 for the highest counter. */
    int position(int place) {
        return (int) ranks[count - 1 - place] & ((1 << POSITION_BITS) - 1);
    }

    int counter(int place) {
        return (int) (ranks[count - 1 - place] >>> COUNTER_SHIFT);
    }
}
