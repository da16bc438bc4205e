package io.flipsweep.decoder;

/**
 * What a decoder offers to a {@link Schedule}. It works on several trials at once, its lanes, and never shows their
 * errors. A mask has one bit for each column and lane.
 */
public interface Passes {
    int lanes();

    /** The distinct weights of the columns, in rising order. The caller must not change them. */
    int[] columnWeights();

    /** The weight of the first syndrome. */
    int y(int lane);

    /** The unsatisfied checks that started satisfied. */
    int z0(int lane);

    /** The unsatisfied checks that started unsatisfied. */
    int z1(int lane);

    byte[] newMask();

    /**
     * Marks the bits whose counter is at least thresholds[index of the column's weight][lane].
     *
     * @param pass the name of the pass in a trace, or "" to leave it out
     */
    void mark(String pass, int[][] thresholds, byte[] mask);

    /** Marks as {@link #mark} does, and also, in {@code near}, the bits that are at most {@code gap} short. It may change the thresholds. */
    default void markNear(String pass, int[][] thresholds, int gap, byte[] mask, byte[] near) {
        mark(pass, thresholds, mask);
        for (int[] byLane : thresholds) {
            for (int lane = 0; lane < byLane.length; lane++) {
                byLane[lane] = Math.max(1, byLane[lane] - gap);
            }
        }
        mark("", thresholds, near);
        remove(near, mask);
    }

    /** Flips those bits of a mask whose counter is at least the threshold, which is given as for {@link #mark}. */
    void flipWithin(String pass, int[][] thresholds, byte[] allowed);

    /** Takes the bits of another mask out of a mask. */
    void remove(byte[] mask, byte[] other);

    void flip(byte[] mask);

    /** Brings the syndrome, and with it the counters, z0 and z1, up to date with the flips. */
    void updateSyndrome();
}
