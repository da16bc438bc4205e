package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Given thresholds, of which the last repeats. */
public record FixedPolicy(List<Integer> thresholds) implements ThresholdPolicy {
    static FixedPolicy parse(String argument, CodeChoice code) {
        return new FixedPolicy(Arrays.stream(argument.split(",", -1))
                .map(text -> (int) Numbers.whole("a threshold of " + argument, text, 1, Integer.MAX_VALUE))
                .map(threshold -> Thresholds.require(threshold, code.v()))
                .toList());
    }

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
    public Thresholds firstTwo(int v) {
        return new Thresholds.Held(threshold(1, v, 0, 0, 0), threshold(2, v, 0, 0, 0));
    }
}
