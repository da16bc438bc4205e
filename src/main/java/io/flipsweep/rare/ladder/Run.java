package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.MultiplicityKeys;
import io.flipsweep.ensemble.RunErrors;
import io.flipsweep.math.Rng;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cause {@code run}: {@link Multiplicity}, with exactly so many errors in the first columns of block 0, and no more
 * in any such window of that block. Weak keys fail on errors that lie along their distance, and moving one error at a
 * time would build such a run only by luck. The ladders of all numbers of errors add up.
 */
record Run(Multiplicity keys, int window, int errors) implements Structure, Zone {
    private static final int LONG_WINDOW = 2 * RunErrors.WINDOW;
    private static final int[] SHORT = IntStream.range(0, RunErrors.WINDOW).toArray();
    private static final int[] LONG = IntStream.range(0, LONG_WINDOW).toArray();

    /** Longer runs are too rare to matter, and their cost grows with their number. */
    private static final int LONGEST = 14;

    static List<Structure> of(CodeChoice code) {
        return of(code, RunErrors.WINDOW, 1, RunErrors.WINDOW);
    }

    /** The cause {@code long-run}: more errors than a short window holds, in one of twice the length. */
    static List<Structure> longer(CodeChoice code) {
        return of(code, LONG_WINDOW, RunErrors.WINDOW + 1, LONGEST);
    }

    private static List<Structure> of(CodeChoice code, int window, int least, int most) {
        return IntStream.rangeClosed(least, most)
                .filter(errors -> RunErrors.logDensity(code, window, errors) > Double.NEGATIVE_INFINITY)
                .<Structure>mapToObj(errors -> new Run(new Multiplicity(code), window, errors))
                .toList();
    }

    @Override
    public int size(Pair pair) {
        return window;
    }

    @Override
    public int position(Pair pair, int index) {
        return index;
    }

    @Override
    public Integer planted() {
        return errors;
    }

    @Override
    public int lowest() {
        return keys.lowest();
    }

    @Override
    public int highest() {
        return keys.highest();
    }

    @Override
    public double logDensity(int level) {
        return keys.logDensity(level) + RunErrors.logDensity(keys.code(), window, errors);
    }

    @Override
    public boolean shapesKey() {
        return true;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng, new MultiplicityKeys(level)::plant);
        plant(rng, pair, errors);
    }

    @Override
    public double move(Rng rng, Pair pair) {
        int choice = rng.nextInt(20);
        return choice >= 5
                ? keys.moveKey(rng, pair)
                : (choice == 0 ? moveInside(rng, pair) : moveOutside(rng, pair)) ? 1 : 0;
    }

    @Override
    public double steps(Pair pair, int level, int step) {
        return keys.steps(pair, level, step);
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        keys.step(rng, pair, level, step);
    }

    @Override
    public int ties(Pair pair, int level) {
        return (int) Math.min(
                Integer.MAX_VALUE,
                keys.ties(pair, level)
                        * Math.max(0, Zone.shiftsHolding(pair, 0, window == LONG_WINDOW ? LONG : SHORT, errors)));
    }
}
