package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import java.util.Arrays;

/**
 * The binomial laws of the counters, given the syndrome weight S and the number t' of wrong bits (Vasseur's thesis). A check
 * of a wrong bit is unsatisfied with π1 = S·(1 + τ) / (v·t'), and one of a right bit with π0 = S·(w − 1 − τ) / (v·(n − t')).
 * An instance belongs to one thread.
 */
final class CounterLaws {
    /** The sums in τ leave out the checks with this many wrong bits or more. */
    private static final int CROWDED = 10;

    private final Code code;

    /** τ for each t' that was asked for. */
    private final double[] excesses;

    CounterLaws(Code code) {
        this.code = code;
        excesses = new double[code.n() + 1];
        Arrays.fill(excesses, Double.NaN);
    }

    /** The counter at which a wrong and a right bit are equally likely, given the odds of a wrong one. */
    static double crossing(int v, double odds, double p0, double p1) {
        return (Math.log(odds) + v * Math.log((1 - p1) / (1 - p0))) / Math.log(p0 * (1 - p1) / (p1 * (1 - p0)));
    }

    /** τ: the mean number of other wrong bits in an unsatisfied check. */
    private double excess(int wrong) {
        if (Double.isNaN(excesses[wrong])) {
            Pmf law = Pmf.fisher(code.n(), code.w(), wrong, 1);
            double odd = 0;
            double others = 0;
            for (int l = 1; l < Math.min(CROWDED, wrong); l += 2) {
                odd += law.at(l);
                others += (l - 1) * law.at(l);
            }
            excesses[wrong] = odd == 0 ? 0 : others / odd;
        }
        return excesses[wrong];
    }

    double ofRightBit(int weight, int wrong) {
        return weight * (code.w() - 1 - excess(wrong)) / ((double) code.v() * (code.n() - wrong));
    }

    /** The crossing, rounded up and held within M..v. */
    int threshold(int weight, int wrong) {
        int v = code.v();
        double p1 = weight * (1 + excess(wrong)) / ((double) v * wrong);
        return p1 >= 1
                ? v
                : Math.min(v, Math.max((v + 1) / 2, (int)
                        Math.ceil(crossing(v, (double) wrong / (code.n() - wrong), ofRightBit(weight, wrong), p1))));
    }
}
