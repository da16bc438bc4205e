package io.flipsweep.rare.anneal;

import java.util.stream.IntStream;

/** A number for each pass, four of them in a long, so that one addition serves four passes. */
final class Lanes {
    static final int PER_WORD = 4;
    static final int BITS = 16;
    static final long ONES = 0x0001000100010001L;

    /** For a set of eight passes, the first four spread over the lanes' low bytes, and the others over their high ones. */
    static final long[] BYTES = IntStream.range(0, 256)
            .mapToLong(passes -> spread(passes, 0) | spread(passes, 1) << Byte.SIZE)
            .toArray();

    private Lanes() {}

    /** A 1 for each of a word's passes that is in a set. */
    static long spread(int passes, int word) {
        return (passes >> (PER_WORD * word) & 15) * 0x0000200040008001L & ONES;
    }

    /** A pass's number, among the words from an index on. */
    static int get(long[] words, int at, int pass) {
        return (char) (words[at + (pass >> 2)] >>> (BITS * pass));
    }
}
