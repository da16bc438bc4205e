package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.threshold.Thresholds;
import java.util.Arrays;
import java.util.Optional;

/** Black-Gray-Flip, of BIKE's rounds 3 and 4: T = max(floor(a·S + b), least). The level goes by v. */
public record BgfPolicy(double a, double b, int least) implements ThresholdPolicy {
    /** Bits whose first counter is within this of T are gray. */
    private static final int GRAY_GAP = 3;

    public static BgfPolicy of(int v) {
        return switch (v) {
            case 71 -> new BgfPolicy(0.0069722, 13.530, 36);
            case 103 -> new BgfPolicy(0.005265, 15.2588, 52);
            case 137 -> new BgfPolicy(0.00402312, 17.8785, 69);
            default -> throw new BadInputException("bgf is defined for v = 71, 103 and 137, not for v = " + v);
        };
    }

    @Override
    public String name() {
        return "bgf";
    }

    @Override
    public int defaultIterations() {
        return 5;
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return Math.max(least, (int) (a * (z0 + z1) + b));
    }

    @Override
    public int leastFirstCounter(int v, int y) {
        return Math.max(1, threshold(1, v, y, 0, y) - GRAY_GAP);
    }

    @Override
    public boolean isPlain(int iteration) {
        return iteration > 1;
    }

    @Override
    public Schedule schedule(Passes passes) {
        return blackGray(this, passes);
    }

    /** Algorithm 1, with a black and a gray pass after the first iteration's flips. */
    public static Schedule blackGray(ThresholdPolicy policy, Passes passes) {
        ThresholdSchedule plain = new ThresholdSchedule(policy, passes);
        byte[] black = passes.newMask();
        byte[] gray = passes.newMask();

        return iteration -> {
            if (iteration > 1) {
                plain.iterate(iteration);
                return;
            }
            int[][] thresholds = plain.thresholds(iteration);
            passes.mark("flip", thresholds, black);
            for (int[] byLane : thresholds) {
                for (int lane = 0; lane < byLane.length; lane++) {
                    byLane[lane] = Math.max(1, byLane[lane] - GRAY_GAP);
                }
            }
            passes.mark("", thresholds, gray);
            passes.remove(gray, black);
            passes.flip(black);
            for (int i = 0; i < thresholds.length; i++) {
                Arrays.fill(thresholds[i], (passes.columnWeights()[i] + 1) / 2 + 1);
            }
            passes.updateSyndrome();
            passes.flipWithin("black", thresholds, black);
            passes.updateSyndrome();
            passes.flipWithin("gray", thresholds, gray);
        };
    }

    @Override
    public Thresholds firstTwo(int v) {
        throw new BadInputException("the model does not cover bgf's black and gray passes: use simulate");
    }

    @Override
    public Optional<String> misfit(CodeChoice code) {
        return BikeLevels.misfit(name(), code);
    }
}
