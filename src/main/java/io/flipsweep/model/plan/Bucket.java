package io.flipsweep.model.plan;

import io.flipsweep.math.Tails;
import io.flipsweep.model.first.FirstIteration;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Neighbouring syndrome weights that share one chain, and their cells.
 *
 * @param first the first iteration of the y nearest the bucket's mean
 * @param weights ω of the cell (falseFrom + i, missedFrom + j), summed over the bucket's y; 0 where it is not swept
 * @param dropped the mass of the cells that are too light to sweep
 * @param saturated the mass of the cells that are counted as failures without a sweep, because they are hopeless
 * @param saturatedLeftover the wrong bits that those leave, by the marginal estimator
 */
public record Bucket(
        FirstIteration first,
        int yFrom,
        int yTo,
        double probability,
        int falseFrom,
        int missedFrom,
        double[][] weights,
        double dropped,
        double saturated,
        double saturatedLeftover)
        implements Serializable {

    /** The greatest ε01 of the grid. */
    int falseTo() {
        return falseFrom + weights.length - 1;
    }

    public double weight(int falseFlips, int missed) {
        int row = falseFlips - falseFrom;
        int column = missed - missedFrom;
        return row < 0 || row >= weights.length || column < 0 || column >= weights[row].length
                ? 0
                : weights[row][column];
    }

    /** The greatest ε11 that is swept with this ε01, or −1. */
    public int lastMissed(int falseFlips) {
        int row = falseFlips - falseFrom;
        int last = row < 0 || row >= weights.length ? -1 : Tails.high(weights[row], 0, weights[row].length - 1, 0);
        return last < 0 ? -1 : missedFrom + last;
    }

    /**
     * For each ε11, the weight of the cells that depend on the law of (falseFlips, ε11): the rest of its branch, and
     * the next branch, whose false flips are explained by it. The trunk, at ε11 = 0, carries all later branches too.
     */
    public double[] dependants(int falseFlips) {
        int last = Math.max(0, Math.max(lastMissed(falseFlips), lastMissed(falseFlips + 1)));
        double[] sums = new double[last + 2];
        for (int missed = last; missed >= 0; missed--) {
            sums[missed] = sums[missed + 1] + Math.max(weight(falseFlips, missed), weight(falseFlips + 1, missed));
        }
        for (int row = Math.max(0, falseFlips + 1 - falseFrom); row < weights.length; row++) {
            sums[0] += Tails.sum(weights[row], 0, weights[row].length - 1);
        }
        return sums;
    }

    long cells() {
        return Arrays.stream(weights)
                .flatMapToDouble(Arrays::stream)
                .filter(weight -> weight > 0)
                .count();
    }

    /** The same bucket with other cells. */
    Bucket with(double[][] kept, double moreDropped, double moreSaturated, double moreLeftover) {
        return new Bucket(
                first,
                yFrom,
                yTo,
                probability,
                falseFrom,
                missedFrom,
                kept,
                dropped + moreDropped,
                saturated + moreSaturated,
                saturatedLeftover + moreLeftover);
    }
}
