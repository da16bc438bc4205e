package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import io.flipsweep.model.first.BitClass;
import java.util.Arrays;

/**
 * Metropolis–Hastings moves on the held columns. With occ the held columns through a row, the density is
 *
 * <pre>Π_rows w! / (w − occ)! · exp(−μ(y)) · 1[every false flip has a counter ≥ th1] / exp(log weight of the place)</pre>
 *
 * within the band, and with the tagged column held to its class. False flips are a Poisson process of mean μ(y).
 */
final class Walker {
    /** The share of the other columns' moves that aim at a row of the tagged one. */
    private static final double AIMED = 0.1;

    private static final int BIRTH_OR_DEATH_IN = 256;
    private static final int TAGGED_IN = 16;

    final HeldColumns held;
    double place;

    private final WeightBand band;
    private final BitClass kind;
    private final Terrain terrain;
    private final Rng rng;
    private final int r;
    private final int v;
    private final int w;
    private final int th1;
    private final int tagged;
    /** The odds of the proposal, for a move that leaves the tagged column's rows, stays as it is, or enters them. */
    private final double[] aimedOdds;

    /** exp(−μ(y + 2·step)) / exp(−μ(y)), at 3·(y − from) / 2 + 1 + step. */
    private final double[] weightOdds;

    private final int[] column;
    private final boolean[] taken;

    /**
     * Starts from the given rows, or from a random state if there are none.
     *
     * @param kind the class of the tagged column; {@link BitClass#UNTOUCHED} for none
     */
    Walker(WeightBand band, BitClass kind, Terrain terrain, int[] rows, Rng rng) {
        this.band = band;
        this.kind = kind;
        this.terrain = terrain;
        this.rng = rng;
        Code code = band.code();
        r = code.r();
        v = code.v();
        w = code.w();
        th1 = band.th1();
        tagged = kind == BitClass.UNTOUCHED ? -1 : kind.error() ? 0 : code.t();
        double aimed = 1 + AIMED / v / ((1 - AIMED) / r);
        aimedOdds = new double[] {aimed, 1, 1 / aimed};
        weightOdds = new double[3 * band.byY().size()];
        Arrays.fill(weightOdds, 1);
        for (int i = 1; i < band.byY().size(); i++) {
            double up = Math.exp(band.falseFlips(band.from() + 2 * i - 2) - band.falseFlips(band.from() + 2 * i));
            weightOdds[3 * i - 1] = up;
            weightOdds[3 * i] = 1 / up;
        }
        column = new int[v];
        taken = new boolean[r];
        held = new HeldColumns(code, th1, tagged, terrain.readsSeconds(), terrain.undoesFalseFlips());
        for (int at = 0; at < rows.length; at += v) {
            held.add(rows, at);
        }
        if (rows.length == 0) {
            start();
        }
        place = terrain.place(held);
    }

    void walk(long moves) {
        for (long move = 0; move < moves; move++) {
            step();
        }
    }

    int[] rows() {
        return Arrays.copyOf(held.rows, held.count * v);
    }

    /** Draws the errors, and walks downhill until y is in the band and the tagged column in its class. */
    private void start() {
        for (long tries = 0; held.count < held.t || distance() > 0 || held.count <= tagged; tries++) {
            if (tries > 20_000_000) {
                throw new IllegalStateException("no state was found with y in " + band.from() + ".." + band.to());
            }
            if (held.count < held.t || distance() == 0) {
                if (draw(
                        held.count < held.t ? -1 : rng.nextIndex(band.at(held.y).counterLaw(BitClass.FALSE_FLIP)))) {
                    held.add(column, 0);
                }
                continue;
            }
            int moved = tagged == 0 && rng.nextInt(4) == 0 ? 0 : rng.nextInt(held.t);
            int edge = moved * v + rng.nextInt(v);
            int from = held.rows[edge];
            int to = rng.nextInt(r);
            int before = distance();
            if (RowStates.occupancy(held.words[to]) < w && !held.has(moved, to)) {
                held.move(edge, moved, to);
                if (distance() > before) {
                    held.move(edge, moved, from);
                }
            }
        }
    }

