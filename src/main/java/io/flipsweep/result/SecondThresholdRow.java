package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** th2 of a tile. */
public record SecondThresholdRow(
        @Nullable Integer y, int z0, int z1, int parity, int th2, double probability, double dfr) {}
