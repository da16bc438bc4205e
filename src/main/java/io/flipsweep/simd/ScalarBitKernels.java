package io.flipsweep.simd;

/** {@link BitKernels} on 64-bit words. */
final class ScalarBitKernels implements BitKernels {
    @Override
    public void parity(byte[] source, int[] offsets, int from, int count, int items, int span, byte[] out, int outAt) {
        for (int item = 0; item < items; item++) {
            for (int at = 0; at < span; at += Long.BYTES) {
                long sum = 0;
                for (int k = from + item * count, end = k + count; k < end; k++) {
                    sum ^= Words.get(source, offsets[k] + at);
                }
                Words.set(out, outAt + item * span + at, sum);
            }
        }
    }

    @Override
    public void atLeast(
            byte[] source,
            int[] offsets,
            int from,
            int count,
            int items,
            int span,
            byte[] bias,
            int biasAt,
            byte[] out,
            int outAt) {
        long[] planes = new long[PLANES];
        for (int item = 0; item < items; item++) {
            for (int at = 0; at < span; at += Long.BYTES) {
                for (int p = 0; p < PLANES; p++) {
                    planes[p] = Words.get(bias, biasAt + p * BYTES + at % BYTES);
                }
                long reached = 0;
                for (int k = from + item * count, end = k + count; k < end; k += 2) {
                    long a = Words.get(source, offsets[k] + at);
                    long b = Words.get(source, offsets[k + 1] + at);
                    long carry = (a & b) | (planes[0] & (a | b));
                    planes[0] ^= a ^ b;
                    for (int p = 1; p < PLANES; p++) {
                        planes[p] ^= carry;
                        carry &= ~planes[p];
                    }
                    reached |= carry;
                }
                Words.set(out, outAt + item * span + at, reached);
            }
        }
    }

    @Override
    public void funnel(byte[] in, int inAt, int skew, int shift, int span, byte[] out, int outAt) {
        long low = Words.repeat(0xff >>> shift);
        for (int i = 0; i < span; i += Long.BYTES) {
            long down = Words.get(in, inAt + i) >>> shift;
            long up = Words.get(in, inAt + i + skew) << (8 - shift);
            Words.set(out, outAt + i, (down & low) | (up & ~low));
        }
    }
}
