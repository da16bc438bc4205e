package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/** The costs of a tile under one th2. */
public record ThresholdCost(
        @Nullable Integer y, int z0, int z1, int parity, int th2, double failureMass, double leftoverMass) {}
