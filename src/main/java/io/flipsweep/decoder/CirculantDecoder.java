package io.flipsweep.decoder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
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
public final class CirculantDecoder extends SingleDecoder {
    private final CirculantLayout layout;

    private final int r;
    private final int v;
    private final int blocks;
    private final int m;
    private final int span;
    private final int unrolledLength;
    private final int padded;

    /** The unrolled first column of each block, then a strip of zeros. */
    private final byte[] key;

    /** The unrolled syndrome, then a strip of zeros. */
    private final byte[] unrolled;

    private final byte[] syndrome;
    private final byte[] firstSyndrome;
    private final byte[] valid;
    private final byte[][] biases;
    private final int[] supports;
    private final BitKernels.Blocks counted;

    /** A block of the key, or a change of the syndrome. */
    private final byte[] packed;

    /** b·m mod r, for each bit b of a byte. */
    private final int[] shifts;

    private final int[] strips;
    private final int[] busyWords;

    private boolean stale;
    private int lastThreshold;

    /** The strips that were last added, if there is one for each wrong bit; else more than can be. */
    private int stripCount;

    private final KeyOverlaps overlaps;
    private @Nullable Suspects suspects;
    private @Nullable RecentSyndrome recent;
    private final int[] moved = new int[2 * BitKernels.GROUP];
    private final int[] fewWrong;

    /** The syndrome of the last pass, if that counted its suspects only. */
    private final byte[] sparseSyndrome;

    private boolean sparse;

    /** A decoder with no key yet. */
    public CirculantDecoder(CodeChoice code, BitKernels kernels) {
        super(kernels, code, code.n() / code.r() * CirculantLayout.span(code.r()), new int[] {code.v()});
        overlaps = new KeyOverlaps(code);
        r = code.r();
        v = code.v();
        blocks = code.n() / r;
        m = (r + 7) / 8;
        span = CirculantLayout.span(r);
        layout = new CirculantLayout(r);
        unrolledLength = r + span + BitKernels.BYTES;
        padded = BitKernels.padded(v);

        key = new byte[blocks * unrolledLength + span];
        unrolled = new byte[unrolledLength + span];
        syndrome = new byte[span + Long.BYTES];
        firstSyndrome = new byte[span];
        valid = layout.valid;
        biases = biasPlanes(v);
        shifts = IntStream.range(0, 8).map(bit -> bit * m % r).toArray();
        supports = new int[blocks * padded];
        Arrays.fill(supports, unrolledLength);
        counted = new BitKernels.Blocks(unrolled, supports, padded, blocks, span, m);
        packed = new byte[syndrome.length];
        strips = new int[code.n() + BitKernels.GROUP];
        fewWrong = new int[v];
        sparseSyndrome = new byte[m];
        busyWords = new int[span / Long.BYTES + 1];
    }

    /** Sets the key. It stays until it is set again. */
    public void setKey(Key newKey) {
        if (recent != null) {
            recent.forget();
        }
        overlaps.follow(newKey, null);
        for (int block = 0; block < blocks; block++) {
            int[] support = newKey.support(block);
            System.arraycopy(support, 0, supports, block * padded, v);
            Arrays.fill(packed, (byte) 0);
            for (int row : support) {
                layout.toggle(packed, row);
            }
            layout.unroll(kernels, packed, key, block * unrolledLength);
        }
    }

    /**
     * Sets a key that differs from the last one in a few elements, or in any number at a higher cost.
     *
     * @param known its overlaps, which let a pass over few wrong bits be skipped; or null
     */
    public void updateKey(Key newKey, @Nullable Overlaps known) {
        if (recent == null) {
            recent = new RecentSyndrome(layout, r, span);
            suspects = new Suspects(r, blocks);
        }
        for (int block = 0; block < blocks; block++) {
            int[] support = newKey.support(block);
            boolean changed = false;
            for (int k = 0; k < v; k++) {
                int before = supports[block * padded + k];
                if (before != support[k]) {
                    toggle(block, before);
                    toggle(block, support[k]);
                    supports[block * padded + k] = support[k];
                    recent.toggle(block, before);
                    recent.toggle(block, support[k]);
                    changed = true;
                }
            }
            if (changed) {
                layout.wrap(key, block * unrolledLength);
            }
        }
        overlaps.follow(newKey, known);
    }

