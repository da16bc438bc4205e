package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.ensemble.SharedKeys;
import io.flipsweep.math.Rng;

/** The cause {@code shared}: the level is the rows that blocks 0 and 1 have in common. It stands for every shift of every pair. */
record Shared(CodeChoice code) implements Structure {
    @Override
    public int lowest() {
        return Math.max(1, 2 * code.v() - code.r());
    }

    @Override
    public int highest() {
        return code.v();
    }

    @Override
    public double logDensity(int level) {
        return new SharedKeys(level).logDensity(code);
    }

    @Override
    public boolean shapesKey() {
        return true;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng, new SharedKeys(level)::plant);
        pair.drawErrors(rng, code.t());
    }

    /** A row that both blocks have moves in both. */
    @Override
    public double move(Rng rng, Pair pair) {
        if (rng.nextInt(2) == 0) {
            return pair.moveAnyError(rng) ? 1 : 0;
        }
        int block = rng.nextInt(pair.key.blocks());
        if (block > 1) {
            return pair.moveAnyRow(rng, block) ? 1 : 0;
        }
        int index = rng.nextInt(pair.v);
        int from = pair.key.support(block)[index];
        int to = rng.nextInt(pair.r);
        int other = 1 - block;
        return !pair.key.has(other, to)
                        && pair.moveKey(block, index, to)
                        && (!pair.key.has(other, from) || pair.moveKey(other, pair.key.indexOf(other, from), to))
                ? 1
                : 0;
    }

    /** An element of block 1 moves off the rows of block 0, or onto one. */
    @Override
    public double steps(Pair pair, int level, int step) {
        return step < 0 ? (double) level * (pair.r - 2 * pair.v + level) : (double) (pair.v - level) * (pair.v - level);
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        int index;
        do {
            index = rng.nextInt(pair.v);
        } while (pair.key.has(0, pair.key.support(1)[index]) == (step > 0));
        int to;
        do {
            to = step > 0 ? pair.key.support(0)[rng.nextInt(pair.v)] : rng.nextInt(pair.r);
        } while (pair.key.has(0, to) != (step > 0) || !pair.moveKey(1, index, to));
    }

    @Override
    public int ties(Pair pair, int level) {
        Overlaps overlaps = pair.overlaps();
        long ties = 0;
        for (int b = 1; b < overlaps.blocks(); b++) {
            for (int a = 0; a < b; a++) {
                ties += overlaps.atLeast(a, b, level + 1) > 0 ? Integer.MIN_VALUE : overlaps.atLeast(a, b, level);
            }
        }
        return (int) Math.max(0, ties);
    }
}
