package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Pmf;

/** BF-Max (Baldelli, Baldi, Chiaraluce and Santini): each iteration flips the one bit with the highest counter. */
public record MaxPolicy(int v, int t) implements BitPolicy {
    @Override
    public String name() {
        return "bf-max";
    }

    @Override
    public int defaultIterations() {
        return Math.max(1, t);
    }

    @Override
    public Schedule steps(Bits bits) {
        Ranking ranking = new Ranking(bits);
        return new Schedule() {
            private int highest;

            @Override
            public void iterate(int iteration) {
                ranking.rank(iteration, 1, iteration == 1 ? 3 * v / 4 : highest - 1);
                highest = ranking.counter(0);
                bits.announce("max", highest);
                bits.flip(ranking.position(0));
            }
        };
    }

    /** The chance that one of t flips is wrong, where a tie counts as wrong. */
    @Override
    public double closedForm(CodeChoice code, int iterations) {
        if (!code.isRegular() || iterations < t) {
            return Double.NaN;
        }
        double logSuccess = 0;
        for (int left = 1; left <= t; left++) {
            logSuccess += Math.log1p(-Math.min(1, misstep(code.regular(), left)));
        }
        return -Math.expm1(logSuccess);
    }

    /** Σ_x Pr(the highest counter of an error is x)·Pr(that of a correct bit is x or more). */
    private double misstep(Code code, int left) {
        Pmf errors = IndependentCounters.ofError(code, left);
        Pmf others = IndependentCounters.ofCorrectBit(code, left);
        double sum = 0;
        for (int x = 0; x <= v; x++) {
            double atMost = errors.sum(0, x);
            if (atMost > 0) {
                sum += Math.pow(atMost, left)
                        * anyOf(left, errors.at(x) / atMost)
                        * anyOf(code.n() - left, others.sum(x, v));
            }
        }
        return sum;
    }

    private static double anyOf(int count, double chance) {
        return count == 0 ? 0 : -Math.expm1(count * Math.log1p(-Math.min(1, chance)));
    }
}
