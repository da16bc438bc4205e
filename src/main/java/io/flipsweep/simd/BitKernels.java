package io.flipsweep.simd;

import org.jspecify.annotations.Nullable;

/**
 * The bit-sliced loops of the decoders. Each works on {@code items} strips of {@code span} bytes, a multiple of {@link
 * #BYTES}. Strip i of the output starts at outAt + i·span, and is made from the {@code count} strips of the source that
 * start at offsets[from + i·count + k]. Callers pad the count with strips of zeros: to a multiple of {@link #GROUP}, and for counters to {@link #padded}.
 */
public interface BitKernels {
    /** The widest vector, in bytes. */
    int BYTES = 64;

    /** Strips that are added in one step. */
    int GROUP = 4;

    /** From this many strips on, counters take two groups in a step. */
    int TINY = 32;

    /** Bits in a counter. */
    int PLANES = 9;

    /** How far the second threshold of {@link #atLeastInBlocks} lies above the first. */
    int GAP = 3;

    /** The strips of the counters of circulant blocks. */
    record Blocks(byte[] source, int[] offsets, int count, int items, int span, int length) {}

    static int padded(int count) {
        int unit = count + GROUP <= TINY ? GROUP : 2 * GROUP;
        return (count + unit - 1) & -unit;
    }

    /** The exclusive or of the strips. */
    void parity(byte[] source, int[] offsets, int from, int count, int items, int span, byte[] out, int outAt);

    /**
     * Sets each bit at which at least its threshold of the strips have a one. Bit p of 2^PLANES − threshold is in the
     * {@link #BYTES} bytes of {@code bias} that start at biasAt + p·BYTES, so a threshold is in 1..2^PLANES.
     */
    void atLeast(
            byte[] source,
            int[] offsets,
            int from,
            int count,
            int items,
            int span,
            byte[] bias,
            int biasAt,
            byte[] out,
            int outAt);

    /**
     * {@link #atLeast} from the start of every array, for only the first {@code length} bytes of each strip.
     *
     * @param above if given, it gets the same for thresholds that are {@link #GAP} higher
     * @param within if given, only the bits that it has need be right
     */
    void atLeastInBlocks(Blocks blocks, byte[] bias, byte[] out, byte @Nullable [] above, byte @Nullable [] within);

    /**
     * out[outAt + s·length + i] = in[i] >>> s | in[i + skew] << (8 − s), bytewise, for s under 8 and i under the length.
     * Up to {@link #BYTES} more are read and written after the end.
     */
    void funnel(byte[] in, int skew, int length, byte[] out, int outAt);
}
