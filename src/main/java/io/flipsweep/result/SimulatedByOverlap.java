package io.flipsweep.result;

/** The trials with one planted overlap. */
public record SimulatedByOverlap(
        int overlap, double probability, long trials, long failures, double rate, double dfr) {}
