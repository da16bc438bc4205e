package io.flipsweep.decoder;

import io.flipsweep.code.Matrix;
import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
import io.flipsweep.trial.TrialSpec;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one trial on circulant blocks.
 *
 * <p>A vector x of r bits is packed with m = ceil(r / 8) so that bit b of byte i is x[(i + b·m) mod r]. Continued for
 * all i up to r and beyond, this makes every rotation of x a byte offset. A syndrome is then the exclusive or of one
 * strip of the key for each wrong bit, and a block's counters are the sum of v strips of the syndrome.
 */
public final class CirculantDecoder extends Decoder {
    private final int r;
    private final int v;
    private final int blocks;
    private final int m;
    private final int span;
    private final int unrolledLength;
    private final int padded;
    private final long errorKey;
    private final Rng rng = new Rng(0, 0);

    /** The unrolled first column of each block, then a strip of zeros. */
    private final byte[] key;

    /** The unrolled syndrome, then a strip of zeros. */
    private final byte[] unrolled;

    private final byte[] syndrome;
    private final byte[] firstSyndrome;
    private final byte[] valid;
    private final byte[][] biases;
    private final int[] supports;
    private final int[] strips;
    private final int[] busyWords;
    private final @Nullable PlantedErrors planted;
    private final int[] errors;
    private boolean stale;

    public CirculantDecoder(TrialSpec spec, BitKernels kernels) {
        super(
                spec,
                kernels,
                1,
                spec.code().n() / spec.code().r() * span(spec.code().r()),
                new int[] {spec.code().v()});
        r = spec.code().r();
        v = spec.code().v();
        blocks = spec.code().n() / r;
        m = (r + 7) / 8;
        span = span(r);
        unrolledLength = r + span + BitKernels.BYTES;
        padded = roundUp(v, BitKernels.GROUP);
        errorKey = spec.key(TrialSpec.Stream.ERRORS);
        key = new byte[blocks * unrolledLength + span];
        unrolled = new byte[unrolledLength + span];
        syndrome = new byte[span + Long.BYTES];
        firstSyndrome = new byte[span];
        valid = new byte[span];
        for (int position = 0; position < r; position++) {
            valid[position % m] |= (byte) (1 << (position / m));
        }
        biases = new byte[v + 2][BitKernels.PLANES * BitKernels.BYTES];
        for (int threshold = 1; threshold <= v + 1; threshold++) {
            for (int at = 0; at < biases[threshold].length; at++) {
                biases[threshold][at] = (byte) -((bias(threshold) >> (at / BitKernels.BYTES)) & 1);
            }
        }
        supports = new int[blocks * padded];
        Arrays.fill(supports, unrolledLength);
        strips = new int[spec.code().n() + BitKernels.GROUP];
        busyWords = new int[span / Long.BYTES + 1];
        errors = new int[spec.code().t()];
        planted = spec.planted() ? new PlantedErrors(spec) : null;
        Matrix matrix = spec.code().matrix();
        for (int block = 0; matrix != null && block < blocks; block++) {
            for (int k = 0; k < v; k++) {
                addToKey(block, k, matrix.supports()[block][k]);
            }
            wrap(key, block * unrolledLength);
        }
    }

    /** Packed bytes are computed a little past m, since unrolling reads up to seven of them. */
    private static int span(int r) {
        return roundUp((r + 7) / 8 + 7, BitKernels.BYTES);
    }

    @Override
    public void load(long trial) {
        rng.start(errorKey, trial);
        for (int block = 0; block < blocks && spec.code().matrix() == null; block++) {
            int base = block * unrolledLength;
            Arrays.fill(key, base, base + r, (byte) 0);
            for (int k = 0; k < v; ) {
                int row = rng.nextInt(r);
                if ((key[base + row] & 1) == 0) {
                    addToKey(block, k++, row);
                }
            }
            wrap(key, base);
        }
        Arrays.fill(wrong, (byte) 0);
        int count = 0;
        if (planted != null) {
            planted.draw(rng, supports, padded, errors);
            while (count < errors.length) {
                count += addError(count, errors[count] / r, errors[count] % r);
            }
        }
        while (count < errors.length) {
            count += addError(count, rng.nextInt(blocks), rng.nextInt(r));
        }
        sumStrips(count);
        int weight = 0;
        for (int at = 0; at < m; at += Long.BYTES) {
            long word = Words.get(syndrome, at) & Words.get(valid, at);
            Words.set(firstSyndrome, at, word);
            weight += Long.bitCount(word);
        }
        y[0] = weight;
    }

