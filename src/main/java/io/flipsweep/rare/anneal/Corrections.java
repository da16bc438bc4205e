package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;

/**
 * The factor that takes a failure of the walk to one of the true decoder on regular matrices. It is 0 if a decision on a
 * ramp is not the true one. A candidate takes rows in proportion to their free places, so its counter has the law
 * κ(r, S, v, ρ) of the chains, with ρ the mean number of free places in an unsatisfied row over that in a satisfied one.
 */
final class Corrections {
    private Corrections() {}

    static double log(Code code, FailureWalker walker) {
        Trajectory state = walker.state;
        int[] occupancy = new int[code.r()];
        double sum = 0;
        for (int pass = 0; pass < state.length; pass++) {
            int threshold = SoftThresholds.exact(state.levels[pass]);
            for (int column = 0; column < state.count; column++) {
                if ((state.judged[column] >> pass & 1) == 1) {
                    boolean marked = (state.marks[column] >> pass & 1) == 1;
                    int counter = state.counter(column, pass);
                    if (marked != counter >= threshold) {
                        return Double.NEGATIVE_INFINITY;
                    }
                    sum -= walker.thresholds.logChance(state.levels[pass], counter, marked);
                }
                if (state.births[column] == pass - 1 && !state.isGhost(column)) {
                    for (int edge = column * code.v(); edge < (column + 1) * code.v(); edge++) {
                        occupancy[state.rows[edge]]++;
                    }
                }
            }
            sum += (state.open >> pass & 1) == 1 ? logDrawn(code, walker, pass, occupancy) : 0;
        }
        return sum;
    }

    private static double logDrawn(Code code, FailureWalker walker, int pass, int[] occupancy) {
        Trajectory state = walker.state;
        int weight = state.weights[pass];
        long[] places = new long[2];
        for (int row = 0; row < code.r(); row++) {
            places[state.checks[row] >> pass & 1] += occupancy[row];
        }
        double[] free = {
            Math.max(1e-6, code.w() - (double) places[0] / Math.max(1, code.r() - weight)),
            Math.max(1e-6, code.w() - (double) places[1] / Math.max(1, weight))
        };
        double others = Math.max(0, code.n() - (double) (places[0] + places[1]) / code.v());
        Pmf even = Pmf.fisher(code.r(), weight, code.v(), 1);
        Pmf law = Pmf.fisher(code.r(), weight, code.v(), free[1] / free[0]);
        double sum = walker.candidates.mean(weight, state.levels[pass])
                - others * law.sum(SoftThresholds.exact(state.levels[pass]), code.v());
        for (int column = code.t(); column < state.count; column++) {
            if (state.births[column] == pass) {
                int counter = state.counter(column, pass);
                double ratio =
                        others * law.at(counter) / (walker.candidates.crowd * (code.n() - code.t()) * even.at(counter));
                for (int edge = column * code.v(); edge < (column + 1) * code.v(); edge++) {
                    int row = state.rows[edge];
                    ratio *= Math.max(0, code.w() - occupancy[row]) / free[state.checks[row] >> pass & 1];
                }
                sum += Math.log(ratio);
            }
        }
        return sum;
    }
}
