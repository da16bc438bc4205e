package io.flipsweep.decoder;

import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
import java.util.Arrays;

/** Counts, for each of the 512 lanes of a strip, the strips that have a one there. */
final class LaneCounter {
    private final long[] planes = new long[Integer.SIZE];

    /** Counts the ones that both arrays have in their first {@code strips} strips. */
    void count(byte[] bits, byte[] mask, int strips, int[] counts) {
        int step = BitKernels.BYTES;
        int end = strips * step;
        for (int word = 0; word < step; word += Long.BYTES) {
            Arrays.fill(planes, 0);
            long ones = 0;
            long twos = 0;
            int at = word;
            for (; at + 3 * step < end; at += 4 * step) {
                long a = both(bits, mask, at);
                long b = both(bits, mask, at + step);
                long low = (a & b) | (ones & (a ^ b));
                ones ^= a ^ b;
                a = both(bits, mask, at + 2 * step);
                b = both(bits, mask, at + 3 * step);
                long high = (a & b) | (ones & (a ^ b));
                ones ^= a ^ b;
                add((low & high) | (twos & (low ^ high)), 2);
                twos ^= low ^ high;
            }
            planes[0] = ones;
            planes[1] = twos;
            for (; at < end; at += step) {
                add(both(bits, mask, at), 0);
            }
            Arrays.fill(counts, 8 * word, 8 * word + Long.SIZE, 0);
            for (int plane = 0; strips >> plane != 0; plane++) {
                for (long rest = planes[plane]; rest != 0; rest &= rest - 1) {
                    counts[8 * word + Long.numberOfTrailingZeros(rest)] += 1 << plane;
                }
            }
        }
    }

    private static long both(byte[] bits, byte[] mask, int at) {
        return Words.get(bits, at) & Words.get(mask, at);
    }

    private void add(long value, int from) {
        long carry = value;
        for (int plane = from; carry != 0; plane++) {
            planes[plane] ^= carry;
            carry &= ~planes[plane];
        }
    }
}
