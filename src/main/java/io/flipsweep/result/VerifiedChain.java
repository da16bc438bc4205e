package io.flipsweep.result;

/** What one band of y and one class of bit add to a verification. */
public record VerifiedChain(
        int yFrom,
        int yTo,
        int th1,
        @ColumnName("class") String bitClass,
        double probability,
        double leftover,
        double ciLow,
        double ciHigh,
        long roundTrips,
        long moves,
        boolean mixed) {}
