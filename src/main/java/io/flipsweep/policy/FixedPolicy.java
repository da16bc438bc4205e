package io.flipsweep.policy;

import io.flipsweep.threshold.Thresholds;
import java.util.List;
import java.util.stream.Collectors;

/** Given thresholds, of which the last repeats. */
public record FixedPolicy(List<Integer> thresholds) implements Policy {
    @Override
    public String name() {
        return "fixed:" + thresholds.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    @Override
    public int defaultIterations() {
        return thresholds.size();
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return thresholds.get(Math.min(iteration, thresholds.size()) - 1);
    }

    @Override
    public Thresholds rule(int v) {
        return new Thresholds.Held(threshold(1, v, 0, 0, 0), threshold(2, v, 0, 0, 0));
    }
}
