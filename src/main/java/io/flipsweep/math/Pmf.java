package io.flipsweep.math;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A law on the integers from, from + 1, …; terms under {@link #TINY} of the largest are left out. */
public record Pmf(int from, double[] terms) implements Serializable {
    /** Smaller terms count as zero, because denormal numbers are slow. */
    public static final double TINY = 1e-300;

    public static final Pmf EMPTY = new Pmf(0, new double[0]);

    public static Pmf point(int at) {
        return new Pmf(at, new double[] {1});
    }

    /** Bin(m, p), with q = 1 − p given apart so that neither tail loses digits. */
    public static Pmf binomial(int m, double p, double q) {
        if (p == 0 || q == 0) {
            return point(p == 0 ? 0 : m);
        }
        double odds = p / q;
        return byRatio(0, m, k -> odds * (m - k) / (k + 1));
    }

    /**
     * Fisher's noncentral hypergeometric law: of m flips on {@code checks} checks, the number c that land on the z odd
     * ones has κ[c] ∝ C(z, c) · C(checks − z, m − c) · odds^c. With odds 1 it is the hypergeometric law.
     */
    public static Pmf fisher(int checks, int z, int m, double odds) {
        if (m > checks || z > checks || z < 0) {
            return EMPTY;
        }
        int even = checks - z;
        return byRatio(
                Math.max(0, m - even),
                Math.min(m, z),
                c -> odds * (z - c) * (m - c) / ((c + 1.0) * (even - m + c + 1)));
    }

    /** The log-concave law with p(k + 1) / p(k) = ratio(k), built outward from its mode so that nothing overflows. */
    private static Pmf byRatio(int least, int most, IntToDoubleFunction ratio) {
        int mode = least;
        for (int above = most; mode < above; ) {
            int middle = (mode + above) >>> 1;
            if (ratio.applyAsDouble(middle) > 1) {
                mode = middle + 1;
            } else {
                above = middle;
            }
        }
        // Binomial and hypergeometric terms are under TINY beyond 19·sqrt(trials) from the mode (Hoeffding).
        int reach = 200 + 19 * (int) Math.sqrt(most - least);
        int from = Math.max(least, mode - reach);
        double[] terms = new double[Math.min(most, mode + reach) - from + 1];
        int low = mode - from;
        int high = low;
        terms[low] = 1;
        double sum = 1;
        while (high + 1 < terms.length && terms[high] > TINY) {
            terms[high + 1] = terms[high] * ratio.applyAsDouble(from + high);
            sum += terms[++high];
        }
        while (low > 0 && terms[low] > TINY) {
            terms[low - 1] = terms[low] / ratio.applyAsDouble(from + low - 1);
            sum += terms[--low];
        }
        double scale = 1 / sum;
        for (int i = low; i <= high; i++) {
            terms[i] = terms[i] > TINY ? terms[i] * scale : 0;
        }
        boolean whole = low == 0 && high + 1 == terms.length;
        return new Pmf(from + low, whole ? terms : Arrays.copyOfRange(terms, low, high + 1));
    }

    /** The last value with a term. */
    public int to() {
        return from + terms.length - 1;
    }

    public double at(int k) {
        return k < from || k > to() ? 0 : terms[k - from];
    }

    /** The probability of least..most. */
    public double sum(int least, int most) {
        double sum = 0;
        for (int k = Math.max(from, least); k <= Math.min(to(), most); k++) {
            sum += terms[k - from];
        }
        return sum;
    }

    public double mean() {
        double mean = 0;
        for (int i = 0; i < terms.length; i++) {
            mean += (from + i) * terms[i];
        }
        return mean;
    }

    public double deviation() {
        double mean = mean();
        double variance = 0;
        for (int i = 0; i < terms.length; i++) {
            variance += (from + i - mean) * (from + i - mean) * terms[i];
        }
        return Math.sqrt(variance);
    }

    /** The first value that is left when the lower tail is cut by at most {@code mass}. */
    public int lowCut(double mass) {
        return from + Tails.low(terms, 0, terms.length - 1, mass);
    }

    /** The last value that is left when the upper tail is cut by at most {@code mass}. */
    public int highCut(double mass) {
        return from + Tails.high(terms, 0, terms.length - 1, mass);
    }

    /** The terms of 0..last. */
    public double[] dense(int last) {
        double[] dense = new double[last + 1];
        for (int k = from; k <= Math.min(last, to()); k++) {
            dense[k] = terms[k - from];
        }
        return dense;
    }
}
