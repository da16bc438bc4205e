package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** The costs of a cell under one th2. */
public record ConditionalDfr(
        int y,
        int e01,
        int e11,
        @Nullable Integer z0,
        @Nullable Integer z1,
        int th2,
        double probability,
        double dfr,
        double leftover) {}
