package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** A run of the model. */
public record ModelResult(
        Headline headline,
        String estimator,
        double dropped,
        String kernel,
        String ensemble,
        double meanWrong1,
        int tiles,
        int tileBits,
        Choice choice,
        Baselines baselines,
        double saturated,
        boolean belowLimit,
        Effort effort)
        implements RunResult {
    /** The thresholds that were held, and how the others were chosen. */
    public record Choice(
            @Nullable Integer th1, @Nullable Integer th2, boolean exact, boolean joint, String objective) {}

    /** What other thresholds would give. */
    public record Baselines(
            @Nullable Integer fixedTh2,
            double fixedDfr,
            double majorityDfr,
            @Nullable String majorityEstimator,
            double splitDfr) {}

    /** The tasks of the sweep. */
    public record Effort(int tasks, double taskSeconds, double longestTaskSeconds) {}
}
