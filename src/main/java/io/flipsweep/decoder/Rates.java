package io.flipsweep.decoder;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;

/**
 * What a tally says about the failure rate.
 *
 * @param low the lower end of the two-sided 95% interval: Clopper–Pearson, or normal for weighted trials
 * @param high its upper end; NaN where weighted trials saw no failure, and so bound nothing
 * @param effectiveFailures (Σ weights)² / Σ weights², which is the number of failures for uniform errors
 */
public record Rates(
        double dfr, double low, double high, double leftover, double leftoverError, double effectiveFailures) {
    private static final double TAIL = 0.025;
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    public static Rates of(Tally tally) {
        double trials = (double) tally.trials();
        if (tally.byOverlap().isEmpty()) {
            return new Rates(
                    tally.failures() / trials,
                    lowerBound(tally.failures(), tally.trials()),
                    upperBound(tally.failures(), tally.trials()),
                    tally.wrongBits() / trials,
                    standardError((double) tally.wrongBits(), tally.wrongSquares(), trials),
                    (double) tally.failures());
        }
        double[] sums = new double[4];
        tally.weighted().values().forEach(row -> Arrays.setAll(sums, i -> sums[i] + row[i]));
        double dfr = sums[0] / trials;
        double margin = NORMAL_QUANTILE * standardError(sums[0], sums[1], trials);
        return new Rates(
                dfr,
                Math.max(0, dfr - margin),
                dfr == 0 ? Double.NaN : dfr + margin,
                sums[2] / trials,
                standardError(sums[2], sums[3], trials),
                dfr == 0 ? 0 : sums[0] / sums[1] * sums[0]);
    }

    private static double standardError(double sum, double squares, double count) {
        return count < 2 ? 0 : Math.sqrt(Math.max(0, squares - sum / count * sum) / (count - 1) / count);
    }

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
