package io.flipsweep.decoder;

import io.flipsweep.ensemble.Overlaps;

/** What a decoder of one trial at a time offers beyond {@link Passes}: single bits, by their positions. */
public interface Bits extends Passes {
    /** The number of rows. */
    int checks();

    /** The number of columns. */
    int length();

    /** Lists the bits whose counter is at least a threshold of 1 or more, in no order, and returns their number. */
    int find(int threshold, int[] positions);

    /** A bit's counter at the last {@link #find}, until the syndrome is updated. */
    int counter(int position);

    void flip(int position);

    /** Names the flips that follow, for a trace. */
    void announce(String pass, int threshold);

    /** Whether a check is unsatisfied. */
    boolean isUnsatisfied(int row);

    /** The checks of a column. */
    int[] column(int position);

    /** The overlaps of the key, which must be circulant. */
    Overlaps overlaps();

    /** A seed for random choices. It hashes the errors, so that a pair of key and error always ends the same way. */
    long seed();

    /** The number of bits that are wrong now, which no real decoder knows. */
    int trueWrongBits();

    default int syndromeWeight() {
        return z0(0) + z1(0);
    }
}
