package io.flipsweep.rare.regular;

import io.flipsweep.math.Odds;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws the false flips of the second pass so that they cover the tagged column, and gives the ratio that weighs them back.
 *
 * <p>The candidates that share k of the tag's uncovered rows are a Poisson number of mean a_k, so the rows that they share
 * in all have the law K·P(K) = Σ k·a_k·P(K − k). A draw picks K near what the tag's cover lacks, and then candidates from their law given K.
 * Two that share a row of the tag cancel there, and a dozen nearly always would, so they are steered to different rows.
 */
final class NewPartners {
    /** The shares of the draws that take K from its own law, and evenly up to beyond what is lacking. */
    private static final double NATURAL = 0.1;

    private static final double EVEN = 0.25;

    /** A counter that is this much rarer than all from the threshold on is left out, unless columns are short. */
    private static final double RARE = 1e-3;

    private static final int SHORT = 32;

    /** A row that another candidate has covered is taken this often beside one that is still open. */
    private static final double AGAIN = 0.05;

    /** The candidates with one counter: their mean number, and the laws of the rows that they share on each side. */
    private record Kind(int counter, double mean, Pmf satisfied, Pmf unsatisfied) {}

    private final LazyDecoder lazy;
    private final int v;

    /** The tag's uncovered rows on each side, and their numbers. */
    private final int[][] open;

    private final int[] sizes = new int[2];
    private final boolean[] covered;
    private final List<Kind> kinds = new ArrayList<>();

    /** a_k, P(K), and the law that K is drawn from. */
    private final double[] means;

    private final double[] totals;
    private final double[] aims;

    /** The true probability of the rows that were taken, over their chance here. */
    private double steering;

    NewPartners(LazyDecoder lazy) {
        this.lazy = lazy;
        v = lazy.v;
        open = new int[2][v];
        covered = new boolean[lazy.r];
        means = new double[v + 1];
        totals = new double[v + 1];
        aims = new double[v + 1];
    }

    /** Holds every column that reaches the threshold now, and returns the ratio. Where there are many, it leaves that to the pass. */
    double draw(int tag, int threshold) {
        Pmf law = lazy.law();
        if (lazy.others() * law.sum(threshold, v) * v > lazy.r / 8.0) {
            return 1;
        }
        findOpenRows(tag, threshold);
        tabulate(law, threshold);
        aim(v / 2 + 1 - (v - sizes[0] - sizes[1]));
        int total = lazy.rng.nextIndex(aims);
        steering = 1;
        lazy.bar(open[0], sizes[0], true);
        lazy.bar(open[1], sizes[1], true);
        for (int left = lazy.rng.nextPoisson(means[0]); left > 0; left--) {
            drawOne(0);
        }
        for (int left = total; left > 0; ) {
            double rest = lazy.rng.nextDouble() * left * totals[left];
            int shared = left;
            for (int k = 1; k <= left && rest >= 0; k++) {
                double mass = k * means[k] * totals[left - k];
                shared = mass > 0 ? k : shared;
                rest -= mass;
            }
            drawOne(shared);
            left -= shared;
        }
        lazy.bar(open[0], sizes[0], false);
        lazy.bar(open[1], sizes[1], false);
        lazy.record(threshold);
        return steering * totals[total] / aims[total];
    }

    private void findOpenRows(int tag, int threshold) {
        int[] counters = lazy.counters();
        for (int edge = tag * v; edge < tag * v + v; edge++) {
            covered[lazy.rows[edge]] = false;
        }
        for (int column = 0; column < lazy.count; column++) {
            if (column != tag && (counters[column] >= threshold) != lazy.wrong[column]) {
                for (int edge = column * v; edge < column * v + v; edge++) {
                    covered[lazy.rows[edge]] ^= true;
                }
            }
        }
        Arrays.fill(sizes, 0);
        for (int edge = tag * v; edge < tag * v + v; edge++) {
            int row = lazy.rows[edge];
            if (!covered[row]) {
                open[lazy.syndrome[row]][sizes[lazy.syndrome[row]]++] = row;
            }
        }
    }

