package io.flipsweep.model.first;

import io.flipsweep.math.Odds;
import java.util.Arrays;

/** E[S_ab · 1(side, parity)]: how many bits of each class a check holds, split by its side and its final parity. */
public final class BitsPerCheck {
    /** The entry of a group, after the four classes, that holds its share of the checks. */
    public static final int CHECKS = 4;

    private final double[][] groups = new double[4][5];

    public double[] group(int side, int parity) {
        return groups[2 * side + parity];
    }

    public void clear() {
        for (double[] group : groups) {
            Arrays.fill(group, 0);
        }
    }

    /** Adds one term of Q to the five sums of a group. */
    public static void addTerm(double[] group, int w, int f, int i, int j, double probability) {
        group[BitClass.UNTOUCHED.index()] += (w - f - i) * probability;
        group[BitClass.FALSE_FLIP.index()] += i * probability;
        group[BitClass.CORRECTED.index()] += (f - j) * probability;
        group[BitClass.MISSED.index()] += j * probability;
        group[CHECKS] += probability;
    }

    /** Adds a multiple of five such sums. */
    public void add(int side, int parity, double[] sums, double weight) {
        double[] group = group(side, parity);
        for (int k = 0; k < group.length; k++) {
            group[k] += weight * sums[k];
        }
    }

    /** The probability that a check of the class on the side ends with the parity: p_ab,x for parity 1. */
    public double ends(BitClass kind, int side, int parity) {
        double sum = group(side, 0)[kind.index()] + group(side, 1)[kind.index()];
        if (sum == 0) {
            return kind.wrong() == (parity == 1) ? 1 : 0;
        }
        return group(side, parity)[kind.index()] / sum;
    }

    /** ρ_ab,x = E[S_ab | side, odd] / E[S_ab | side, even]. */
    public double odds(BitClass kind, int side) {
        double[] even = group(side, 0);
        double[] odd = group(side, 1);
        if (odd[CHECKS] == 0 || even[CHECKS] == 0 || even[kind.index()] == 0) {
            return 1;
        }
        return Math.max(Odds.CLAMP, odd[kind.index()] / odd[CHECKS] / (even[kind.index()] / even[CHECKS]));
    }
}
