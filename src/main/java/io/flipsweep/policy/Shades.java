package io.flipsweep.policy;

import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import java.util.Arrays;

/**
 * The masked passes of the Black-Gray family (Drucker, Gueron and Kostic). An iteration flips the bits that reach its
 * threshold, the black ones, and notes those within 3 of it, the gray ones. A masked pass counts afresh, and may flip only
 * the bits of one shade: first the black, then the gray.
 */
public enum Shades {
    BGF(2, 0),
    BLACK(1, 1),
    BLACK_GRAY(2, 2),
    BLACK_GRAY_BLACK(2, 1);

    private static final int GRAY_GAP = 3;

    private final int first;
    private final int later;

    Shades(int first, int later) {
        this.first = first;
        this.later = later;
    }

    /** The masked passes of an iteration. */
    int masked(int iteration) {
        return iteration == 1 ? first : later;
    }

    /** The least counter with which a bit can flip in the first iteration. */
    int leastFirstCounter(int threshold) {
        return Math.max(1, threshold - (first > 1 ? GRAY_GAP : 0));
    }

    /** Runs a policy's thresholds; those of the masked passes are (v + 1) / 2 + margin. */
    public Schedule schedule(ThresholdPolicy policy, int margin, Passes passes) {
        ThresholdSchedule plain = new ThresholdSchedule(policy, passes);
        byte[] black = passes.newMask();
        byte[] gray = passes.newMask();
        return iteration -> {
            int[][] thresholds = plain.thresholds(iteration);
            if (masked(iteration) > 1) {
                passes.markNear("flip", thresholds, GRAY_GAP, black, gray);
            } else {
                passes.mark("flip", thresholds, black);
            }
            passes.flip(black);
            for (int pass = 0; pass < masked(iteration); pass++) {
                for (int i = 0; i < thresholds.length; i++) {
                    Arrays.fill(thresholds[i], (passes.columnWeights()[i] + 1) / 2 + margin);
                }
                passes.updateSyndrome();
                passes.flipWithin(pass == 0 ? "black" : "gray", thresholds, pass == 0 ? black : gray);
            }
        };
    }

    /** The passes of so many iterations, with the masked ones. */
    long passes(int iterations) {
        return iterations == 0 ? 0 : iterations + first + (iterations - 1L) * later;
    }
}
