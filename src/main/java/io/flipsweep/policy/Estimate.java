package io.flipsweep.policy;

import io.flipsweep.decoder.Bits;

/** The ones of a decoder's estimate of the error, for a policy that treats them apart from the zeros. */
final class Estimate {
    private final Bits bits;
    private final int[] ones;

    /** For each position, 1 + its index among the ones; 0 for a zero. */
    private final int[] places;

    private int weight;

    Estimate(Bits bits) {
        this.bits = bits;
        ones = new int[bits.length()];
        places = new int[bits.length()];
    }

    /** Starts a trial. */
    void clear() {
        while (weight > 0) {
            places[ones[--weight]] = 0;
        }
    }

    int weight() {
        return weight;
    }

    /** The position of a one. Flipping it moves the last one to its index. */
    int one(int index) {
        return ones[index];
    }

    boolean has(int position) {
        return places[position] > 0;
    }

    void flip(int position) {
        bits.flip(position);
        if (has(position)) {
            int last = ones[--weight];
            ones[places[position] - 1] = last;
            places[last] = places[position];
            places[position] = 0;
        } else {
            ones[weight++] = position;
            places[position] = weight;
        }
    }
}
