package io.flipsweep.job.model;

import io.flipsweep.math.Tails;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.store.Location;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * What a shard's tiles cost under the thresholds that were chosen. The first shard of a run also adds up the law of
 * z0 + z1.
 *
 * @param chosen the thresholds of the shard's tiles
 */
record Pricing(Shard shard, List<ThresholdTable.Second> chosen) implements Serializable {
    /**
     * @param byBucket the failure mass and the leftover of each section, by the first y of the bucket
     * @param weights the mass of each z0 + z1
     */
    record Priced(Map<Integer, double[][]> byBucket, double[] weights) implements Serializable {
        /** Adds another shard of the run. Each section has its own entry, so the order does not matter. */
        Priced plus(Priced other) {
            Map<Integer, double[][]> sum = new TreeMap<>(byBucket);
            other.byBucket.forEach((y, costs) -> sum.merge(y, costs, (some, more) -> {
                double[][] both = new double[2][StoredSlice.SHARDS];
                for (int kind = 0; kind < 2; kind++) {
                    for (int section = 0; section < StoredSlice.SHARDS; section++) {
                        both[kind][section] = some[kind][section] + more[kind][section];
                    }
                }
                return both;
            }));
            return new Priced(sum, weights.length > 0 ? weights : other.weights);
        }

        /** The failure mass and the leftover of a bucket. */
        double[] of(int y) {
            return Arrays.stream(byBucket.getOrDefault(y, new double[2][0]))
                    .mapToDouble(sections -> Tails.sum(sections, 0, sections.length - 1))
                    .toArray();
        }
    }

    Priced run(Location location) {
        Map<Integer, double[][]> byBucket = new TreeMap<>();
        IntFunction<double[][]> bucket = y -> byBucket.computeIfAbsent(y, key -> new double[2][StoredSlice.SHARDS]);
        ModelSpec spec = shard.spec();
        if (spec.optimizesSecond()) {
            ThresholdTable table = ThresholdTable.orMajority(
                    spec.code().v(), new Tiling(spec.accuracy().tileBits()), List.of(), chosen);
            shard.read(location, (section, y, rows) -> {
                double[][] costs = bucket.apply(y);
                for (double[] row : rows) {
                    add(costs, section, row, table.ofTile(y, (int) row[CostRow.Z0], (int) row[CostRow.Z1], (int)
                            row[CostRow.PARITY]));
                }
            });
        } else if (shard.from() == 0) {
            shard.parts()
                    .forEach(part -> add(
                            bucket.apply(part.totals().y()), 0, part.totals().costs(), 0));
        }
        return new Priced(byBucket, shard.from() == 0 ? weights(location) : new double[0]);
    }

    private static void add(double[][] costs, int section, double[] row, int th2) {
        costs[0][section] += row[CostRow.FAILURE + th2];
        costs[1][section] += row[CostRow.leftover(row) + th2];
    }

    private double[] weights(Location location) {
        double[] weights = new double[0];
        try (Location.Reader reader = location.new Reader()) {
            for (StoredSlice part : shard.parts()) {
                DoubleBuffer more = part.weights(reader);
                weights = Arrays.copyOf(weights, Math.max(weights.length, more.limit()));
                for (int z = 0; z < more.limit(); z++) {
                    weights[z] += more.get(z);
                }
            }
        }
        return weights;
    }
}
