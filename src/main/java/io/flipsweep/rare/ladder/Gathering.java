package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.KeySource;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The cause {@code gathering}: the level is the elements of block 0 in its first rows. That window stands for every
 * shift, along every distance that is a unit, in every block.
 *
 * @param window the rows of the window
 */
record Gathering(CodeChoice code, int window) implements Structure {
    private static final int BINS = 32;

    /** It starts with a third of the block, near the windows that Wang, Wang and Wang found worst. */
    static List<Structure> of(CodeChoice code) {
        return code.r() < 3 * code.v() ? List.of() : List.of(new Gathering(code, code.r() / 3));
    }

    @Override
    public Optional<Structure> stronger() {
        return 3 * window / 4 < code.v() ? Optional.empty() : Optional.of(new Gathering(code, 3 * window / 4));
    }

    /** Some window holds at least the mean. */
    @Override
    public int lowest() {
        return (int) Math.ceil((double) code.v() * window / code.r());
    }

    @Override
    public int highest() {
        return code.v();
    }

    @Override
    public double logDensity(int level) {
        return Math.log((double) code.n() * Counting.unitDistances(code.r()))
                + Counting.logHypergeometric(code.r(), window, code.v(), level);
    }

    @Override
    public boolean shapesKey() {
        return true;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng, (random, key) -> {
            KeySource.UNIFORM.draw(random, key);
            key.clear(0);
            key.fill(0, level, 0, window, random);
            key.fill(0, code.v(), window, code.r(), random);
        });
        pair.drawErrors(rng, code.t());
    }

    private int anyRow(Rng rng, boolean inside) {
        return inside ? rng.nextInt(window) : window + rng.nextInt(code.r() - window);
    }

    @Override
    public double move(Rng rng, Pair pair) {
        int choice = rng.nextInt(10);
        if (choice >= 4) {
            return (choice == 4 ? pair.moveAnyRow(rng, 1 + rng.nextInt(pair.key.blocks() - 1)) : pair.moveAnyError(rng))
                    ? 1
                    : 0;
        }
        int index = rng.nextInt(pair.v);
        return pair.moveKey(0, index, anyRow(rng, pair.key.support(0)[index] < window)) ? 1 : 0;
    }

    @Override
    public double steps(Pair pair, int level, int step) {
        return step < 0
                ? (double) level * (pair.r - window - pair.v + level)
                : (double) (pair.v - level) * (window - level);
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        boolean moved = false;
        while (!moved) {
            int index = rng.nextInt(pair.v);
            moved = (pair.key.support(0)[index] < window) == (step < 0)
                    && pair.moveKey(0, index, anyRow(rng, step > 0));
        }
    }

    /** Only the shifts of the marked window. */
    @Override
    public int ties(Pair pair, int level) {
        return (int) Math.max(0, shiftsHolding(pair.key.support(0).clone(), level));
    }

    @Override
    public boolean hasFarTies() {
        return true;
    }

    @Override
    public int allTies(Pair pair, int level) {
        int r = pair.r;
        long ties = 0;
        int[] bins = new int[BINS];
        long scale = ((long) BINS << 32) / r;
        for (int block = 0; block < pair.key.blocks() && ties >= 0; block++) {
            int[] support = pair.key.support(block);
            int[] rows = new int[pair.v];
            for (int factor = 1; 2 * factor < r && ties >= 0; factor++) {
                Arrays.fill(bins, 0);
                for (int k = 0; k < rows.length; k++) {
                    int row = rows[k] + support[k] - r;
                    rows[k] = row + (r & row >> 31);
                    bins[(int) ((rows[k] * scale) >>> 32)]++;
                }
                if (mostInBins(bins) >= level && Counting.isUnit(factor, r)) {
                    ties += shiftsHolding(rows.clone(), level);
                }
            }
        }
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, ties));
    }

    /** A bound on the elements in any window, which spares nearly every distance a sort. */
    private int mostInBins(int[] bins) {
        int width = Math.min(BINS, BINS * (window + 1) / code.r() + 2);
        int sum = 0;
        int most = 0;
        for (int bin = 0; bin < BINS + width; bin++) {
            sum += bins[bin % BINS] - (bin >= width ? bins[bin - width] : 0);
            most = Math.max(most, sum);
        }
        return most;
    }

    /** How many shifts of the window hold exactly so many of the rows, which it sorts; as {@link Zone#shiftsHolding}. */
    private long shiftsHolding(int[] rows, int level) {
        Arrays.sort(rows);
        long shifts = 0;
        for (int first = 0; first < rows.length; first++) {
            if (level < rows.length && unrolled(rows, first + level) - rows[first] < window) {
                return Integer.MIN_VALUE;
            }
            // With no fuller window, every one that covers these rows holds no other.
            shifts += Math.max(0, window - (unrolled(rows, first + level - 1) - rows[first]));
        }
        return shifts;
    }

    private int unrolled(int[] rows, int index) {
        return index < rows.length ? rows[index] : rows[index - rows.length] + code.r();
    }
}
