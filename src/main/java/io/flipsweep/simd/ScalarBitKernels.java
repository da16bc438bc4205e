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
                Words.set(
                        out,
                        outAt + item * span + at,
                        count(source, at, offsets, from + item * count, count, bias, biasAt, planes));
            }
        }
    }

    @Override
    public void atLeastTwice(
            byte[] source, int[] offsets, int count, int items, int span, byte[] bias, byte[] out, byte[] above) {
        long[] planes = new long[PLANES];
        for (int to = 0; to < items * span; to += Long.BYTES) {
            long reached = count(source, to % span, offsets, to / span * count, count, bias, 0, planes);
            long beyond = planes[0] & planes[1];
            for (int p = 2; p < PLANES; p++) {
                beyond |= planes[p];
            }
            Words.set(out, to, reached);
            Words.set(above, to, reached & beyond);
        }
    }

    @Override
    public void atLeastWithin(
            byte[] source, int[] offsets, int count, int items, int span, byte[] bias, byte[] out, byte[] within) {
        long[] planes = new long[PLANES];
        for (int to = 0; to < items * span; to += Long.BYTES) {
            if (Words.get(within, to) != 0) {
                Words.set(out, to, count(source, to % span, offsets, to / span * count, count, bias, 0, planes));
            }
        }
    }

    /** Returns the bits of one word that reach their threshold, and leaves in the planes by how much they exceed it. */
    private static long count(
            byte[] source, int at, int[] offsets, int from, int count, byte[] bias, int biasAt, long[] planes) {
        for (int p = 0; p < PLANES; p++) {
            planes[p] = Words.get(bias, biasAt + p * BYTES + at % BYTES);
        }
        long reached = 0;
        for (int k = from; k < from + count; k += 2) {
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
        return reached;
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
