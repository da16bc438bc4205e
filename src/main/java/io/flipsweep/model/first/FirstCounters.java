package io.flipsweep.model.first;

import io.flipsweep.code.Code;
import io.flipsweep.math.Odds;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Tails;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * The laws of the first counters, given the syndrome weight y > 0.
 *
 * <p>A check holds f errors with probability P(f) ∝ Hyp(n, w, t; f)·γ^f, scaled so that y checks are odd, with γ such
 * that the checks hold t·v errors in all.
 *
 * @param errorsInCheck P
 * @param unsatisfied p0 and p1: the probability that a check of a correct bit, and of an error, is unsatisfied
 * @param laws B0 and B1: the law of the counter of a correct bit, and of an error
 */
public record FirstCounters(Code code, int y, double[] errorsInCheck, double[] unsatisfied, double[][] laws)
        implements Serializable {

    /** The laws: binomial if a bit's checks are taken as independent, as in the paper, or else read off the chain. */
    public static FirstCounters of(Code code, SyndromeWeight weight, int y, boolean binomial) {
        int v = code.v();
        double[] errors = errorsInCheck(code, y);
        double[][] slots = new double[2][2];
        for (int f = 0; f < errors.length; f++) {
            slots[0][f & 1] += (code.w() - f) * errors[f];
            slots[1][f & 1] += f * errors[f];
        }
        double odds = y == code.r() || slots[0][0] == 0
                ? 1
                : Math.max(Odds.CLAMP, slots[0][1] / y / (slots[0][0] / (code.r() - y)));
        Tails.normalize(slots[0]);
        Tails.normalize(slots[1]);
        double[][] laws = new double[2][];
        if (binomial) {
            laws[0] = Pmf.binomial(v, slots[0][1], slots[0][0]).dense(v);
            laws[1] = Pmf.binomial(v, slots[1][1], slots[1][0]).dense(v);
        } else {
            laws[0] = Pmf.fisher(code.r(), y, v, odds).dense(v);
            laws[1] = lastColumn(code, weight, y);
        }
        return new FirstCounters(code, y, errors, new double[] {slots[0][1], slots[1][1]}, laws);
    }

    private static double[] errorsInCheck(Code code, int y) {
        Pmf prior = Pmf.fisher(code.n(), code.w(), code.t(), 1);
        double[] law = prior.dense(prior.to());
        double[] tilted = new double[law.length];
        double odd = (double) y / code.r();
        double even = (double) (code.r() - y) / code.r();
        DoubleUnaryOperator mean = logTilt ->
                Odds.tilt(law, 0, Math.exp(logTilt), even, tilted) + Odds.tilt(law, 1, Math.exp(logTilt), odd, tilted);
        double wanted = (double) code.t() * code.v() / code.r();
        double root = Odds.logTilt(logTilt -> mean.applyAsDouble(logTilt) - wanted);
        Odds.tilt(law, 0, Math.exp(root), even, tilted);
        Odds.tilt(law, 1, Math.exp(root), odd, tilted);
        return tilted;
    }

    /** An error may be taken as the last column added, so by Bayes B1(v − c) ∝ W_{t−1}(x)·κ(r, x, v, ρ)[c]. */
    private static double[] lastColumn(Code code, SyndromeWeight weight, int y) {
        int v = code.v();
        double[] law = new double[v + 1];
        for (int c = 0; c <= v; c++) {
            int x = y - v + 2 * c;
            double before = weight.previous().at(x) / weight.law().at(y);
            if (before > 0) {
                law[v - c] =
                        before * Pmf.fisher(code.r(), x, v, weight.lastOdds()).at(c);
            }
        }
        Tails.normalize(law);
        return law;
    }

    /** The threshold in 1..v that leaves the fewest wrong bits on average; on a tie, the smallest. */
    public int bestThreshold() {
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int th1 = 1; th1 <= code.v(); th1++) {
            double wrong = meanWrong(th1);
            if (wrong < least) {
                least = wrong;
                best = th1;
            }
        }
        return best;
    }

    /** E[ε01] + E[ε11]. */
    double meanWrong(int th1) {
        return (code.n() - code.t()) * share(BitClass.FALSE_FLIP, th1) + code.t() * share(BitClass.MISSED, th1);
    }

    /** The probability that a bit with the class's error value falls in the class: flip0 for 01, keep1 for 11. */
    public double share(BitClass kind, int th1) {
        double[] law = laws[kind.error() ? 1 : 0];
        int cut = Math.min(th1, law.length);
        return kind.flipped() ? Tails.sum(law, cut, law.length - 1) : Tails.sum(law, 0, cut - 1);
    }

    /** The law of the size of class 01 or 11. */
    public Pmf size(BitClass wrong, int th1) {
        return wrong.error()
                ? Pmf.binomial(code.t(), share(wrong, th1), share(BitClass.CORRECTED, th1))
                : Pmf.binomial(code.n() - code.t(), share(wrong, th1), share(BitClass.UNTOUCHED, th1));
    }
}
