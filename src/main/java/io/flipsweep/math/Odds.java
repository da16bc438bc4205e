package io.flipsweep.math;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The odds ratios and tilts that shape the laws of the model. */
public final class Odds {
    public static final double CLAMP = 1e-12;
    private static final double LOG_TILT_LIMIT = 25;

    private Odds() {}

    /** The odds that an odd check is hit over those that an even one is, from the four joint probabilities. */
    public static double ratio(double oddHit, double oddMissed, double evenHit, double evenMissed) {
        double odd = oddHit + oddMissed;
        double even = evenHit + evenMissed;
        if (odd == 0 || even == 0) {
            return 1;
        }
        return clamp(oddHit / odd) / clamp(oddMissed / odd) / (clamp(evenHit / even) / clamp(evenMissed / even));
    }

    /** The root of a rising function of log γ in [−25, 25], or the nearer end. */
    public static double logTilt(UnivariateFunction excess) {
        if (excess.value(-LOG_TILT_LIMIT) >= 0) {
            return -LOG_TILT_LIMIT;
        }
        if (excess.value(LOG_TILT_LIMIT) <= 0) {
            return LOG_TILT_LIMIT;
        }
        return new BrentSolver(1e-12).solve(1000, excess, -LOG_TILT_LIMIT, LOG_TILT_LIMIT, 0);
    }

    /**
     * Sets out[k] ∝ law[k]·γ^k for the k of one parity, scaled to add up to {@code total}.
     *
     * @return Σ k·out[k], which is 0 if the law has no term of that parity
     */
    public static double tilt(double[] law, int parity, double gamma, double total, double[] out) {
        // The powers start at the end that γ favours, so they only ever underflow.
        int step = gamma > 1 ? -2 : 2;
        double factor = gamma > 1 ? 1 / (gamma * gamma) : gamma * gamma;
        int last = law.length - 1 - ((law.length - 1 - parity) & 1);
        double power = 1;
        double sum = 0;
        for (int k = gamma > 1 ? last : parity; k >= 0 && k <= last; k += step) {
            out[k] = law[k] * power;
            sum += out[k];
            power = sum > 0 ? power * factor : 1;
        }
        double moment = 0;
        for (int k = parity; k <= last && sum > 0; k += 2) {
            out[k] = out[k] / sum * total;
            moment += k * out[k];
        }
        return moment;
    }

    private static double clamp(double probability) {
        return Math.max(CLAMP, Math.min(1 - CLAMP, probability));
    }
}
