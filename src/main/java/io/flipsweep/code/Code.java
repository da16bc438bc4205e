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

    /**
     * Checks that such a code exists and is within flipsweep's limits.
     *
     * @throws BadInputException if not
     */
    public Code {
        Limits.requireSize(r, n, v, t);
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
        return Math.min(Limits.MAX_CHECKS, Limits.MAX_BITS / n0);
    }
}
