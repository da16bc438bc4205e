package io.flipsweep.model.slice;

import io.flipsweep.model.second.Costs;
import io.flipsweep.threshold.Tiling;
import java.util.Arrays;

/**
 * The layout of one row of costs, a plain array so that millions can be summed and stored cheaply: five keys, a
 * probability, then the failure mass and the leftover mass for th2 = 0..v. Entry 0 holds the masses under the run's
 * rule, if that gives th2.
 */
public final class CostRow {
    public static final int FALSE_FLIPS = 0;
    public static final int MISSED = 1;
    public static final int Z0 = 2;
    public static final int Z1 = 3;
    public static final int PARITY = 4;
    public static final int PROBABILITY = 5;
    public static final int FAILURE = 6;

    private CostRow() {}

    public static int length(int v) {
        return FAILURE + 2 * (v + 1);
    }

    /** Where the leftover masses start. */
    public static int leftover(double[] row) {
        return (row.length + FAILURE) / 2;
    }

    static double[] create(int v, int falseFlips, int missed, int z0, int z1, int parity) {
        double[] row = new double[length(v)];
        row[FALSE_FLIPS] = falseFlips;
        row[MISSED] = missed;
        row[Z0] = z0;
        row[Z1] = z1;
        row[PARITY] = parity;
        return row;
    }

    public static long tileKey(double[] row) {
        return Tiling.tileKey((int) row[Z0], (int) row[Z1], (int) row[PARITY]);
    }

    /** Adds the masses of one row to another. */
    public static void add(double[] sum, double[] row) {
        for (int i = PROBABILITY; i < sum.length; i++) {
            sum[i] += row[i];
        }
    }

    /** Adds a mass that has the given costs. */
    static void add(double[] row, double mass, Costs costs) {
        row[PROBABILITY] += mass;
        int leftover = leftover(row);
        for (int th2 = 0; th2 < costs.failure.length; th2++) {
            row[FAILURE + th2] += mass * costs.failure[th2];
            row[leftover + th2] += mass * costs.leftover[th2];
        }
    }

    /** The failure mass of the best th2, or of the given one. */
    static double leastFailure(double[] row, boolean free) {
        return free ? Arrays.stream(row, FAILURE + 1, leftover(row)).min().orElseThrow() : row[FAILURE];
    }
}
