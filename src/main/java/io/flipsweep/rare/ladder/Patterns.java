package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/** A family of patterns of one size, each with its r shifts within a block. The level is the errors in a pattern. */
interface Patterns extends Structure, Zone {
    CodeChoice code();

    /** The patterns, without their shifts. */
    int count();

    int size();

    int block(int pattern);

    /** The positions of a pattern within its block. */
    int[] offsets(Pair pair, int pattern);

    /** Proposes a symmetric move of the key that keeps the level. */
    default boolean moveKey(Rng rng, Pair pair) {
        return pair.moveAnyRow(rng, rng.nextInt(pair.key.blocks()));
    }

    @Override
    default int size(Pair pair) {
        return size();
    }

    @Override
    default int position(Pair pair, int index) {
        return block(pair.mark) * pair.r + offsets(pair, pair.mark)[index];
    }

    @Override
    default int lowest() {
        return Math.max(1, code().t() + size() - code().n());
    }

    @Override
    default int highest() {
        return Math.min(size(), code().t());
    }

    @Override
    default double logDensity(int level) {
        return Math.log((double) count() * code().r())
                + Counting.logHypergeometric(code().n(), size(), code().t(), level);
    }

    @Override
    default boolean shapesKey() {
        return false;
    }

    /** The blocks of a given key differ, so the marked pattern is part of the draw. */
    @Override
    default void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng);
        pair.mark = rng.nextInt(count());
        plant(rng, pair, level);
    }

    @Override
    default double move(Rng rng, Pair pair) {
        int choice = rng.nextInt(20);
        boolean moved = (choice < 8 && !pair.fixedKey)
                ? moveKey(rng, pair)
                : choice % 2 == 0 ? moveInside(rng, pair) : moveOutside(rng, pair);
        return moved ? 1 : 0;
    }

    @Override
    default double steps(Pair pair, int level, int step) {
        return crossings(pair, level, step);
    }

    @Override
    default void step(Rng rng, Pair pair, int level, int step) {
        cross(rng, pair, step);
    }

    @Override
    default int ties(Pair pair, int level) {
        long ties = 0;
        for (int pattern = 0; pattern < count(); pattern++) {
            ties += Zone.shiftsHolding(pair, block(pattern), offsets(pair, pattern), level);
        }
        return (int) Math.max(0, ties);
    }
}
