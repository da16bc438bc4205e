package io.flipsweep.policy;

import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;

/** ceil((v + 1) / 2) + margin, with each column's own weight v. */
public record MajorityPolicy(int margin) implements Policy {
    @Override
    public String name() {
        return "majority" + (margin > 0 ? "+" : "") + (margin == 0 ? "" : margin);
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return Math.max(1, ThresholdTable.majority(v) + margin);
    }

    @Override
    public Thresholds rule(int v) {
        return new Thresholds.Held(threshold(1, v, 0, 0, 0), threshold(2, v, 0, 0, 0));
    }
}
