package io.flipsweep.model.plan;

import io.flipsweep.code.Code;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.second.CellEstimate;
import java.util.Arrays;
import java.util.List;

/**
 * Spares a decoder that mostly fails the cost of its hopeless cells, whose chains are the longest. They count as
 * failures, which keeps the DFR an upper estimate, and their leftover is the marginal estimator's.
 */
final class Saturation {
    /** A cell is hopeless when the marginal estimator expects this many wrong bits at the end. */
    private static final double HOPELESS = 40;

    /** Nothing is saturated unless this much mass is hopeless, so a useful decoder is always swept whole. */
    private static final double LEAST_SHARE = 0.25;

    private static final int BLOCKS = 12;

    private final CellEstimate estimate;

    Saturation(ModelSpec spec) {
        estimate = new CellEstimate(spec.code().v(), spec.thresholds());
    }

    boolean isHopeless(FirstIteration first, int falseFlips, int missed) {
        return estimate.of(first, falseFlips, missed).leftover() >= HOPELESS;
    }

    double typicalLeftover(FirstIteration first) {
        Code code = first.code();
        return estimate.of(first, (int) Math.round((code.n() - code.t()) * first.share(BitClass.FALSE_FLIP)), (int)
                        Math.round(code.t() * first.share(BitClass.MISSED)))
                .leftover();
    }

    List<Bucket> apply(List<Bucket> buckets) {
        double share = buckets.stream()
                .mapToDouble(bucket -> saturate(bucket, 1e-4).saturated())
                .sum();
        return share < LEAST_SHARE
                ? buckets
                : buckets.stream().map(bucket -> saturate(bucket, 0)).toList();
    }

    /** Judges the grid in blocks, each at its mean cell, and passes over those of at most {@code least} mass. */
    private Bucket saturate(Bucket bucket, double least) {
        double[][] kept = Arrays.stream(bucket.weights()).map(double[]::clone).toArray(double[][]::new);
        int height = kept.length / BLOCKS + 1;
        double saturated = 0;
        double leftover = 0;
        for (int top = 0; top < kept.length; top += height) {
            int bottom = Math.min(kept.length, top + height);
            int width = kept[0].length / BLOCKS + 1;
            for (int left = 0; left < kept[0].length; left += width) {
                int right = Math.min(kept[0].length, left + width);
                double mass = 0;
                double rowMoment = 0;
                double columnMoment = 0;
                for (int row = top; row < bottom; row++) {
                    for (int column = left; column < right; column++) {
                        mass += kept[row][column];
                        rowMoment += row * kept[row][column];
                        columnMoment += column * kept[row][column];
                    }
                }
                double wrong = mass <= least
                        ? 0
                        : estimate.of(
                                        bucket.first(),
                                        bucket.falseFrom() + (int) Math.round(rowMoment / mass),
                                        bucket.missedFrom() + (int) Math.round(columnMoment / mass))
                                .leftover();
                if (wrong >= HOPELESS) {
                    saturated += mass;
                    leftover += mass * wrong;
                    for (int row = top; row < bottom; row++) {
                        Arrays.fill(kept[row], left, right, 0);
                    }
                }
            }
        }
        return bucket.with(kept, 0, saturated, leftover);
    }
}
