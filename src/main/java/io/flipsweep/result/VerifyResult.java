package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** A measurement of the leftover on random regular matrices. Unless it has mixed, it has no interval. */
public record VerifyResult(
        Headline headline,
        String ensemble,
        double log2Leftover,
        double ciLow,
        double ciHigh,
        Comparison model,
        String dominantClass,
        boolean mixed,
        double precisionBits,
        Bands bands,
        long moves,
        long seed)
        implements RunResult {
    /** The model's figure, and by how many bits the measurement lies under it. */
    public record Comparison(String modelRunId, double modelLeftover, double marginBits, boolean aboveModel) {}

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
                seed);
    }

    @Override
    public double overModel() {
        return leftover() / model.modelLeftover();
    }
}
