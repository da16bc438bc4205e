package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Rng;

/**
 * The causes {@code near-codeword} and {@code half-codeword}: a block's support, placed in its own block or in another.
 *
 * @param half whether it is placed in another
 */
record Codeword(CodeChoice code, boolean half) implements Patterns {
    private int blocks() {
        return code.n() / code.r();
    }

    /** The block whose support a pattern is. */
    private int source(int pattern) {
        return half ? (pattern % blocks() + 1 + pattern / blocks()) % blocks() : pattern;
    }

    @Override
    public int count() {
        return half ? blocks() * (blocks() - 1) : blocks();
    }

    @Override
    public int size() {
        return code.v();
    }

    @Override
    public int block(int pattern) {
        return pattern % blocks();
    }

    @Override
    public int[] offsets(Pair pair, int pattern) {
        return pair.key.support(source(pattern));
    }

    @Override
    public boolean contains(Pair pair, int position) {
        int row = position - block(pair.mark) * pair.r;
        return row >= 0 && row < pair.r && pair.key.has(source(pair.mark), row);
    }

    /** An element of the pattern takes its error along, and may not land on another. */
    @Override
    public boolean moveKey(Rng rng, Pair pair) {
        int block = rng.nextInt(blocks());
        if (block != source(pair.mark)) {
            return pair.moveAnyRow(rng, block);
        }
        int index = rng.nextInt(pair.v);
        int from = position(pair, index);
        int row = rng.nextInt(pair.r);
        int to = block(pair.mark) * pair.r + row;
        return !pair.isError(to)
                && pair.moveKey(block, index, row)
                && (!pair.isError(from) || pair.moveError(pair.indexOfError(from), to));
    }
}
