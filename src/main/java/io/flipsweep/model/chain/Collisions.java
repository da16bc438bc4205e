package io.flipsweep.model.chain;

import io.flipsweep.math.Pmf;
import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows κ(checks, z, m, odds) of {@link Pmf#fisher} for one side and one odds ratio.
 *
 * <p>With d = m − c flips on even checks, a row is the product of C(checks − z, d)·s^d and C(z, c)·(odds·s)^c. Both
 * factors are built once for each z, with s chosen to keep them under e^(v/2). Their convolution gives the norms, mostly by a recurrence, and a row for any m then costs one vector product.
 */
final class Collisions {
    /** Zeros on either side of a row, so that a block of the kernels may hang over its ends. */
    static final int PAD = DoubleKernels.COLUMNS;

    /** A smaller product may have lost terms to underflow, and is built from its mode instead. */
    private static final double LEAST_NORM = 1e-8;

    private final DoubleKernels kernels;
    private final int v;
    private final double[] inverses;

    /** For each z in use, one array: the even factor from evenAt up, the odd one from oddAt down, and 1/norm, or 0 until it is known. */
    private final double[][] cache;

    private final long[] keys;
    private final int evenAt;
    private final int oddAt;
    private final int normAt;
    private int checks;
    private double odds;
    private int mostFlips;
    private long epoch;

    Collisions(DoubleKernels kernels, int v) {
        this.kernels = kernels;
        this.v = v;
        inverses = IntStream.rangeClosed(1, v).mapToDouble(k -> 1.0 / k).toArray();
        cache = new double[Integer.highestOneBit(8 * v) * 2][];
        keys = new long[cache.length];
        evenAt = PAD;
        oddAt = evenAt + 2 * (v + PAD);
        normAt = oddAt + PAD + DoubleKernels.LANES + 1;
    }

    /** The room that {@link #row} needs, with {@link #PAD} zeros before it. */
    static int stride(int v) {
        return ((v + DoubleKernels.LANES) & -DoubleKernels.LANES) + 2 * PAD;
    }

    /** Moves to other rows, none of which has more than {@code most} flips. */
    void reset(int newChecks, double newOdds, int most) {
        mostFlips = most;
        checks = newChecks;
        odds = newOdds;
        epoch += 1L << 32;
    }

    /** Writes total·κ[m − d] to out[at + d], followed by {@link #PAD} zeros. */
    void row(int z, int m, double total, double[] out, int at) {
        window(z, m, total, 0, m + 1 + PAD, out, at);
    }

    /** Writes total·κ[m − from − i] to out[at + i], for i under the length, which may pass either end by {@link #PAD}. */
    void window(int z, int m, double total, int from, int length, double[] out, int at) {
        double[] factors = factors(z);
        double inverse = inverseNorm(factors, m);
        kernels.product(factors, evenAt + from, oddAt - m + from, length, inverse > 0 ? total * inverse : 0, out, at);
        if (inverse < 0) {
            Pmf exact = Pmf.fisher(checks, z, m, odds);
            for (int i = 0; i < length; i++) {
                out[at + i] = total * exact.at(m - from - i);
            }
        }
    }

    /**
     * For each m in from..to that can lead from {@code source} to z, with c collisions, writes weights[m] times the
     * probability of that to out[at + ⌊m/2⌋·step].
     */
    void arrivals(int source, int z, int from, int to, double[] weights, double[] out, int at, int step) {
        int fall = source - z;
        int least = Math.max(from, Math.abs(fall));
        double[] factors = factors(source);
        for (int m = least + ((least + fall) & 1), c = (m + fall) >> 1; m <= to; m += 2, c++) {
            double inverse = inverseNorm(factors, m);
            out[at + (m >> 1) * step] = inverse > 0
                    ? factors[evenAt + m - c] * factors[oddAt - c] * inverse * weights[m]
                    : weights[m] * Pmf.fisher(checks, source, m, odds).at(c);
        }
    }

    /** 1/norm, or −1 if the norm is too small to trust. */
    private double inverseNorm(double[] factors, int m) {
        if (factors[normAt + m] == 0) {
            double norm = 0;
            for (int c = 0; c <= m; c++) {
                norm += factors[evenAt + m - c] * factors[oddAt - c];
            }
            factors[normAt + m] = invert(norm);
        }
        return factors[normAt + m];
    }

    private static double invert(double norm) {
        return norm < LEAST_NORM ? -1 : 1 / norm;
    }

    private double[] factors(int z) {
        int slot = z & (keys.length - 1);
        return keys[slot] == epoch + z ? cache[slot] : build(z, slot);
    }

    private double[] build(int z, int slot) {
        if (cache[slot] == null) {
            cache[slot] = new double[normAt + v + 1];
        }
        keys[slot] = epoch + z;
        double[] factors = cache[slot];

        boolean possible = z >= 0 && z <= checks;
        double evenScale = possible && checks > 0 ? v / 2.0 / (z * odds + (checks - z)) : 0;
        double oddScale = evenScale * odds;
        double evenLeft = checks - z;
        double oddLeft = z;
        double even = possible ? 1 : 0;
        double odd = even;
        factors[evenAt] = even;
        factors[oddAt] = odd;
        for (int k = 0; k < mostFlips; k++) {
            even = even > 1e-280 ? even * (evenLeft-- * evenScale * inverses[k]) : 0;
            odd = odd > 1e-280 ? odd * (oddLeft-- * oddScale * inverses[k]) : 0;
            factors[evenAt + k + 1] = even;
            factors[oddAt - k - 1] = odd;
        }
        int known = evenScale > 0 ? recurNorms(factors, evenScale, oddScale) : 0;
        Arrays.fill(factors, normAt + known, normAt + mostFlips + 1, 0);
        return factors;
    }

    /**
     * The norms are the coefficients of (1 + a·x)^(checks − z) · (1 + b·x)^z, whose derivative at 0 is v/2. So
     * (m + 1)·n(m + 1) = (v/2 − (a + b)·m)·n(m) + a·b·(checks − m + 1)·n(m − 1). That is followed while the
     * difference loses at most one bit.
     *
     * @return how many norms it gave
     */
    private int recurNorms(double[] factors, double a, double b) {
        int last = (int) Math.min(mostFlips, v / 4.0 / (a + b));
        double slope = v / 2.0;
        double left = checks + 1.0;
        double before = 0;
        double norm = 1;
        factors[normAt] = 1;
        for (int m = 0; m < last; m++) {
            double next = slope * inverses[m] * norm + a * b * left-- * inverses[m] * before;
            slope -= a + b;
            before = norm;
            norm = next;
            factors[normAt + m + 1] = invert(next);
        }
        return last + 1;
    }
}
