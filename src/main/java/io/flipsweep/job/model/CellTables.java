package io.flipsweep.job.model;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.try_divide;

import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.store.Location;
import io.flipsweep.store.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The tables with a row for each cell, which the executors read from the parts. */
final class CellTables {
    private static final long GROUP_BYTES = 8 << 20;
    private static final StructType SCHEMA = Table.schemaOf("run_id string, y int, e01 int, e11 int, z0 int, z1 int,"
            + " parity int, probability double, failure doubles, leftover doubles");

    /** @param centres the y whose chain each bucket uses, by the bucket's first y */
    private record Group(String runId, Map<Integer, Integer> centres, List<StoredSlice> parts) implements Serializable {
        long bytes() {
            return parts.stream()
                    .mapToLong(part -> part.bytes(StoredSlice.CELLS, StoredSlice.CELLS + 1))
                    .sum();
        }
    }

    private final Dataset<Row> cells;

    CellTables(Cluster cluster, Map<String, FinishedSweep> sweeps) {
        List<Group> groups = new ArrayList<>();
        sweeps.forEach((runId, swept) -> {
            Map<Integer, Integer> centres = swept.plan().buckets().stream()
                    .collect(Collectors.toMap(
                            Bucket::yFrom, bucket -> bucket.first().y()));
            long bytes = GROUP_BYTES;
            for (StoredSlice part : swept.parts()) {
                if (bytes >= GROUP_BYTES) {
                    groups.add(new Group(runId, centres, new ArrayList<>()));
                    bytes = 0;
                }
                groups.get(groups.size() - 1).parts().add(part);
                bytes += part.bytes(StoredSlice.CELLS, StoredSlice.CELLS + 1);
            }
        });
        Location location = cluster.store().location();
        cells = cluster.spark()
                .createDataFrame(cluster.spread(groups, Group::bytes).flatMap(group -> read(location, group)), SCHEMA);
    }

    private static Iterator<Row> read(Location location, Group group) {
        List<Row> rows = new ArrayList<>();
        try (Location.Reader reader = location.new Reader()) {
            for (StoredSlice part : group.parts()) {
                part.forEachPlain(
                        reader,
                        StoredSlice.CELLS,
                        row -> rows.add(RowFactory.create(
                                group.runId(),
                                group.centres().get(part.totals().y()),
                                key(row, CostRow.FALSE_FLIPS),
                                key(row, CostRow.MISSED),
                                key(row, CostRow.Z0),
                                key(row, CostRow.Z1),
                                key(row, CostRow.PARITY),
                                row[CostRow.PROBABILITY],
                                Arrays.copyOfRange(row, CostRow.FAILURE + 1, CostRow.leftover(row)),
                                Arrays.copyOfRange(row, CostRow.leftover(row) + 1, row.length))));
            }
        }
        return rows.iterator();
    }

    private static @Nullable Integer key(double[] row, int index) {
        return row[index] < 0 ? null : (int) row[index];
    }

    Dataset<Row> conditionalDfr() {
        return CostColumns.byThreshold(cells)
                .withColumns(Map.of(
                        "dfr", CostColumns.rate(col("failure_mass")),
                        "leftover", try_divide(col("leftover_mass"), col("probability"))));
    }

    /** The rows of {@code z_pmf} for the runs with {@code --detail}. */
    Dataset<Row> states() {
        return cells.where(col("z0").isNotNull())
                .select("run_id", Table.Z_PMF.columns().toArray(String[]::new));
    }
}
