package io.flipsweep.trial;

import io.flipsweep.math.ClopperPearson;
import java.util.Arrays;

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
}
