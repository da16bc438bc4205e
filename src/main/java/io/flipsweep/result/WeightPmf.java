package io.flipsweep.result;

/** The probability of a syndrome weight after one iteration. */
public record WeightPmf(int z, double probability) {}
