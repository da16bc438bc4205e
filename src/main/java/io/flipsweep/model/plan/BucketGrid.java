package io.flipsweep.model.plan;

import io.flipsweep.code.BadInputException;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Tails;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstCounters;
import io.flipsweep.model.first.FirstIteration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Builds the cells of a bucket: ω = Σ_y Pr(y) · Bin(n − t, flip0; ε01) · Bin(t, keep1; ε11). */
final class BucketGrid {
    private static final long LARGE_GRID = 100_000;
    private static final long MAX_GRID = 4_000_000;

    private BucketGrid() {}

    /**
     * @param members the bucket's y, in order
     * @param cut the mass that may be cut from the edges of the grid
     */
    static Bucket of(List<FirstCounters> members, int th1, Pmf syndrome, double cut, Saturation saturation) {
        double probability = 0;
        double moment = 0;
        int[] from = {Integer.MAX_VALUE, Integer.MAX_VALUE};
        int[] to = {-1, -1};
        Pmf[][] sizes = new Pmf[members.size()][2];
        for (int i = 0; i < sizes.length; i++) {
            FirstCounters member = members.get(i);
            double mass = syndrome.at(member.y());
            probability += mass;
            moment += mass * member.y();
            for (int axis = 0; axis < 2; axis++) {
                sizes[i][axis] = member.size(axis == 0 ? BitClass.FALSE_FLIP : BitClass.MISSED, th1);
                double tail = Math.min(0.01, cut / (4 * sizes.length) / mass);
                from[axis] = Math.min(from[axis], sizes[i][axis].lowCut(tail));
                to[axis] = Math.max(to[axis], sizes[i][axis].highCut(tail));
            }
        }
        double mean = moment / probability;
        FirstIteration first = new FirstIteration(
                Collections.min(members, Comparator.comparingDouble(member -> Math.abs(member.y() - mean))), th1);
        Bucket empty = new Bucket(
                first,
                members.get(0).y(),
                members.get(sizes.length - 1).y(),
                probability,
                from[0],
                from[1],
                new double[0][],
                0,
                0,
                0);
        long area = (to[0] - from[0] + 1L) * (to[1] - from[1] + 1L);
        if (area > LARGE_GRID && saturation.isHopeless(first, from[0], from[1])) {
            return empty.with(empty.weights(), 0, probability, probability * saturation.typicalLeftover(first));
        }
        if (area > MAX_GRID) {
            throw new BadInputException("the first iteration of this code needs " + area
                    + " cells for one syndrome weight, over the limit of " + MAX_GRID + ": use simulate");
        }
        double[][] weights = new double[to[0] - from[0] + 1][to[1] - from[1] + 1];
        double dropped = 0;
        for (int i = 0; i < sizes.length; i++) {
            double mass = syndrome.at(members.get(i).y());
            double[] missed = Arrays.copyOfRange(sizes[i][1].dense(to[1]), from[1], to[1] + 1);
            for (int row = 0; row < weights.length; row++) {
                double outer = mass * sizes[i][0].at(from[0] + row);
                for (int column = 0; column < missed.length; column++) {
                    weights[row][column] += outer * missed[column];
                }
            }
            dropped += mass
                    * (outside(sizes[i][0], from[0], to[0])
                            + sizes[i][0].sum(from[0], to[0]) * outside(sizes[i][1], from[1], to[1]));
        }
        return empty.with(weights, dropped, 0, 0);
    }

    private static double outside(Pmf law, int from, int to) {
        return law.sum(0, from - 1) + law.sum(to + 1, Integer.MAX_VALUE);
    }

    /** Drops the lightest cells of all buckets, up to {@code budget} in all. */
    static List<Bucket> dropLightCells(List<Bucket> buckets, double budget) {
        double[] sorted = buckets.stream()
                .flatMap(bucket -> Arrays.stream(bucket.weights()))
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        int kept = Tails.low(sorted, 0, sorted.length - 1, budget);
        double floor = kept < sorted.length ? sorted[kept] : Double.POSITIVE_INFINITY;
        List<Bucket> pruned = new ArrayList<>();
        for (Bucket bucket : buckets) {
            double dropped = 0;
            for (double[] row : bucket.weights()) {
                for (int column = 0; column < row.length; column++) {
                    if (row[column] < floor) {
                        dropped += row[column];
                        row[column] = 0;
                    }
                }
            }
            pruned.add(bucket.with(bucket.weights(), dropped, 0, 0));
        }
        return pruned;
    }
}
