package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** One level of one ladder. */
public record LadderLevel(
        String cause,
        @Nullable Integer planted,
        int level,
        double log2Density,
        double log2Conditional,
        double log2Share,
        double effectiveReplicas) {}
