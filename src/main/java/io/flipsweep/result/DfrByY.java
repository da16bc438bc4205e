package io.flipsweep.result;

/** The costs of a bucket of syndrome weights. */
public record DfrByY(
        int y, int yFrom, int yTo, int th1, double probability, double dfr, double leftover, double dropped) {}
