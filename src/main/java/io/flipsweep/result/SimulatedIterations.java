package io.flipsweep.result;

/** The trials that began so many iterations. */
public record SimulatedIterations(int iterations, long trials, long failures) {}
