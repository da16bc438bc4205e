package io.flipsweep.trial;

import io.flipsweep.math.ClopperPearson;

/**
 * What a tally says about the failure rate.
 *
 * @param low the lower end of the two-sided 95% interval: Clopper–Pearson, or normal for weighted trials
 * @param high its upper end; NaN where weighted trials saw no failure, and so bound nothing
 * @param effectiveFailures (Σ weights)² / Σ weights², which is the number of failures for uniform errors
 */
public record Rates(
        double dfr, double low, double high, double leftover, double leftoverError, double effectiveFailures) {

    private static final double NORMAL_QUANTILE = 1.959963984540054;

    public static Rates of(Tally tally) {
        double trials = (double) tally.trials();
        if (tally.byOverlap().isEmpty()) {
            return new Rates(
                    tally.failures() / trials,
                    ClopperPearson.lowerBound(tally.failures(), tally.trials()),
                    ClopperPearson.upperBound(tally.failures(), tally.trials()),
                    tally.wrongBits() / trials,
                    standardError((double) tally.wrongBits(), tally.wrongSquares(), trials),
                    (double) tally.failures());
        }
        Tally.Weighted sums = tally.weighted().values().stream().reduce(Tally.Weighted.NONE, Tally.Weighted::merge);
        double dfr = sums.failures() / trials;
        double margin = NORMAL_QUANTILE * standardError(sums.failures(), sums.failureSquares(), trials);
        return new Rates(
                dfr,
                Math.max(0, dfr - margin),
                dfr == 0 ? Double.NaN : dfr + margin,
                sums.wrongBits() / trials,
                standardError(sums.wrongBits(), sums.wrongSquares(), trials),
                dfr == 0 ? 0 : sums.failures() / sums.failureSquares() * sums.failures());
    }

    private static double standardError(double sum, double squares, double count) {
        return count < 2 ? 0 : Math.sqrt(Math.max(0, squares - sum / count * sum) / (count - 1) / count);
    }
}
