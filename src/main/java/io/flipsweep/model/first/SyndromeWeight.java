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
        double[] row = new double[v + 1];
        for (int x = law.from(); x <= law.to(); x += 2) {
            if (law.at(x) > 0) {
                addRow(code, x, odds, law.at(x), row, next, x + v - from);
            }
        }
        int low = Tails.low(next, 0, next.length - 1, floor);
        int high = Tails.high(next, 0, next.length - 1, floor);
        return new Pmf(from + low, Arrays.copyOfRange(next, low, high + 1));
    }

    /**
     * Adds mass·κ(r, x, v, odds)[c] to next[at − 2c]. It is {@link Pmf#fisher} without a new array for each of a million rows,
     * and it stops where the terms are too small to be kept.
     */
    private static void addRow(Code code, int x, double odds, double mass, double[] row, double[] next, int at) {
        int v = code.v();
        double spare = (double) code.r() - x - v;
        int least = (int) Math.max(0, -spare);
        int most = Math.min(v, x);
        int mode = least;
        while (mode < most && odds * (x - mode) * (v - mode) > (mode + 1.0) * (spare + mode + 1)) {
            mode++;
        }
        double kept = Pmf.TINY / mass;
        double summed = Math.min(kept, 1e-20);
        double sum = 1;
        row[mode] = 1;
        int high = mode;
        for (double c = mode, term = 1; high < most && term > summed; c++) {
            term *= odds * (x - c) * (v - c) / ((c + 1) * (spare + c + 1));
            sum += term;
            row[++high] = term;
        }
        int low = mode;
        for (double c = mode - 1.0, term = 1; low > least && term > summed; c--) {
            term *= (c + 1) * (spare + c + 1) / (odds * (x - c) * (v - c));
            sum += term;
            row[--low] = term;
        }
        double scale = mass / sum;
        for (int c = low; c <= high; c++) {
            next[at - 2 * c] += row[c] > kept * sum ? scale * row[c] : 0;
        }
    }
}
