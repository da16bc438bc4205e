package io.flipsweep.result;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * The winner of a search, with the largest figure of its fresh measurement.
 *
 * @param figure what kind of figure that is, as in {@link CauseFigure}
 * @param start the decoder that the search began with
 * @param converged whether it ended because no neighbour was better
 */
public record TuneResult(
        Headline headline,
        String ensemble,
        String figure,
        String cause,
        int iterations,
        @Nullable String keyFilter,
        double keysKept,
        String family,
        String start,
        int candidates,
        boolean converged,
        long seed,
        @Nullable String matrixHash)
        implements RunResult {
    @Override
    public boolean seesWeakKeys() {
        return !ensemble.equals(Names.of(Ensemble.REGULAR));
    }

    /** The same with the policy written in another way. */
    public TuneResult with(String policy) {
        Headline head = headline;
        return new TuneResult(
                new Headline(
                        head.runId(),
                        head.preset(),
                        head.r(),
                        head.n(),
                        head.v(),
                        head.t(),
                        policy,
                        head.dfr(),
                        head.log2Dfr(),
                        head.leftover(),
                        head.seconds()),
                ensemble,
                figure,
                cause,
                iterations,
                keyFilter,
                keysKept,
                family,
                start,
                candidates,
                converged,
                seed,
                matrixHash);
    }
}
