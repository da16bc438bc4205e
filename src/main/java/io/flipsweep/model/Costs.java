package io.flipsweep.model;

import java.util.Arrays;

/**
 * The failure rate and the leftover of one state for every th2 in 1..v.
 *
 * <p>With q_ab the probability that the second iteration decides wrongly on a bit of class ab, DFR = 1 − Π (1 −
 * q_ab)^ε_ab and leftover = Σ ε_ab·q_ab.
 */
final class Costs {
    /** Beyond this the chance of success is under 1e-9. It counts as none, so that rounding cannot choose th2. */
    private static final double CERTAIN = 21;

    /** H_ab: the law of the second counter of each class, in any scale. The estimator fills it. */
    final double[][] laws;

    final double[] failure;
    final double[] leftover;
    private final int v;

    Costs(int v) {
        this.v = v;
        laws = new double[4][v + 1];
        failure = new double[v + 1];
        leftover = new double[v + 1];
    }

    /** Turns {@link #laws} into costs. Returns false if a class that the cell has is left with no law. */
    boolean settle(Cell cell) {
        Arrays.fill(failure, 0);
        Arrays.fill(leftover, 0);
        for (int index = 0; index < 4; index++) {
            BitClass kind = BitClass.ALL.get(index);
            if (cell.size(kind) > 0 && !addClass(laws[index], kind.wrong(), cell.size(kind))) {
                return false;
            }
        }
        for (int th2 = 1; th2 <= v; th2++) {
            double rate = failure[th2];
            failure[th2] =
                    rate >= CERTAIN ? 1 : rate < 1e-5 ? rate * (1 - rate / 2 * (1 - rate / 3)) : -Math.expm1(-rate);
        }
        return true;
    }

    /** Adds −ε·log(1 − q) to {@link #failure}, summing each tail from its small end. */
    private boolean addClass(double[] law, boolean wrong, int size) {
        double total = Tails.sum(law, 0, v);
        if (!(total > Pmf.TINY)) {
            return false;
        }
        double scale = 1 / total;
        double tail = 0;
        for (int i = 1; i <= v; i++) {
            int th2 = wrong ? i : v + 1 - i;
            tail += law[wrong ? th2 - 1 : th2];
            double q = Math.min(1, tail * scale);
            leftover[th2] += size * q;
            if (q < 1e-3) {
                failure[th2] += size * q * (1 + q * (0.5 + q * (1.0 / 3 + q / 4)));
            } else {
                failure[th2] += failure[th2] + size * q >= CERTAIN ? CERTAIN : -size * Math.log1p(-q);
            }
        }
        return true;
    }

    /** The th2 that leaves the fewest wrong bits. */
    int best() {
        int best = 1;
        for (int th2 = 2; th2 <= v; th2++) {
            best = leftover[th2] < leftover[best] ? th2 : best;
        }
        return best;
    }
}
