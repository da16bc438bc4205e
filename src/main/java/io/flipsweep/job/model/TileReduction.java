package io.flipsweep.job.model;

import static org.apache.spark.sql.functions.array_min;
import static org.apache.spark.sql.functions.arrays_zip;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.element_at;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sequence;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.when;

import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.model.slice.TileSum;
import io.flipsweep.store.Location;
import io.flipsweep.store.Table;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * Sums the costs of each tile over all tasks, and lets Spark SQL take the argmin. A tile's costs for all th2 travel as
 * two arrays: as one row for each th2 they would be some fifty million rows at cryptographic size.
 */
final class TileReduction implements AutoCloseable {

    private static final StructType SCHEMA = Table.schemaOf("run_id string, y int, z0 int, z1 int, parity int,"
            + " probability double, failure doubles, leftover doubles, by_leftover boolean, held int,"
            + " held_failure double");

    private record Sum(Shard shard, boolean byY) implements Serializable {}

    private final JavaRDD<Row> rows;
    private final Future<Long> adding;
    private final Dataset<Row> tiles;

    /**
     * @param sweeps the sweeps, by run id
     * @param joint whether a run's th2 is chosen within each bucket
     */
    TileReduction(Cluster cluster, Map<String, FinishedSweep> sweeps, Predicate<ModelSpec> joint) {
        List<Sum> sums = new ArrayList<>();
        sweeps.forEach((runId, swept) -> {
            ModelSpec spec = swept.plan().spec();
            boolean byY = joint.test(spec)
                    || swept.plan().buckets().stream()
                                    .map(bucket -> spec.thresholds().layer(bucket.yFrom()))
                                    .distinct()
                                    .count()
                            > 1;
            Shard.of(runId, swept).forEach(shard -> sums.add(new Sum(shard, byY)));
        });
        Location location = cluster.store().location();
        rows = cluster.spread(sums, sum -> sum.shard().bytes())
                .flatMap(sum -> add(location, sum))
                .persist(StorageLevel.MEMORY_AND_DISK());
        // The executors add while the driver plans the query, which takes a second in a new JVM.
        adding = rows.countAsync();
        tiles = cluster.spark().createDataFrame(rows, SCHEMA);
    }

    private static Iterator<Row> add(Location location, Sum sum) {
        Map<Integer, Map<Integer, List<double[]>>> layers = new TreeMap<>();
        sum.shard()
                .read(
                        location,
                        (section, y, rows) -> layers.computeIfAbsent(sum.byY() ? y : 0, key -> new TreeMap<>())
                                .merge(section, rows, (some, more) -> TileSum.merge(some, more, row -> {})));
        return layers.entrySet().stream()
                .flatMap(layer -> layer.getValue().values().stream()
                        .flatMap(List::stream)
                        .sorted(Comparator.comparingLong(CostRow::tileKey))
                        .map(row -> toRow(sum.shard(), sum.byY(), layer.getKey(), row)))
                .iterator();
    }

    private static Row toRow(Shard shard, boolean byY, int y, double[] row) {
        int z0 = (int) row[CostRow.Z0];
        int z1 = (int) row[CostRow.Z1];
        int parity = (int) row[CostRow.PARITY];
        int leftover = CostRow.leftover(row);
        int held = shard.spec()
                .thresholds()
                .second(
                        shard.parts().stream()
                                .mapToInt(part -> part.totals().y())
                                .filter(start -> start >= y)
                                .min()
                                .orElse(y),
                        z0,
                        z1 + ((z0 + z1 + parity) & 1));
        return RowFactory.create(
                shard.runId(),
                byY ? y : null,
                z0,
                z1,
                parity,
                row[CostRow.PROBABILITY],
                Arrays.copyOfRange(row, CostRow.FAILURE + 1, leftover),
                Arrays.copyOfRange(row, leftover + 1, row.length),
                shard.spec().goal().objective() == ModelSpec.Objective.LEFTOVER,
                held == Thresholds.FREE ? null : held,
                row[CostRow.FAILURE]);
    }

    /** One row for each tile: run_id, y, z0, z1, parity, th2, probability, dfr and leftover_mass. */
    Dataset<Row> chosen() {
        Column failure = col("failure");
        Column leftover = col("leftover");
        // Structs compare field by field: the objective, then the other cost, then the smaller th2.
        Column argmin = array_min(arrays_zip(
                        when(col("by_leftover"), leftover).otherwise(failure),
                        when(col("by_leftover"), failure).otherwise(leftover),
                        sequence(lit(1), size(failure))))
                .getField("2");
        Column failing =
                when(col("held").isNull(), element_at(failure, col("th2"))).otherwise(col("held_failure"));
        return tiles.select(col("*"), coalesce(col("held"), argmin).as("th2"))
                .select(
                        col("run_id"),
                        col("y"),
                        col("z0"),
                        col("z1"),
                        col("parity"),
                        col("th2"),
                        col("probability"),
                        CostColumns.rate(failing).as("dfr"),
                        element_at(leftover, col("th2")).as("leftover_mass"));
    }

    /** The rows of {@code threshold_costs}, with the columns that they came from. */
    Dataset<Row> costs() {
        return CostColumns.byThreshold(tiles);
    }

    @Override
    public void close() {
        adding.cancel(true);
        rows.unpersist(false);
    }
}
