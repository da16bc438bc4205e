package io.flipsweep.result;

/** The sum of one cause. */
public record LadderSum(LadderCause about, double log2Sum, double log2SumLow, int replicas, long decodes) {}
