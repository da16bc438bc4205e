package io.flipsweep.result;

/** Pr(y). */
public record SyndromePmf(int y, double probability) {}
