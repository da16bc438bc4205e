package io.flipsweep.model.chain;

import io.flipsweep.math.Pmf;
import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows κ(checks, z, m, odds) of {@link Pmf#fisher} for one side and one odds ratio.
 *
 * <p>With d = m − c flips on even checks, a row is the product of C(checks − z, d)·s^d and C(z, c)·(odds·s)^c. Both
 * factors are built once for each z, with s chosen to keep them under e^(v/2). Their convolution gives the norms, and a
 * row for any m then costs one vector product.
 */
final class Collisions {
    /** Zeros on either side of a row, so that a block of the kernels may hang over its ends. */
    static final int PAD = DoubleKernels.COLUMNS;

    /** The norms that one call of the kernel gives. */
    private static final int BATCH = DoubleKernels.ROWS * DoubleKernels.COLUMNS;

    /** A smaller product may have lost terms to underflow, and is built from its mode instead. */
    private static final double LEAST_NORM = 1e-8;

    private final DoubleKernels kernels;
    private final int v;
    private final double[] inverses;

    /** For each z in use, one array: the even factor from evenAt up, the odd one from oddAt down, and 1/norm. */
    private final double[][] cache;

    private final long[] keys;
    private final int evenAt;
    private final int oddAt;
    private final int normAt;
    private int checks;
    private double odds;
    private long epoch;

    Collisions(DoubleKernels kernels, int v) {
        this.kernels = kernels;
        this.v = v;
        inverses = IntStream.rangeClosed(1, v).mapToDouble(k -> 1.0 / k).toArray();
        cache = new double[Integer.highestOneBit(8 * v) * 2][];
        keys = new long[cache.length];
        evenAt = PAD;
        oddAt = evenAt + v + BATCH + PAD + v;
        normAt = oddAt + BATCH + PAD;
    }

    /** The room that {@link #row} needs, with {@link #PAD} zeros before it. */
    static int stride(int v) {
        return ((v + DoubleKernels.LANES) & -DoubleKernels.LANES) + 2 * PAD;
    }

    void reset(int newChecks, double newOdds) {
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
     * probability of that to out[at + m·step + c].
     */
    void arrivals(int source, int z, int from, int to, double[] weights, double[] out, int at, int step) {
        int fall = source - z;
        int least = Math.max(from, Math.abs(fall));
        double[] factors = factors(source);
        for (int m = least + ((least + fall) & 1), c = (m + fall) >> 1; m <= to; m += 2, c++) {
            double inverse = inverseNorm(factors, m);
            out[at + m * step + c] = inverse > 0
                    ? factors[evenAt + m - c] * factors[oddAt - c] * inverse * weights[m]
                    : weights[m] * Pmf.fisher(checks, source, m, odds).at(c);
        }
    }

    /** 1/norm, or −1 if the norm is too small to trust. */
    private double inverseNorm(double[] factors, int m) {
        if (factors[normAt + m] == 0) {
            invertNorms(factors, m & -BATCH);
        }
        return factors[normAt + m];
    }

    private void invertNorms(double[] factors, int first) {
        int depth = PAD + Math.min(v, first + BATCH - PAD);
        // Row j, column i of the block is the norm of m = first + 16·j + i. Powers of the odd factor below 0 are zeros.
        kernels.multiply(
                factors,
                oddAt - first - PAD + 1,
                -DoubleKernels.COLUMNS,
                1,
                factors,
                evenAt - PAD + 1,
                1,
                depth,
                factors,
                normAt + first,
                DoubleKernels.COLUMNS,
                false);
        for (int at = normAt + first; at <= normAt + Math.min(v, first + BATCH - 1); at++) {
            factors[at] = factors[at] < LEAST_NORM ? -1 : 1 / factors[at];
        }
    }

    private double[] factors(int z) {
        int slot = z & (keys.length - 1);
        return keys[slot] == epoch + z ? cache[slot] : build(z, slot);
    }

    private double[] build(int z, int slot) {
        if (cache[slot] == null) {
            cache[slot] = new double[normAt + (v & -BATCH) + BATCH];
        }
        keys[slot] = epoch + z;
        double[] factors = cache[slot];
        Arrays.fill(factors, normAt, normAt + v + 1, 0);
        boolean possible = z >= 0 && z <= checks;
        double evenScale = possible && checks > 0 ? v / 2.0 / (z * odds + (checks - z)) : 0;
        double oddScale = evenScale * odds;
        double evenLeft = checks - z;
        double oddLeft = z;
        double even = possible ? 1 : 0;
        double odd = even;
        factors[evenAt] = even;
        factors[oddAt] = odd;
        for (int k = 0; k < v; k++) {
            even = even > 1e-280 ? even * (evenLeft-- * evenScale * inverses[k]) : 0;
            odd = odd > 1e-280 ? odd * (oddLeft-- * oddScale * inverses[k]) : 0;
            factors[evenAt + k + 1] = even;
            factors[oddAt - k - 1] = odd;
        }
        return factors;
    }
}
