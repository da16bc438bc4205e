package io.flipsweep.simd;

/**
 * The bit-sliced loops of the decoders. Each works on {@code items} strips of {@code span} bytes, a multiple of {@link
 * #BYTES}. Strip i of the output starts at outAt + i·span, and is made from the {@code count} strips of the source that
 * start at offsets[from + i·count + k]. The count is a multiple of {@link #GROUP}; callers pad with a strip of zeros.
 */
public interface BitKernels {
    /** The widest vector, in bytes. */
    int BYTES = 64;

    /** Strips that are added in one step. */
    int GROUP = 8;

    /** Bits in a counter. */
    int PLANES = 9;

    /** How far the second threshold of {@link #atLeastTwice} lies above the first. */
    int GAP = 3;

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

    /** {@link #atLeast} from the start of every array, and in the same pass, {@code above} for thresholds that are {@link #GAP} higher. */
    void atLeastTwice(
            byte[] source, int[] offsets, int count, int items, int span, byte[] bias, byte[] out, byte[] above);

    /** {@link #atLeast} from the start of every array, of which only the bits that {@code within} has need be right. */
    void atLeastWithin(
            byte[] source, int[] offsets, int count, int items, int span, byte[] bias, byte[] out, byte[] within);

    /** out[outAt + i] = in[inAt + i] >>> shift | in[inAt + i + skew] << (8 − shift), bytewise, for i under span. */
    void funnel(byte[] in, int inAt, int skew, int shift, int span, byte[] out, int outAt);
}
