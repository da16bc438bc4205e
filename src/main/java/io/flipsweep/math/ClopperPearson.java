package io.flipsweep.math;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;

/** The exact two-sided 95% interval of a binomial rate. */
public final class ClopperPearson {
    private static final double TAIL = 0.025;

    private ClopperPearson() {}

    public static double lowerBound(long failures, long trials) {
        return failures == 0 ? 0 : betaQuantile(TAIL, (double) failures, trials - failures + 1.0);
    }

    public static double upperBound(long failures, long trials) {
        return failures == trials ? 1 : betaQuantile(1 - TAIL, failures + 1.0, (double) (trials - failures));
    }

    /** Solved for log x, since the library's own inverse has an absolute accuracy and these rates are tiny. */
    private static double betaQuantile(double p, double a, double b) {
        return Math.exp(new BrentSolver(1e-13)
                .solve(1000, log -> Beta.regularizedBeta(Math.exp(log), a, b) - p, -60, 0));
    }
}
