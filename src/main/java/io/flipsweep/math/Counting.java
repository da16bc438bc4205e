package io.flipsweep.math;

import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Counts, as natural logarithms where they are large. The logarithm of none is −∞. */
public final class Counting {
    private Counting() {}

    /** ln C(n, k). */
    public static double logChoose(int n, int k) {
        return k < 0 || k > n ? Double.NEGATIVE_INFINITY : CombinatoricsUtils.binomialCoefficientLog(n, k);
    }

    /** ln of the chance that so many of n positions, drawn uniformly, hold exactly {@code hits} of the marked ones. */
    public static double logHypergeometric(int n, int marked, int drawn, int hits) {
        return logChoose(marked, hits) + logChoose(n - marked, drawn - hits) - logChoose(n, drawn);
    }

    public static boolean isUnit(int value, int r) {
        return ArithmeticUtils.gcd(value, r) == 1;
    }

    /** φ(r)/2: the cyclic distances that multiplying by a unit turns the distance 1 into. */
    public static int unitDistances(int r) {
        int units = r;
        for (int prime : r < 2 ? Set.<Integer>of() : new TreeSet<>(Primes.primeFactors(r))) {
            units -= units / prime;
        }
        return Math.max(1, units / 2);
    }
}
