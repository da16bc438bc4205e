package io.flipsweep.policy;

import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;

/** Algorithm 1 of the paper: each iteration flips every bit whose counter reaches the policy's threshold. */
final class ThresholdSchedule implements Schedule {
    private final ThresholdPolicy policy;
    private final Passes passes;
    private final int[][] thresholds;
    private final byte[] flips;

    ThresholdSchedule(ThresholdPolicy policy, Passes passes) {
        this.policy = policy;
        this.passes = passes;
        thresholds = new int[passes.columnWeights().length][passes.lanes()];
        flips = passes.newMask();
    }

    @Override
    public void iterate(int iteration) {
        passes.mark("flip", thresholds(iteration), flips);
        passes.flip(flips);
    }

    /** The policy's thresholds now, by column weight and lane, in an array that is reused. */
    int[][] thresholds(int iteration) {
        for (int i = 0; i < thresholds.length; i++) {
            int v = passes.columnWeights()[i];
            for (int lane = 0; lane < thresholds[i].length; lane++) {
                int z0 = passes.z0(lane);
                int z1 = passes.z1(lane);
                thresholds[i][lane] = z0 + z1 > 0 ? policy.threshold(iteration, v, passes.y(lane), z0, z1) : 1;
            }
        }
        return thresholds;
    }
}
