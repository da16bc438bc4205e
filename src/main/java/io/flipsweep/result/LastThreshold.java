package io.flipsweep.result;

/** The DFR of three iterations under one last threshold. */
public record LastThreshold(int th3, double dfr, double log2Dfr, double ciLow, double ciHigh) {}
