package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/**
 * A measurement by ladders: the largest of its causes' sums, which is a lower estimate of the DFR.
 *
 * @param figure what kind of figure it is
 * @param log2DfrLow the DFR is above this, with 95% confidence
 * @param causes the causes that were asked for; null for the usual ones
 * @param closedForm the DFR by the formula of the decoder's authors
 */
public record LadderResult(
        Headline headline,
        String ensemble,
        String figure,
        LadderCause largest,
        double log2DfrLow,
        double precisionBits,
        long decodes,
        KeyColumns keys,
        int iterations,
        long seed,
        @Nullable String matrixHash,
        @Nullable String causes,
        Comparison model,
        Regular waterfall,
        double closedForm)
        implements RunResult {
    /**
     * The waterfall, which is about random regular matrices.
     *
     * @param waterfallFigure dfr or leftover for a measurement; model; pilot for a limit that a short run stayed under; or unmixed
     */
    public record Regular(
            double log2Waterfall,
            @Nullable String waterfallFigure,
            @Nullable String waterfallRunId) {}

    /** The regular model's figure for the same decoder, if it covers that. */
    public record Comparison(@Nullable String modelRunId, double modelDfr) {}

    @Override
    public double ciLow() {
        return Math.pow(2, log2DfrLow);
    }

    @Override
    public boolean isAboveModel() {
        return keys.keyClass() == null && ciLow() > model.modelDfr();
    }

    @Override
    public double overModel() {
        return dfr() / model.modelDfr();
    }

    @Override
    public boolean seesWeakKeys() {
        return true;
    }
}
