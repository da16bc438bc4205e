package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;

/** ceil((v + 1) / 2) + margin, with each column's own weight v. */
public record MajorityPolicy(int margin) implements ThresholdPolicy {
    static MajorityPolicy parse(String argument, CodeChoice code) {
        int margin = argument.isEmpty()
                ? 0
                : (int) Numbers.whole("the margin of majority", argument.replace(" ", ""), -1000, 1000);
        Thresholds.require(ThresholdTable.majority(code.v()) + margin, code.v());
        return new MajorityPolicy(margin);
    }

    @Override
    public String name() {
        return "majority" + (margin > 0 ? "+" : "") + (margin == 0 ? "" : margin);
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return Math.max(1, ThresholdTable.majority(v) + margin);
    }

    @Override
    public Thresholds firstTwo(int v) {
        return new Thresholds.Held(threshold(1, v, 0, 0, 0), threshold(2, v, 0, 0, 0));
    }
}
