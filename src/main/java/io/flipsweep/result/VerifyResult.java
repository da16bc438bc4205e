package io.flipsweep.result;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A measurement on random regular matrices: of the leftover of two iterations, or of the DFR of any other number. Unless it has mixed, it has no interval. */
public record VerifyResult(
        Headline headline,
        String ensemble,
        double log2Leftover,
        double ciLow,
        double ciHigh,
        Comparison model,
        @Nullable String dominantClass,
        boolean mixed,
        double precisionBits,
        Bands bands,
        long moves,
        long seed,
        Kind kind)
        implements RunResult {
    /**
     * What was measured. The first release stored none of this.
     *
     * @param figure what the interval is about: leftover, dfr, or a lower estimate of that
     * @param failure what carries the DFR: divergence, or stubborn bits
     * @param gainBits what a last threshold that follows the syndrome weight gains over the best constant one
     * @param method chains or annealing
     */
    public record Kind(
            @Nullable Integer iterations,
            @Nullable String figure,
            @Nullable String failure,
            double stubbornShare,
            @Nullable Boolean tagged,
            double effectiveFailures,
            @Nullable Integer bestTh3,
            double gainBits,
            @Nullable String method) {
        public static final Kind LEFTOVER =
                new Kind(2, "leftover", null, Double.NaN, null, Double.NaN, null, Double.NaN, Kind.CHAINS);

        public static final String DFR = "dfr";
        public static final String LOWER_ESTIMATE = "lower estimate";
        public static final String CHAINS = "chains";
        public static final String ANNEALING = "annealing";
    }

    /** Whether the interval is about the DFR, and not the leftover. */
    public boolean isDfr() {
        return Kind.DFR.equals(kind.figure()) || isLowerEstimate();
    }

    /** Whether the figure may leave out some kinds of failure. */
    public boolean isLowerEstimate() {
        return Kind.LOWER_ESTIMATE.equals(kind.figure());
    }

    public boolean isAnnealed() {
        return Kind.ANNEALING.equals(kind.method());
    }

    public int iterations() {
        return Objects.requireNonNullElse(kind.iterations(), 2);
    }

    /** The model's figure, and by how many bits the measurement lies under it. */
    public record Comparison(
            @Nullable String modelRunId, double modelLeftover, double marginBits, boolean aboveModel) {}

    /** The bands of y that were run, within the range that was asked for, if any. */
    public record Bands(
            double skippedModelLeftover,
            int bands,
            @Nullable Integer yFrom,
            @Nullable Integer yTo) {}

    /** Whether the whole interval is. The first release stored the verdict of the point estimate. */
    @Override
    public boolean isAboveModel() {
        return ciLow > model.modelLeftover();
    }

    /** The same with the verdict of its interval. */
    public VerifyResult judged() {
        return new VerifyResult(
                headline,
                ensemble,
                log2Leftover,
                ciLow,
                ciHigh,
                new Comparison(model.modelRunId(), model.modelLeftover(), model.marginBits(), isAboveModel()),
                dominantClass,
                mixed,
                precisionBits,
                bands,
                moves,
                seed,
                isDfr() ? kind : Kind.LEFTOVER);
    }

    @Override
    public double overModel() {
        return leftover() / model.modelLeftover();
    }
}
