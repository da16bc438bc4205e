package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/**
 * A size, thresholds and a key filter that reach a target on quasi-cyclic keys, with the largest of their figures.
 *
 * @param figure what kind of figure that is, as in {@link CauseFigure}
 * @param correctedBits the wrong bits that the last iteration corrects for certain on every kept key
 * @param decodes the budget of its ladders
 * @param previousR the largest smaller size that was tried, which missed
 * @param previousCause the cause by which it did
 */
public record DesignResult(
        Headline headline,
        String ensemble,
        String figure,
        String cause,
        int iterations,
        @Nullable String keyFilter,
        double keysKept,
        int correctedBits,
        double target,
        double marginBits,
        boolean prime,
        long decodes,
        long seed,
        @Nullable Integer previousR,
        double previousDfr,
        @Nullable String previousCause)
        implements RunResult {
    @Override
    public boolean seesWeakKeys() {
        return true;
    }
}