    @Override
    void start() {
        Arrays.fill(wrong, (byte) 0);
        int count = errorCounts[0];
        lastThreshold = 0;
        for (int k = 0; k < count; k++) {
            int error = errors[0][k];
            int block = layout.block(error);
            int position = error - block * r;
            int bit = layout.plane(position);
            wrong[block * span + position - bit * m] |= (byte) (1 << bit);
            strips[k] = block * unrolledLength + r - position;
        }
        int changes = recent == null ? -1 : recent.differences(errors[0], count, moved);
        for (int k = 0; k < changes; k++) {
            strips[k] = moved[k] / r * unrolledLength + r - moved[k] % r;
        }
        sumStrips(changes < 0 ? count : changes, syndrome);
        if (recent != null) {
            if (changes >= 0) {
                recent.addTo(syndrome);
            }
            recent.remember(syndrome, errors[0], count);
        }
        stripCount = changes < 0 ? count : Integer.MAX_VALUE;
        int weight = 0;
        for (int at = 0; at < m; at += Long.BYTES) {
            long word = Words.get(syndrome, at) & Words.get(valid, at);
            Words.set(firstSyndrome, at, word);
            weight += Long.bitCount(word);
        }
        y[0] = weight;
    }

    private void toggle(int block, int row) {
        int base = block * unrolledLength;
        for (int bit = 0; bit < 8; bit++) {
            int at = row - shifts[bit];
            key[base + at + (r & at >> 31)] ^= (byte) (1 << bit);
        }
    }

    private void sumStrips(int count, byte[] sum) {
        int whole = roundUp(count, BitKernels.GROUP);
        for (int k = count; k < whole; k++) {
            strips[k] = blocks * unrolledLength;
        }
        kernels.parity(key, strips, 0, whole, 1, span, sum, 0);
        stripCount = count;
        stale = true;
    }

    @Override
    void computeSyndrome() {
        if (onlyFlip >= 0 && overlaps.given() == null) {
            Words.xor(syndrome, key, onlyFlip / r * unrolledLength + r - onlyFlip % r, span);
            stripCount = Integer.MAX_VALUE;
            stale = true;
        } else if (onlyReached && overlaps.given() == null) {
            sumStrips(listStrips(reached), packed);
            Words.xor(syndrome, packed, 0, span);
            stripCount = Integer.MAX_VALUE;
        } else {
            sumStrips(listStrips(wrong), syndrome);
        }
        int all = 0;
        int still = 0;
        for (int at = 0; at < m && stripCount > 0; at += Long.BYTES) {
            long word = Words.get(syndrome, at);
            all += Long.bitCount(word & Words.get(valid, at));
            still += Long.bitCount(word & Words.get(firstSyndrome, at));
        }
        z0[0] = all - still;
        z1[0] = still;
    }

    /** Lists a strip for each bit of a mask, and returns their number. */
    private int listStrips(byte[] mask) {
        int count = 0;
        for (int block = 0; block < blocks; block++) {
            // Listing the words that have a bit first keeps the scan free of branches.
            int busy = 0;
            for (int at = 0; at < m; at += Long.BYTES) {
                long word = Words.get(mask, block * span + at) & Words.get(valid, at);
                busyWords[busy] = at;
                busy += (int) ((word | -word) >>> 63);
            }
            int end = block * unrolledLength + r;
            for (int i = 0; i < busy; i++) {
                int at = busyWords[i];
                long word = Words.get(mask, block * span + at) & Words.get(valid, at);
                do {
                    int bit = Long.numberOfTrailingZeros(word);
                    strips[count++] = end - at - (bit >> 3) - (bit & 7) * m;
                    word &= word - 1;
                } while (word != 0);
            }
        }
        return count;
    }

    @Override
    void compare(int[][] limits, byte[] marks) {
        if (needsPass(limits[0][0], marks)) {
            kernels.atLeastInBlocks(counted, lastBias(), marks, null, null);
        }
    }

    @Override
    void compareWithin(int[][] limits, byte[] marks, byte[] allowed) {
        if (needsPass(limits[0][0], marks)) {
            kernels.atLeastInBlocks(counted, lastBias(), marks, null, allowed);
        }
    }

