package io.flipsweep.rare.anneal;

/**
 * The first syndromes whose failures a walk counts. A first threshold that does not follow y fails by missed errors where
 * y is low, and by false flips where it is high. No walk crosses from one to the other, so each is measured, and the two add up.
 */
public enum Side {
    ALL,
    LIGHT,
    HEAVY;

    /** A syndrome is heavy from so many standard deviations above the mean weight. */
    public static final double DEVIATIONS = 3;

    boolean holds(int y, double cut) {
        return this == ALL || (y > cut) == (this == HEAVY);
    }
}
