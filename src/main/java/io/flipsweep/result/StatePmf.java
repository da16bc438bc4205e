package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** The probability of a tile. */
public record StatePmf(
        @Nullable Integer y,
        @Nullable Integer e01,
        @Nullable Integer e11,
        int z0,
        int z1,
        int parity,
        double probability) {}