    private int distance() {
        return band.distance(held.y) + 4 * taggedDistance();
    }

    private int taggedDistance() {
        return tagged != 0 ? 0 : Math.max(0, kind.wrong() ? held.counters[0] - th1 + 1 : th1 - held.counters[0]);
    }

    void step() {
        int choice = rng.nextInt(BIRTH_OR_DEATH_IN * 2);
        if (choice >= 2) {
            moveEdge(tagged >= 0 && choice % TAGGED_IN == 0 ? tagged : rng.nextInt(held.count));
        } else if (choice == 0) {
            giveBirth();
        } else {
            kill();
        }
    }

    private void moveEdge(int moved) {
        int edge = moved * v + rng.nextInt(v);
        int from = held.rows[edge];
        boolean aims = tagged >= 0 && moved != tagged;
        int to = aims && rng.nextDouble() < AIMED ? held.rows[tagged * v + rng.nextInt(v)] : rng.nextInt(r);
        long source = held.words[from];
        long target = held.words[to];
        int step = moved < held.t
                ? 1 - RowStates.bit(source, RowStates.FIRST) - RowStates.bit(target, RowStates.FIRST)
                : 0;
        int y = held.y + 2 * step;
        if (y < band.from() || y > band.to() || held.has(moved, to)) {
            return;
        }
        int entering = aims ? RowStates.bit(target, RowStates.TAGGED) - RowStates.bit(source, RowStates.TAGGED) : 0;
        double ratio = (double) (w - RowStates.occupancy(target))
                / (w - RowStates.occupancy(source) + 1)
                * weightOdds[3 * ((held.y - band.from()) >> 1) + 1 + step]
                * aimedOdds[1 + entering];
        double needed = rng.nextDouble();
        if (!(held.move(edge, moved, to) && taggedDistance() == 0 && accept(ratio, needed))) {
            held.move(edge, moved, from);
        }
    }

    private boolean accept(double ratio, double needed) {
        double next = terrain.place(held);
        double gain = next == place ? 0 : terrain.logWeight(place) - terrain.logWeight(next);
        // Since exp(x) ≥ 1 + x, most moves need no exponential.
        boolean accepted = needed < ratio * (1 + gain) || needed < ratio * Math.exp(gain);
        place = accepted ? next : place;
        return accepted;
    }

    /** The false flips that may die: all but a tagged one. */
    private int mortal() {
        return held.count - Math.max(held.t, tagged + 1);
    }

    private void giveBirth() {
        double mean = band.falseFlips(held.y);
        if (mean > 0 && draw(rng.nextIndex(band.at(held.y).counterLaw(BitClass.FALSE_FLIP)))) {
            held.add(column, 0);
            if (!accept(mean / mortal(), rng.nextDouble())) {
                held.remove(held.count - 1);
            }
        }
    }

    private void kill() {
        int mortal = mortal();
        if (mortal > 0) {
            int victim = held.count - 1 - rng.nextInt(mortal);
            System.arraycopy(held.rows, victim * v, column, 0, v);
            held.remove(victim);
            if (!accept(mortal / band.falseFlips(held.y), rng.nextDouble())) {
                held.add(column, 0);
            }
        }
    }

    /** Draws v distinct rows by their free places, so many of them unsatisfied, or any if that number is −1. */
    private boolean draw(int unsatisfied) {
        int drawn = 0;
        for (int tries = 100 * r; drawn < v && tries > 0; tries--) {
            int row = rng.nextInt(r);
            if ((unsatisfied < 0 || (RowStates.bit(held.words[row], RowStates.FIRST) == 1) == (drawn < unsatisfied))
                    && !taken[row]
                    && rng.nextInt(w) >= RowStates.occupancy(held.words[row])) {
                taken[row] = true;
                column[drawn++] = row;
            }
        }
        for (int k = 0; k < drawn; k++) {
            taken[column[k]] = false;
        }
        return drawn == v;
    }
}
