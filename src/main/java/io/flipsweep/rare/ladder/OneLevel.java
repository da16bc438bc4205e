package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ladder that ends at the level that defines a class of keys, and has its only share there: the DFR within the class.
 *
 * @param logClass ln of the density of the class
 */
record OneLevel(Structure inner, int lowest, double logClass) implements Structure {
    static List<Structure> of(List<Structure> all, int level, double logClass) {
        return all.stream()
                .filter(one -> level >= one.lowest())
                .<Structure>map(one -> new OneLevel(one, level, logClass))
                .toList();
    }

    @Override
    public int highest() {
        return inner.highest();
    }

    @Override
    public double logDensity(int level) {
        return level == lowest ? inner.logDensity(level) - logClass : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logPairs(int level) {
        return inner.logPairs(level);
    }

    @Override
    public @Nullable Integer planted() {
        return inner.planted();
    }

    @Override
    public boolean shapesKey() {
        return true;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        inner.draw(rng, pair, level);
    }

    @Override
    public double move(Rng rng, Pair pair) {
        return inner.move(rng, pair);
    }

    @Override
    public double steps(Pair pair, int level, int step) {
        return inner.steps(pair, level, step);
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        inner.step(rng, pair, level, step);
    }

    @Override
    public int ties(Pair pair, int level) {
        return inner.ties(pair, level);
    }
}
