package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * E[exp(−pull·y)] for the t error columns of a regular matrix, by the saddle point of the coefficient of x^(t·v) in
 *
 * <pre>(Σ_k C(w, k) · exp(−C(k, 2)·(v − 1) / (t·v − 1) − pull·[k is odd]) · x^k)^r</pre>
 *
 * The term in C(k, 2) is the chance that no column takes a row twice. The model's law of y does not serve here: its odds
 * are those of typical weights, and a pull reaches 30 standard deviations from them.
 */
final class PulledWeights {
    private final Code code;

    PulledWeights(Code code) {
        this.code = code;
    }

    double logMean(double pull) {
        return logCoefficient(pull) - logCoefficient(0);
    }

    private double slightPull() {
        return 0.5 / Math.sqrt((double) code.t() * code.v());
    }

    /** The y that lies so many standard deviations above the mean. */
    double above(double deviations) {
        double pull = slightPull();
        return (logMean(-pull) - logMean(pull)) / (2 * pull) + deviations * deviation();
    }

    /** The standard deviation of y. */
    double deviation() {
        double pull = slightPull();
        return Math.sqrt(logMean(pull) + logMean(-pull)) / pull;
    }

    private double logCoefficient(double pull) {
        double edges = (double) code.t() * code.v();
        double logX = new BrentSolver(1e-14).solve(1000, at -> moments(pull, at)[1] * code.r() - edges, -30, 10);
        double[] moments = moments(pull, logX);
        return code.r() * moments[0] - edges * logX - Math.log(moments[2]) / 2;
    }

    /** The log of a row's sum, and the mean and the variance of k in it. */
    private double[] moments(double pull, double logX) {
        double twice = (code.v() - 1.0) / Math.max(1, (double) code.t() * code.v() - 1);
        double[] logs = new double[Math.min(code.w(), code.t()) + 1];
        for (int k = 1; k < logs.length; k++) {
            logs[k] = logs[k - 1]
                    + logX
                    + Math.log((code.w() - k + 1.0) / k)
                    - twice * (k - 1)
                    + (k % 2 == 1 ? -pull : pull);
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] terms = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        double sum = Arrays.stream(terms).sum();
        Pmf law = new Pmf(0, Arrays.stream(terms).map(term -> term / sum).toArray());
        return new double[] {top + Math.log(sum), law.mean(), law.deviation() * law.deviation()};
    }
}
