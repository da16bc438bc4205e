package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import io.flipsweep.rare.regular.Waterfall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The correct columns that an open pass marks. Each is v rows chosen evenly, so its counter is hypergeometric, and
 * {@link Corrections} accounts for the rows' free places.
 */
final class Candidates {
    /** The factor on their number. */
    double crowd = 1;

    private final Code code;
    private final int v;
    private final int most;

    /** By how much each pass marks under the threshold at which bits flip. */
    private final int[] gaps;

    private final SoftThresholds thresholds;
    private final Rng rng;

    /** By S and T, the mean number of columns with a counter of at least T. */
    private final double[] @Nullable [] tails;

    /** The rows drawn so far on each side, and for each row the last draw that took it. */
    private final int[] sides;

    private final long[] taken;
    private long draws;

    Candidates(Waterfall decoder, List<Pass> passes, SoftThresholds thresholds, Rng rng) {
        this.thresholds = thresholds;
        this.rng = rng;
        code = decoder.code();
        v = code.v();
        most = 2 * decoder.hopeless();
        gaps = passes.stream()
                .mapToInt(pass -> pass.flips() ? 0 : -pass.offset())
                .toArray();
        tails = new double[code.r() + 1][];
        sides = new int[2 * (v + 1)];
        taken = new long[code.r()];
    }

    private double[] tails(int weight) {
        double[] known = tails[weight];
        if (known == null) {
            Pmf law = Pmf.fisher(code.r(), weight, v, 1);
            known = new double[v + 3];
            for (int counter = v; counter >= 0; counter--) {
                known[counter] = known[counter + 1] + (code.n() - code.t()) * law.at(counter);
            }
            tails[weight] = known;
        }
        return known;
    }

    /** Whether so many would flip that the decoder has diverged; gray bits do not count. It is the same under every tilt. */
    boolean areTooMany(int pass, int weight, int level) {
        return tails(weight)[Math.min(v + 1, SoftThresholds.exact(level) + gaps[pass])] > most;
    }

    double mean(int weight, int level) {
        double[] tail = tails(weight);
        int whole = level / SoftThresholds.RAMP;
        return crowd
                * (tail[whole + 1] + thresholds.chances[level % SoftThresholds.RAMP] * (tail[whole] - tail[whole + 1]));
    }

    /** Writes a candidate of a pass into the first empty column, with its counters and the decisions of the open passes so far. */
    void draw(Trajectory state, int pass) {
        int weight = state.weights[pass];
        double[] tail = tails(weight);
        double rank = rng.nextDouble() * mean(weight, state.levels[pass]) / crowd;
        int counter = state.levels[pass] / SoftThresholds.RAMP;
        while (rank < tail[counter + 1]) {
            counter++;
        }
        int column = state.count;
        drawRows(state, pass, counter);
        state.count(state.rows, column * v, state.counters, column * state.words);
        state.births[column] = pass;
        state.judged[column] = state.open & Trajectory.upTo(pass);
        state.marks[column] = 1 << pass;
        state.wrong[column] = 0;
        for (int rest = state.judged[column] ^ 1 << pass; rest != 0; rest &= rest - 1) {
            int earlier = Integer.numberOfTrailingZeros(rest);
            if (rng.nextDouble() < thresholds.chance(state.levels[earlier], state.counter(column, earlier))) {
                state.marks[column] |= 1 << earlier;
            }
        }
    }

    /** Each row goes to its side without a branch, and what a full side still gets is written over. */
    private void drawRows(Trajectory state, int pass, int counter) {
        draws++;
        int satisfied = 0;
        int unsatisfied = 0;
        while (satisfied + unsatisfied < v) {
            int row = rng.nextInt(code.r());
            if (taken[row] != draws) {
                taken[row] = draws;
                int side = state.checks[row] >> pass & 1;
                sides[satisfied] = row;
                sides[v + 1 + unsatisfied] = row;
                satisfied += (1 - side) & (satisfied - v + counter) >>> 31;
                unsatisfied += side & (unsatisfied - counter) >>> 31;
            }
        }
        System.arraycopy(sides, 0, state.rows, state.count * v, satisfied);
        System.arraycopy(sides, v + 1, state.rows, state.count * v + satisfied, unsatisfied);
    }
}
