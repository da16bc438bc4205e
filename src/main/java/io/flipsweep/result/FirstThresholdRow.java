package io.flipsweep.result;

/** th1(y), with the chances that a correct bit flips and that an error stays. */
public record FirstThresholdRow(int y, int th1, double pFlip0, double pKeep1) {}
