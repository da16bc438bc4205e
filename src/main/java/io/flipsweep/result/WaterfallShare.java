package io.flipsweep.result;

/**
 * What one chain adds to the DFR of three or more iterations.
 *
 * @param part all failures; or those of few bits that a tag measures, or the rest
 */
public record WaterfallShare(
        int yFrom,
        int yTo,
        int th1,
        String part,
        double probability,
        double dfr,
        double effectiveFailures,
        long roundTrips,
        long moves,
        boolean mixed) {}
