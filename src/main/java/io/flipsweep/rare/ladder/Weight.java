package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/**
 * The cause {@code weight}: the level is the number of errors, and only the last, t, has a share. It needs no structure,
 * so it finds the waterfall, down to about 2^-50.
 */
record Weight(CodeChoice code) implements Structure {
    @Override
    public int lowest() {
        return code.t();
    }

    @Override
    public int highest() {
        return Math.max(code.t(), Math.min(code.n() / 2, 3 * code.t() + 8));
    }

    @Override
    public double logDensity(int level) {
        return level == code.t() ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logPairs(int level) {
        return Counting.logChoose(code.n(), level);
    }

    @Override
    public boolean shapesKey() {
        return false;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng);
        pair.drawErrors(rng, level);
    }

    @Override
    public double move(Rng rng, Pair pair) {
        return ((!pair.fixedKey && rng.nextInt(5) < 2)
                        ? pair.moveAnyRow(rng, rng.nextInt(pair.key.blocks()))
                        : pair.moveAnyError(rng))
                ? 1
                : 0;
    }

    @Override
    public double steps(Pair pair, int level, int step) {
        return step < 0 ? level : code.n() - level;
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        if (step < 0) {
            pair.removeError(rng.nextInt(level));
            return;
        }
        int position;
        do {
            position = rng.nextInt(code.n());
        } while (pair.isError(position));
        pair.addError(position);
    }

    @Override
    public int ties(Pair pair, int level) {
        return 1;
    }
}
