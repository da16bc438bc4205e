package io.flipsweep.model.first;

import io.flipsweep.code.Code;
import io.flipsweep.math.Odds;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Tails;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The law of the first syndrome's weight y. The t error columns are added one at a time: W_{l+1}(x + v − 2c) += W_l(x)
 * · κ(r, x, v, ρ_l)[c].
 *
 * @param law W_t
 * @param previous W_{t−1}
 * @param lastOdds ρ_{t−1}
 */
public record SyndromeWeight(Pmf law, Pmf previous, double lastOdds) implements Serializable {
    /** With this many errors to a check the weight has long forgotten where it started. */
    private static final int MIXED = 20;

    public static SyndromeWeight of(Code code) {
        // With over four errors to a check decoding fails, so the far tails cannot matter.
        double floor = (long) code.t() * code.v() > 4L * code.r() ? 1e-25 : Pmf.TINY;
        Pmf law = Pmf.point(0);
        Pmf previous = law;
        double odds = 1;
        for (int l = 0; l < code.t(); l++) {
            odds = odds(code, l);
            if ((long) l * code.v() > (long) MIXED * code.r() && Math.abs(odds - 1) < 1e-12) {
                // The law is stationary, and the odds stay 1 until as few columns are left as have been added.
                l += Math.max(0, Math.min(code.t(), code.n() - l) - l - 2) & ~1;
            }
            previous = law;
            law = step(code, law, odds, floor);
        }
        return new SyndromeWeight(law, previous, odds);
    }

    /** Before step l a check holds f ~ Hyp(n, w, l) errors, and is hit with probability (w − f) / (n − l). */
    private static double odds(Code code, int l) {
        Pmf errors = Pmf.fisher(code.n(), code.w(), l, 1);
        double[] hit = new double[2];
        double[] missed = new double[2];
        for (int f = errors.from(); f <= errors.to(); f++) {
            hit[f & 1] += errors.at(f) * (code.w() - f);
            missed[f & 1] += errors.at(f) * (code.n() - l - code.w() + f);
        }
        return Odds.ratio(hit[1], missed[1], hit[0], missed[0]);
    }

    private static Pmf step(Code code, Pmf law, double odds, double floor) {
        int v = code.v();
        int from = law.from() - v;
        double[] next = new double[law.terms().length + 2 * v];
        for (int x = law.from(); x <= law.to(); x += 2) {
            double mass = law.at(x);
            Pmf row = Pmf.fisher(code.r(), x, v, odds);
            double[] terms = row.terms();
            int at = x + v - 2 * row.from() - from;
            double least = Pmf.TINY / mass;
            for (int i = 0; i < terms.length; i++) {
                next[at - 2 * i] += terms[i] > least ? mass * terms[i] : 0;
            }
        }
        int low = Tails.low(next, 0, next.length - 1, floor);
        int high = Tails.high(next, 0, next.length - 1, floor);
        return new Pmf(from + low, Arrays.copyOfRange(next, low, high + 1));
    }
}
