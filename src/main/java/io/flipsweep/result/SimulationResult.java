package io.flipsweep.result;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A simulation.
 *
 * @param closedForm the DFR by the formula of the decoder's authors
 * @param meanPasses the passes over the counters that a trial took, on average
 */
public record SimulationResult(
        Headline headline,
        String ensemble,
        Counts counts,
        int iterations,
        String errors,
        long seed,
        String kernel,
        @Nullable String matrixHash,
        Comparison model,
        KeyColumns keys,
        double closedForm,
        double meanPasses)
        implements RunResult {
    /** The trials, and how well they fix the rates. */
    public record Counts(
            long trials, long failures, double ciLow, double ciHigh, double leftoverSe, double effectiveFailures) {}

    /** The model's figures for the same decoder, if they are stored. */
    public record Comparison(
            @Nullable String modelRunId,
            double modelDfr,
            double modelLeftover,
            @Nullable Boolean aboveModel) {
        public static Comparison pending(@Nullable String modelRunId) {
            return new Comparison(modelRunId, Double.NaN, Double.NaN, null);
        }
    }

    /** The same beside a run of the model. It is above the model if its whole interval is. */
    public SimulationResult beside(ModelResult other) {
        return with(new Comparison(other.runId(), other.dfr(), other.leftover(), ciLow() > other.dfr()));
    }

    public SimulationResult with(Comparison other) {
        return new SimulationResult(
                headline,
                ensemble,
                counts,
                iterations,
                errors,
                seed,
                kernel,
                matrixHash,
                other,
                keys,
                closedForm,
                meanPasses);
    }

    /** Whether the figure is about a class of keys or errors, and not about all. */
    public boolean isConditional() {
        return keys.keyClass() != null || ErrorChoice.parse(errors).planted() >= 0;
    }

    /** Whether the errors were planted on near-codewords, and weighed back. */
    public boolean isWeighted() {
        return errors.equals(ErrorChoice.NEAR_CODEWORD.name());
    }

    @Override
    public double ciLow() {
        return counts.ciLow();
    }

    @Override
    public double ciHigh() {
        return counts.ciHigh();
    }

    @Override
    public boolean isAboveModel() {
        return Boolean.TRUE.equals(model.aboveModel());
    }

    @Override
    public boolean seesWeakKeys() {
        return !isWeighted() && !ensemble.equals(Names.of(Ensemble.REGULAR));
    }

    @Override
    public double overModel() {
        return dfr() / model.modelDfr();
    }
}
