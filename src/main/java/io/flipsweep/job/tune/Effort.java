package io.flipsweep.job.tune;

import io.flipsweep.code.CodeChoice;

/**
 * How hard a search looks. It decides the result, so it is part of a run's id.
 *
 * @param trials the most plain trials of one candidate
 * @param decodes the budget of the winner's ladders; a candidate's get an eighth
 * @param candidates the most candidates that get chains or ladders
 */
public record Effort(long trials, long decodes, int candidates) {
    public static final long USUAL_DECODES = 8_000_000;
    public static final int USUAL_CANDIDATES = 24;

    /** About twenty seconds of one core, in ones of the matrix that are looked at. */
    private static final double TRIALS_WORK = 1.2e13;

    public static long usualTrials(CodeChoice code, int iterations) {
        return Math.max(
                100_000, (long) (TRIALS_WORK / ((double) code.n() * code.v() + 1e5) / (2 + Math.min(20, iterations))));
    }

    long searchDecodes() {
        return Math.max(1, decodes / 8);
    }
}
