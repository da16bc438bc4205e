package io.flipsweep.simd;

import org.jspecify.annotations.Nullable;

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
    public void atLeastInBlocks(
            Blocks blocks, byte[] bias, byte[] out, byte @Nullable [] above, byte @Nullable [] within) {
        long[] planes = new long[PLANES];
        for (int item = 0; item < blocks.items(); item++) {
            for (int at = 0, to = item * blocks.span(); at < blocks.length(); at += Long.BYTES, to += Long.BYTES) {
                if (within != null && Words.get(within, to) == 0) {
                    continue;
                }
                long reached = count(
                        blocks.source(), at, blocks.offsets(), item * blocks.count(), blocks.count(), bias, 0, planes);
                Words.set(out, to, reached);
                if (above != null) {
                    long beyond = planes[0] & planes[1];
                    for (int p = 2; p < PLANES; p++) {
                        beyond |= planes[p];
                    }
                    Words.set(above, to, reached & beyond);
                }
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
    public void funnel(byte[] in, int skew, int length, byte[] out, int outAt) {
        for (int shift = 0; shift < Byte.SIZE; shift++) {
            long low = Words.repeat(0xff >>> shift);
            for (int i = 0; i < length; i += Long.BYTES) {
                long down = Words.get(in, i) >>> shift;
                long up = Words.get(in, i + skew) << (Byte.SIZE - shift);
                Words.set(out, outAt + shift * length + i, (down & low) | (up & ~low));
            }
        }
    }
}
