package io.flipsweep.decoder;

import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;

/**
 * Where the bits of circulant blocks lie in a mask. With m = ceil(r / 8), bit b of a block's byte i is its position
 * (i + b·m) mod r. A block takes {@link #span} bytes, so some positions occur again, and only the first place is valid.
 */
final class CirculantLayout {
    /** Multiplying by 2^SCALE / d, rounded up, divides any position by d. */
    private static final int SCALE = 42;

    /** The valid bits of a block. */
    final byte[] valid;

    private final int r;
    private final int m;
    private final int span;
    private final long overR;
    private final long overM;

    CirculantLayout(int r) {
        this.r = r;
        m = (r + 7) / 8;
        span = span(r);
        overR = (1L << SCALE) / r + 1;
        overM = (1L << SCALE) / m + 1;
        valid = new byte[span];
        for (int position = 0; position < r; position++) {
            valid[position % m] |= (byte) (1 << (position / m));
        }
    }

    /** Packed bytes are computed a little past m, since unrolling reads up to seven of them. */
    static int span(int r) {
        return Decoder.roundUp((r + 7) / 8 + 7, BitKernels.BYTES);
    }

    /** column / r. */
    int block(int column) {
        return (int) ((column * overR) >>> SCALE);
    }

    /** position / m: the bit of its byte that holds a position within a block. */
    int plane(int position) {
        return (int) ((position * overM) >>> SCALE);
    }

    /** The index of a column's bit in a mask. */
    int bitOf(int column) {
        int block = block(column);
        int position = column - block * r;
        int bit = plane(position);
        return Byte.SIZE * (block * span + position - bit * m) + bit;
    }

    /** Flips a position in the packed bytes of one block, of which the first m + 7 are kept right. */
    void toggle(byte[] packed, int position) {
        int bit = plane(position);
        int at = position - bit * m;
        if (at >= Byte.SIZE && position >= 2 * Byte.SIZE) {
            packed[at] ^= (byte) (1 << bit);
            return;
        }
        // Near the start of a plane, a position is also at the end of another.
        for (int plane = 0, first = position; plane < Byte.SIZE; plane++, first -= m) {
            first += r & first >> 31;
            for (int place = first; place < span; place += r) {
                packed[place] ^= (byte) (1 << plane);
            }
        }
    }

    /** Continues packed bytes to all r of them, and periodically for one more strip. */
    void unroll(BitKernels kernels, byte[] packed, byte[] out, int base) {
        kernels.funnel(packed, Byte.SIZE * m - r, m, out, base);
        wrap(out, base);
    }

    /** Continues the r bytes from {@code base} periodically for one more strip. */
    void wrap(byte[] bytes, int base) {
        for (int done = 0; done < span; done += r) {
            System.arraycopy(bytes, base, bytes, base + r + done, Math.min(r, span - done));
        }
    }

    int count(byte[] mask) {
        int count = 0;
        for (int base = 0; base < mask.length; base += span) {
            for (int at = 0; at < m; at += Long.BYTES) {
                count += Long.bitCount(Words.get(mask, base + at) & Words.get(valid, at));
            }
        }
        return count;
    }

    /** Lists the columns of a mask, and returns their number. */
    int list(byte[] mask, int[] columns) {
        int count = 0;
        for (int block = 0; block * span < mask.length; block++) {
            for (int at = 0; at < m; at += Long.BYTES) {
                for (long word = Words.get(mask, block * span + at) & Words.get(valid, at);
                        word != 0;
                        word &= word - 1) {
                    int bit = Long.numberOfTrailingZeros(word);
                    columns[count++] = block * r + at + (bit >> 3) + (bit & 7) * m;
                }
            }
        }
        return count;
    }
}