    /** The odds that a candidate takes an open row of a side, over another row of it. */
    private double odds(int side) {
        double free = 0;
        for (int k = 0; k < sizes[side]; k++) {
            free += Math.max(0, lazy.w - lazy.occupancy[open[side][k]]);
        }
        return sizes[side] == 0 ? 1 : Math.max(Odds.CLAMP, free / sizes[side] / lazy.freePlaces(side == 1));
    }

    private void tabulate(Pmf law, int threshold) {
        kinds.clear();
        Arrays.fill(means, 0);
        int weight = lazy.weight();
        double satisfiedOdds = odds(0);
        double unsatisfiedOdds = odds(1);
        double least = v < SHORT ? 0 : RARE * law.sum(threshold, v);
        for (int counter = Math.max(threshold, law.from()); counter <= law.to(); counter++) {
            if (law.at(counter) > least) {
                Kind kind = new Kind(
                        counter,
                        lazy.others() * law.at(counter),
                        Pmf.fisher(lazy.r - weight, sizes[0], v - counter, satisfiedOdds),
                        Pmf.fisher(weight, sizes[1], counter, unsatisfiedOdds));
                kinds.add(kind);
                double[] odd = kind.unsatisfied.terms();
                for (int even = kind.satisfied.from(); even <= kind.satisfied.to(); even++) {
                    double mass = kind.mean * kind.satisfied.at(even);
                    for (int i = 0, at = even + kind.unsatisfied.from(); i < odd.length; i++) {
                        means[at + i] += mass * odd[i];
                    }
                }
            }
        }
    }

    /** Some rows are lost again, so the aim lies a little beyond what is lacking. */
    private void aim(int lacking) {
        totals[0] = Math.exp(-Tails.sum(means, 1, v));
        for (int total = 1; total <= v; total++) {
            double sum = 0;
            for (int k = 1; k <= total; k++) {
                sum += k * means[k] * totals[total - k];
            }
            totals[total] = sum / total;
        }
        int reach = Math.max(0, lacking) + 2 + v / 12;
        for (int total = 0; total <= v; total++) {
            double near = total < lacking ? 0 : Math.pow(0.6, total - Math.max(0, lacking)) * 0.4;
            aims[total] = totals[total] < Pmf.TINY
                    ? 0
                    : NATURAL * totals[total] + (total <= reach ? EVEN / (reach + 1) : 0) + (1 - NATURAL - EVEN) * near;
        }
        Tails.normalize(aims);
    }

    /** Draws a candidate that shares so many open rows, and holds it if it is unmarked. */
    private void drawOne(int shared) {
        double rest = lazy.rng.nextDouble() * means[shared];
        for (Kind kind : kinds) {
            for (int odd = 0; odd <= shared; odd++) {
                rest -= kind.mean * kind.satisfied.at(shared - odd) * kind.unsatisfied.at(odd);
                if (rest < 0) {
                    take(1, odd, 0);
                    take(0, shared - odd, kind.counter);
                    if (lazy.drawRows(odd, kind.counter, true)
                            && lazy.drawRows(kind.counter + shared - odd, v, false)
                            && lazy.isUnmarked()) {
                        lazy.hold(lazy.candidate);
                    }
                    return;
                }
            }
        }
    }

    private void take(int side, int count, int at) {
        int[] rows = open[side];
        int again = 0;
        for (int k = 0; k < sizes[side] && count > 0; k++) {
            again += covered[rows[k]] ? 1 : 0;
        }
        for (int k = 0; k < count; k++) {
            int left = sizes[side] - k;
            int pick = k + lazy.rng.nextInt(left);
            while (covered[rows[pick]] && lazy.rng.nextDouble() >= AGAIN) {
                pick = k + lazy.rng.nextInt(left);
            }
            int row = rows[pick];
            steering *= (left - again + AGAIN * again) / left / (covered[row] ? AGAIN : 1);
            again -= covered[row] ? 1 : 0;
            covered[row] ^= true;
            rows[pick] = rows[k];
            rows[k] = row;
            lazy.candidate[at + k] = row;
        }
    }
}
