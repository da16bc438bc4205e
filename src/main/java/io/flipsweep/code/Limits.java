package io.flipsweep.code;

/** The greatest codes that flipsweep takes. */
public final class Limits {
    public static final int MAX_CHECKS = 1_000_000;
    public static final int MAX_BITS = 4_000_000;
    public static final int MAX_COLUMN_WEIGHT = 511;

    private Limits() {}

    public static void requireSize(long r, long n, long v, long t) {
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
