package io.flipsweep.job.design;

import io.flipsweep.code.Code;
import io.flipsweep.model.plan.ModelSpec;
import java.math.BigInteger;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.primes.Primes;

/**
 * Finds the least r at which a falling rate reaches a target, with few evaluations: log rate is nearly linear in log r,
 * so secant steps land close. The result reaches the target, and the candidate before it does not.
 */
public final class SizeSearch {
    private final int least;
    private final int most;
    private final double firstSlope;
    private double slope;
    private final double goal;
    private final boolean prime;

    /** @param prime whether only primes with the primitive root 2 are candidates */
    public SizeSearch(int n0, int v, int t, double target, boolean prime) {
        this(n0, v, t, target, prime, Code.largestSize(n0), -v / 2.0);
    }

    /** The same up to a largest size, with a first guess at the slope of log rate in log r. */
    public SizeSearch(int n0, int v, int t, double target, boolean prime, int largest, double firstSlope) {
        this.firstSlope = firstSlope;
        this.prime = prime;
        goal = Math.log(target);
        least = Math.max(v + 1, (t + n0 - 1) / n0);
        most = Math.min(largest, Code.largestSize(n0));
    }

    /** Whether r is prime and 2 generates its multiplicative group, as BIKE and LEDAcrypt require. */
    public static boolean hasPrimitiveTwo(int r) {
        return r > 2
                && Primes.isPrime(r)
                && Primes.primeFactors(r - 1).stream()
                        .noneMatch(factor -> BigInteger.TWO
                                .modPow(BigInteger.valueOf((r - 1) / factor), BigInteger.valueOf(r))
                                .equals(BigInteger.ONE));
    }

    /** The greatest candidate under r, or 0. */
    public int before(int r) {
        return walk(r - 1, -1);
    }

    /** The slope with which the last search ended. */
    public double slope() {
        return slope;
    }

    /** The least candidate from r on, or 0. */
    public int from(int r) {
        return walk(Math.max(least, r), 1);
    }

    /** The greatest candidate, or 0. */
    public int last() {
        return walk(most, -1);
    }

    private int walk(int from, int step) {
        for (int r = from; r >= least && r <= most; r += step) {
            if (!prime || hasPrimitiveTwo(r)) {
                return r;
            }
        }
        return 0;
    }

    /**
     * Searches outward from a guess.
     *
     * @param precision 0 for the exact candidate, or the share of r by which the result may be too large
     * @return the size, or 0 if none reaches the target
     */
    public int near(int guess, double precision, IntToDoubleFunction rate) {
        int missing = least - 1;
        int reaching = most + 1;
        slope = firstSlope;
        double lastSize = 0;
        double lastExcess = 0;
        double aim = guess;
        for (int step = 0; ; step++) {
            int low = walk(missing + 1, 1);
            int high = walk(reaching - 1, -1);
            if (low == 0 || low > high || reaching - missing <= precision * missing) {
                return reaching > most ? 0 : reaching;
            }
            int r = walk((int) Math.max(low, Math.min(high, Math.ceil(aim))), 1);
            double excess = Math.log(Math.max(ModelSpec.LEAST_RATE / 2, rate.applyAsDouble(r))) - goal;
            missing = excess > 0 ? r : missing;
            reaching = excess > 0 ? reaching : r;
            // Sizes that are close differ by little more than the rate's own roughness, and give no slope.
            if (step > 0 && Math.abs(Math.log(r / lastSize)) > 0.002) {
                slope = Math.min(-0.5, (excess - lastExcess) / Math.log(r / lastSize));
            }
            lastSize = r;
            lastExcess = excess;
            aim = r * Math.exp(Math.max(-0.7, Math.min(0.7, -excess / slope)))
                    + Math.signum(excess) * precision * r / 3;
            if (step >= 8 && step % 2 == 0 && missing >= least && reaching <= most) {
                aim = (missing + reaching) / 2.0;
            }
        }
    }
}
