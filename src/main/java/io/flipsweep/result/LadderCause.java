package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/**
 * What carries a sum.
 *
 * @param planted with level, the ladder and the level of the largest share
 * @param ending how that ladder ended: peaked, died, growing or unanchored
 * @param wrongBits the bits that a typical failure leaves wrong
 * @param sharedRows the rows that two or more of them share
 */
public record LadderCause(
        String cause,
        @Nullable Integer planted,
        @Nullable Integer level,
        double effectiveReplicas,
        String ending,
        @Nullable Integer wrongBits,
        @Nullable Integer sharedRows) {}
