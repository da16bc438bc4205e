package io.flipsweep.model.second;

import io.flipsweep.math.Extremes;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Tails;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.Cell;
import java.util.Arrays;

/**
 * The failure rate and the leftover of one state for every th2 in 1..v.
 *
 * <p>With q_ab the probability that the second iteration decides wrongly on a bit of class ab, DFR = 1 − Π (1 −
 * q_ab)^ε_ab and leftover = Σ ε_ab·q_ab.
 */
public final class Costs {
    public static final int ALL_CLASSES = 0b1111;

    /** Beyond this the chance of success is under 1e-9. It counts as none, so that rounding cannot choose th2. */
    private static final double CERTAIN = 21;

    /** Below this, four terms of a series stand for a logarithm or an exponential. */
    private static final double SMALL = 1e-3;

    /** H_ab: the law of the second counter of each class, in any scale. The estimator fills it. */
    final double[][] laws;

    public final double[] failure;
    public final double[] leftover;

    /** One bit for each class that is to be evaluated. The others keep the figures that they were last given. */
    public int open = ALL_CLASSES;

    /** ε_ab·q_ab. */
    private final double[][] leftovers;

    /** −ε_ab·log(1 − q_ab). */
    private final double[][] rates;

    private final int v;

    public Costs(int v) {
        this.v = v;
        laws = new double[4][v + 1];
        leftovers = new double[4][v + 1];
        rates = new double[4][v + 1];
        failure = new double[v + 1];
        leftover = new double[v + 1];
    }

    boolean isOpen(int index) {
        return ((open >> index) & 1) == 1;
    }

    /** Turns {@link #laws} into costs. Returns false if a class that the cell has is left with no law. */
    boolean settle(Cell cell) {
        for (int index = 0; index < 4; index++) {
            if (isOpen(index) && !settle(BitClass.ALL.get(index), cell)) {
                return false;
            }
        }
        for (int th2 = 1; th2 <= v; th2++) {
            leftover[th2] = leftovers[0][th2] + leftovers[1][th2] + leftovers[2][th2] + leftovers[3][th2];
            double rate = rates[0][th2] + rates[1][th2] + rates[2][th2] + rates[3][th2];
            failure[th2] = rate >= CERTAIN
                    ? 1
                    : rate < SMALL ? rate * (1 - rate * (0.5 - rate * (1.0 / 6 - rate / 24))) : 1 - Math.exp(-rate);
        }
        return true;
    }

    /** Sums each tail from its small end. */
    private boolean settle(BitClass kind, Cell cell) {
        double[] law = laws[kind.index()];
        double[] bits = leftovers[kind.index()];
        double[] rate = rates[kind.index()];
        int size = cell.size(kind);
        if (size == 0) {
            Arrays.fill(bits, 0);
            Arrays.fill(rate, 0);
            return true;
        }
        double total = Tails.sum(law, 0, v);
        if (!(total > Pmf.TINY)) {
            return false;
        }
        boolean wrong = kind.wrong();
        double scale = 1 / total;
        double tail = 0;
        for (int i = 1; i <= v; i++) {
            int th2 = wrong ? i : v + 1 - i;
            tail += law[wrong ? th2 - 1 : th2];
            double q = tail * scale;
            double mean = q < 1 ? size * q : size;
            bits[th2] = mean;
            if (q < SMALL) {
                rate[th2] = mean * (1 + q * (0.5 + q * (1.0 / 3 + q / 4)));
            } else {
                rate[th2] = mean >= CERTAIN || q >= 1 ? CERTAIN : -size * Math.log(1 - q);
            }
        }
        return true;
    }

    /** The leftover of the bits that are wrong after the first iteration, or of those that are right. */
    public double leftover(boolean wrong, int th2) {
        return wrong ? leftovers[1][th2] + leftovers[3][th2] : leftovers[0][th2] + leftovers[2][th2];
    }

    /** One bit for each open class that leaves more wrong bits than a limit. */
    public int classesAbove(int th2, double limit) {
        int classes = 0;
        for (int index = 0; index < 4; index++) {
            classes |= leftovers[index][th2] > limit ? 1 << index : 0;
        }
        return classes & open;
    }

    /** The th2 that leaves the fewest wrong bits. */
    int best() {
        return Extremes.least(1, v, th2 -> leftover[th2]);
    }
}