    private void addToKey(int block, int k, int row) {
        supports[block * padded + k] = row;
        int base = block * unrolledLength;
        for (int bit = 0, at = row; bit < 8; bit++) {
            key[base + at] |= (byte) (1 << bit);
            at -= m;
            at += r & at >> 31;
        }
    }

    /** Returns 1, or 0 if the bit is an error already. */
    private int addError(int count, int block, int position) {
        int bit = position / m;
        int at = block * span + position - bit * m;
        int fresh = ~wrong[at] >> bit & 1;
        wrong[at] |= (byte) (1 << bit);
        strips[count] = block * unrolledLength + r - position;
        return fresh;
    }

    /** Continues the r bytes from {@code base} periodically for one more strip. */
    private void wrap(byte[] bytes, int base) {
        for (int done = 0; done < span; done += r) {
            System.arraycopy(bytes, base, bytes, base + r + done, Math.min(r, span - done));
        }
    }

    private void sumStrips(int count) {
        int whole = roundUp(count, BitKernels.GROUP);
        for (int k = count; k < whole; k++) {
            strips[k] = blocks * unrolledLength;
        }
        kernels.parity(key, strips, 0, whole, 1, span, syndrome, 0);
        stale = true;
    }

    @Override
    public void updateSyndrome() {
        int count = 0;
        for (int block = 0; block < blocks; block++) {
            // Listing the words that have a bit first keeps the scan free of branches.
            int busy = 0;
            for (int at = 0; at < m; at += Long.BYTES) {
                long word = Words.get(wrong, block * span + at) & Words.get(valid, at);
                busyWords[busy] = at;
                busy += (int) ((word | -word) >>> 63);
            }
            int end = block * unrolledLength + r;
            for (int i = 0; i < busy; i++) {
                int at = busyWords[i];
                long word = Words.get(wrong, block * span + at) & Words.get(valid, at);
                do {
                    int bit = Long.numberOfTrailingZeros(word);
                    strips[count++] = end - at - (bit >> 3) - (bit & 7) * m;
                    word &= word - 1;
                } while (word != 0);
            }
        }
        sumStrips(count);
        int all = 0;
        int still = 0;
        for (int at = 0; at < m && count > 0; at += Long.BYTES) {
            long word = Words.get(syndrome, at);
            all += Long.bitCount(word & Words.get(valid, at));
            still += Long.bitCount(word & Words.get(firstSyndrome, at));
        }
        z0[0] = all - still;
        z1[0] = still;
    }

    @Override
    void mark(int[][] limits, byte[] marks) {
        if (stale) {
            for (int shift = 0; shift < 8; shift++) {
                kernels.funnel(syndrome, 0, 8 * m - r, shift, span, unrolled, shift * m);
            }
            wrap(unrolled, 0);
            stale = false;
        }
        kernels.atLeast(
                unrolled, supports, 0, padded, blocks, span, biases[Math.min(v + 1, limits[0][0])], 0, marks, 0);
    }

    @Override
    void countWrong() {
        int count = 0;
        for (int base = 0; base < wrong.length; base += span) {
            for (int at = 0; at < m; at += Long.BYTES) {
                count += Long.bitCount(Words.get(wrong, base + at) & Words.get(valid, at));
            }
        }
        wrongBits[0] = count;
    }

    @Override
    public boolean isWrong(int lane, int column) {
        return (wrong[column / r * span + column % r % m] >> (column % r / m) & 1) == 1;
    }

    @Override
    public int[] column(int column) {
        return IntStream.range(0, v)
                .map(k -> (supports[column / r * padded + k] + column) % r)
                .toArray();
    }

    @Override
    public double weight() {
        return planted == null ? 1 : planted.weight(supports, padded, errors);
    }

    @Override
    public int overlap() {
        return planted == null ? 0 : planted.overlap();
    }
}
