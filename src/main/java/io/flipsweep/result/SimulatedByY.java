package io.flipsweep.result;

/** The trials with one first syndrome weight. */
public record SimulatedByY(int y, long trials, long failures, long wrongBits) {}