    @Override
    public void markNear(String pass, int[][] limits, int gap, byte[] marks, byte[] near) {
        int threshold = limits[0][0];
        if (gap == BitKernels.GAP && threshold > gap && needsPass(threshold - gap, near)) {
            show(pass, limits[0]);
            kernels.atLeastInBlocks(counted, lastBias(), near, marks, null);
            remove(near, marks);
        } else {
            super.markNear(pass, limits, gap, marks, near);
        }
    }

    private byte[] lastBias() {
        return biases[Math.min(v + 1, lastThreshold)];
    }

    /** Prepares a pass, unless the bits that reach the threshold could be marked without one. */
    private boolean needsPass(int threshold, byte[] marks) {
        lastThreshold = threshold;
        sparse = compareSuspects(marks);
        if (!sparse && stale) {
            layout.unroll(kernels, syndrome, unrolled, 0);
            stale = false;
        }
        return !sparse;
    }

    /** Marks the bits that reach the threshold without a pass, if few are wrong and the overlaps are known. */
    private boolean compareSuspects(byte[] marks) {
        Overlaps known = overlaps.given();
        if (known == null || suspects == null || stripCount > v) {
            return false;
        }
        for (int i = 0; i < stripCount; i++) {
            int block = strips[i] / unrolledLength;
            fewWrong[i] = block * r + block * unrolledLength + r - strips[i];
        }
        int found = suspects.find(known, fewWrong, stripCount, lastThreshold);
        if (found < 0) {
            return false;
        }
        sparse = true;
        System.arraycopy(syndrome, 0, sparseSyndrome, 0, m);
        Arrays.fill(marks, (byte) 0);
        for (int i = 0; i < found; i++) {
            int block = suspects.columns[i] / r;
            int position = suspects.columns[i] - block * r;
            if (lastCounter(block, position) >= lastThreshold) {
                marks[block * span + position % m] |= (byte) (1 << (position / m));
            }
        }
        return true;
    }

    @Override
    public void countWrong() {
        wrongBits[0] = layout.count(wrong);
    }

    @Override
    int list(byte[] mask, int[] positions) {
        return layout.list(mask, positions);
    }

    @Override
    int bitOf(int column) {
        return layout.bitOf(column);
    }

    @Override
    public int counter(int column) {
        int block = layout.block(column);
        return lastCounter(block, column - block * r);
    }

    @Override
    public boolean isUnsatisfied(int row) {
        return (syndrome[row % m] >> (row / m) & 1) == 1;
    }

    @Override
    public Overlaps overlaps() {
        return overlaps.get();
    }

    /**
     * By how much the last pass misjudged the worst of the bits that are wrong now, up to a limit: 0 if a counter that was
     * one different would have changed its decision on each of them.
     */
    public int margin(int limit) {
        int margin = lastThreshold == 0 ? limit : 0;
        for (int block = 0; block < blocks; block++) {
            for (int at = 0; at < m && margin < limit; at += Long.BYTES) {
                for (long word = Words.get(wrong, block * span + at) & Words.get(valid, at);
                        word != 0;
                        word &= word - 1) {
                    int bit = Long.numberOfTrailingZeros(word);
                    int above = lastCounter(block, at + (bit >> 3) + (bit & 7) * m) - lastThreshold;
                    margin = Math.max(margin, above >= 0 ? above : -1 - above);
                }
            }
        }
        return Math.min(margin, limit);
    }

    /** A bit's counter in the last pass. */
    private int lastCounter(int block, int position) {
        int counter = 0;
        int bit = layout.plane(position);
        for (int k = block * padded, end = k + v, at = position - bit * m; !sparse && k < end; k++) {
            counter += unrolled[supports[k] + at] & 1 << bit;
        }
        for (int k = 0; sparse && k < v; k++) {
            int row = supports[block * padded + k] + position - r;
            row += r & row >> 31;
            int plane = layout.plane(row);
            counter += (sparseSyndrome[row - plane * m] >> plane & 1) << bit;
        }
        return counter >> bit;
    }

    @Override
    public int[] column(int column) {
        return IntStream.range(0, v)
                .map(k -> (supports[column / r * padded + k] + column) % r)
                .toArray();
    }
}
