package io.flipsweep.job.tune;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.text.Numbers;

/** The seconds of one core with AVX2 that the steps of a search take, roughly. They are announced, and decide nothing. */
public record Forecast(CodeChoice code, int iterations) {
    /** A ladder's decode, with its moves, for each one of the matrix and each pass. */
    private static final double DECODE = 5e-12;

    /** A pilot of ladders and their first round run whatever the budget. */
    private static final double LEAST_DECODES = 1e6;

    /** The model, short chains and whole ones, for each square of the errors' edges. */
    private static final double MODEL = 1e-7;

    private static final double SHORT_CHAINS = 6e-7;
    private static final double CHAINS = 4e-6;

    public double ladders(long decodes) {
        return Math.max(LEAST_DECODES, (double) decodes)
                * (4e-6 + DECODE * code.n() * code.v() * (1 + Math.min(iterations, 20) / 2.0));
    }

    public double waterfall(boolean rough) {
        double edges = (double) code.t() * code.v();
        return 1 + edges * edges * (iterations == 2 ? MODEL * (rough ? 1 : 3) : rough ? SHORT_CHAINS : CHAINS);
    }

    /** A number of core seconds, as the time on the cluster. */
    public static String on(Cluster cluster, double seconds) {
        int cores = cluster.cores();
        return Numbers.duration(seconds / cores) + " on " + cores + (cores == 1 ? " core" : " cores");
    }
}
