package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.policy.ThresholdPolicy;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A decoder whose DFR is to be measured on random regular matrices.
 *
 * @param iterations the most that it runs
 */
public record Waterfall(Code code, ThresholdPolicy policy, int iterations) implements Serializable {
    /** Each pass is kept, to tell whether a column that is drawn later would have flipped in it. */
    public static final int MOST_ITERATIONS = 100;

    /** Whether these are three plain passes. Then tags apply, and every last threshold is measured at once. */
    public boolean isThreePasses() {
        return iterations == 3 && IntStream.rangeClosed(1, 3).allMatch(policy::isPlain);
    }

    /** With more wrong bits than this a decoder does not recover, and is followed no further. */
    public int hopeless() {
        return 3 * code.t() + 20;
    }

    /** A failure is one of stubborn bits if the last iteration starts with at most so many wrong; else it is divergence. */
    public int stubborn() {
        return Math.max(4, code.t() / 4);
    }
}
