package io.flipsweep.result;

/** A trial that failed, which its number and seed replay. */
public record FailedTrial(long trial, long seed, int y, int iterations, int wrongBits) {}
