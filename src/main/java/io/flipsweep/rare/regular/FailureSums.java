package io.flipsweep.rare.regular;

/**
 * The sums of a waterfall's replica, in one array. A failure counts for its weight over a scale, so that its square does
 * not underflow. For three passes, the failures under every last threshold follow, by the last syndrome's weight.
 */
final class FailureSums {
    static final int WEIGHT = 0;
    static final int FAILURES = 1;
    static final int SQUARES = 2;

    /** The parts of the failures: those of few stubborn bits, and those that the two tags found. */
    static final int STUBBORN = 3;

    static final int TAGGED_ERROR = 4;
    static final int TAGGED_CORRECT = 5;

    /** The wrong bits that are left, and the failures that were not followed far enough to tell. */
    static final int LEFTOVER = 6;

    static final int HOPELESS = 7;

    /** The failures at the end of the chain's range. */
    static final int AT_EDGE = 8;

    /** The syndrome weights fall in so many ranges, each √2 times as long as the one before. */
    static final int RANGES = 16;

    private static final int FIXED = 9;

    final double[] values;
    private final int v;

    FailureSums(int v, double[] values) {
        this.v = v;
        this.values = values;
    }

    static int length(Waterfall decoder) {
        return FIXED + (decoder.isThreePasses() ? RANGES * decoder.code().v() : 0);
    }

    /** The index of the failures under a last threshold, in a range of syndrome weights. */
    static int index(int v, int range, int threshold) {
        return FIXED + range * v + threshold - 1;
    }

    boolean hasThresholds() {
        return values.length > FIXED;
    }

    void addFailure(double weight, boolean stubborn) {
        values[FAILURES] += weight;
        values[STUBBORN] += stubborn ? weight : 0;
    }

    void addAt(int syndromeWeight, int threshold, double weight) {
        // A few wrong bits leave a little under v checks for each, so the ranges start between those weights.
        long bits = Math.round((double) syndromeWeight / v);
        int range = Math.min(RANGES - 1, Long.SIZE - Long.numberOfLeadingZeros(bits * bits));
        values[index(v, range, threshold)] += weight;
    }
}
