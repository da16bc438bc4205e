package io.flipsweep.report;

import io.flipsweep.code.BadInputException;
import io.flipsweep.policy.BgfPolicy;
import io.flipsweep.policy.BikeFlipPolicy;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.TileGrid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A decoder's thresholds as a C header.
 *
 * <p>Both thresholds are staircases, stored as the keys at which they change and the size of each change. A lookup adds
 * up every step whose key is not above its own, by arithmetic alone, so neither a branch nor an address depends on y,
 * z0 or z1. The key of th2 is the tile's place in the table's grid, row by row.
 */
public final class CHeader {
    private static final String TEMPLATE = Resources.text("thresholds.h");

    private CHeader() {}

    /** The header of a table. */
    public static String of(ThresholdTable table, HeaderFacts facts) {
        List<TileGrid> grids = table.layers();
        int firstRow = grids.stream().mapToInt(TileGrid::firstRow).min().orElseThrow();
        int firstColumn = grids.stream().mapToInt(TileGrid::firstColumn).min().orElseThrow();
        int rows = grids.stream()
                        .mapToInt(grid -> grid.firstRow() + grid.rows())
                        .max()
                        .orElseThrow()
                - firstRow;
        int columns = grids.stream()
                        .mapToInt(grid -> grid.firstColumn() + grid.columns())
                        .max()
                        .orElseThrow()
                - firstColumn;
        if (2L * grids.size() * rows * columns > Integer.MAX_VALUE) {
            throw new BadInputException("the table is too large for a C header: use fewer --tile-bits");
        }
        Map<String, Stairs> stairs = new LinkedHashMap<>();
        Function<String, Stairs> named = name -> stairs.computeIfAbsent(name, key -> new Stairs());
        for (int y = 0; y <= facts.code().r(); y++) {
            named.apply("first").add(y, table.first(y));
            named.apply("layer").add(y, table.layer(y));
        }
        // A tile's number is itself a staircase in z, which also clamps it to the grid.
        for (int row = 0; row < rows; row++) {
            named.apply("row").add(table.tiling().corner(firstRow + row), row);
        }
        for (int column = 0; column < columns; column++) {
            named.apply("column").add(table.tiling().corner(firstColumn + column), column);
        }
        long key = 0;
        for (TileGrid grid : grids) {
            for (int line = 0; line < 2 * rows; line++) {
                for (int column = 0; column < columns; column++) {
                    named.apply("second")
                            .add(key++, grid.at(line / rows, firstRow + line % rows, firstColumn + column));
                }
            }
        }
        Map<String, String> values = facts.values();
        values.put("rows", Integer.toString(rows));
        values.put("columns", Integer.toString(columns));
        values.put("tiles", Integer.toString(table.seconds().size()));
        values.put(
                "bytes",
                Long.toString(stairs.values().stream().mapToLong(Stairs::bytes).sum()));
        values.put(
                "stairs",
                stairs.entrySet().stream()
                        .map(entry -> entry.getValue().source(entry.getKey()))
                        .collect(Collectors.joining("\n")));
        return Resources.fill(TEMPLATE, values);
    }

    /** Whether {@link #of(ThresholdPolicy, int, HeaderFacts)} can hold a policy's thresholds. */
    public static boolean takes(Policy policy) {
        return policy instanceof FixedPolicy
                || policy instanceof MajorityPolicy
                || (policy instanceof BgfPolicy bgf && bgf.line().a() >= 0)
                || (policy instanceof BikeFlipPolicy flip && flip.a() >= 0);
    }

    /** The header of thresholds that are the larger of two rising functions, one of y and one of the current weight. */
    public static String of(ThresholdPolicy policy, int iterations, HeaderFacts facts) {
        int r = facts.code().r();
        int v = facts.code().v();
        Stairs byFirst = new Stairs();
        Stairs byCurrent = new Stairs();
        for (long key = 0; key < iterations * (r + 1L); key++) {
            int iteration = (int) (key / (r + 1)) + 1;
            int weight = (int) (key % (r + 1));
            byFirst.add(key, Math.min(v + 1, policy.threshold(iteration, v, weight, 0, 0)));
            byCurrent.add(key, Math.min(v + 1, policy.threshold(iteration, v, 0, 0, weight)));
        }
        Map<String, String> values = facts.values();
        values.put("policy", policy.name());
        values.put("iterations", Integer.toString(iterations));
        values.put(
                "masks",
                policy.isPlain(1) ? "" : " The decoder's masked passes must follow, as flipsweep's manual gives them.");
        values.put("stairs", byFirst.source("by_first") + "\n" + byCurrent.source("by_current"));
        return Resources.fill(Resources.text("schedule.h"), values);
    }
}
