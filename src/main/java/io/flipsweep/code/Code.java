package io.flipsweep.code;

import java.io.Serializable;

/**
 * A (v,w)-regular binary code and an error weight.
 *
 * @param r the number of parity checks
 * @param n the number of bits
 * @param v the column weight
 * @param t the error weight
 */
public record Code(int r, int n, int v, int t) implements Serializable {
    static final int MAX_CHECKS = 1_000_000;
    static final int MAX_BITS = 4_000_000;
    static final int MAX_COLUMN_WEIGHT = 511;

    /**
     * Checks that such a code exists and is within flipsweep's limits.
     *
     * @throws BadInputException if not
     */
    public Code {
        requireSize(r, n, v, t);
        if (v >= r) {
            throw new BadInputException("v = " + v + " must be less than r = " + r);
        }
        if (n <= r) {
            throw new BadInputException("n = " + n + " must be greater than r = " + r + " (n0 at least 2)");
        }
        if ((long) n * v % r != 0) {
            throw new BadInputException(
                    "the row weight n*v/r = " + n + "*" + v + "/" + r + " must be a whole number: change n, v or r");
        }
    }

    /**
     * Returns the code of rate 1/2, with n = 2r.
     *
     * @param r the number of parity checks
     * @param v the column weight
     * @param t the error weight
     * @return the code
     */
    public static Code of(int r, int v, int t) {
        return new Code(r, (int) Math.min(2L * r, Integer.MAX_VALUE), v, t);
    }

    /**
     * Returns a BIKE or LEDAcrypt parameter set.
     *
     * @param name a name that {@code flipsweep presets} lists, such as {@code bike-1}
     * @return the code
     */
    public static Code preset(String name) {
        return Presets.find(name).code();
    }

    /**
     * Returns the row weight.
     *
     * @return n·v/r
     */
    public int w() {
        return (int) ((long) n * v / r);
    }

    /**
     * Returns the greatest r that flipsweep takes.
     *
     * @param n0 the ratio n/r
     * @return the limit on r
     */
    public static int largestSize(int n0) {
        return Math.min(MAX_CHECKS, MAX_BITS / n0);
    }

    static void requireSize(long r, long n, long v, long t) {
        requireRange("r", r, 1, MAX_CHECKS);
        requireRange("n", n, 1, MAX_BITS);
        requireRange("v", v, 1, MAX_COLUMN_WEIGHT);
        if (t < 0 || t > n) {
            throw new BadInputException("t = " + t + " must be between 0 and n = " + n);
        }
    }

    private static void requireRange(String name, long value, int least, int limit) {
        if (value < least) {
            throw new BadInputException(name + " = " + value + " must be at least " + least);
        }
        if (value > limit) {
            throw new BadInputException(name + " = " + value + " is over the limit of " + limit);
        }
    }
}
