package io.flipsweep.report;

import io.flipsweep.code.BadInputException;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.Headline;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.TileGrid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A threshold table as a C header.
 *
 * <p>Both thresholds are staircases, stored as the keys at which they change and the size of each change. A lookup adds
 * up every step whose key is not above its own, by arithmetic alone, so neither a branch nor an address depends on y,
 * z0 or z1. The key of th2 is the tile's place in the table's grid, row by row.
 */
public final class CHeader {
    private static final String TEMPLATE = Resources.text("thresholds.h");

    private CHeader() {}

    /** The keys at which a function changes, and by how much. */
    private static final class Stairs {
        final List<Long> keys = new ArrayList<>();
        final List<Long> steps = new ArrayList<>();
        int level;

        void add(long key, int value) {
            if (value != level || keys.isEmpty()) {
                keys.add(keys.isEmpty() ? 0 : key);
                steps.add((long) value - level);
                level = value;
            }
        }

        /** The arrays, and a function that climbs them. */
        String source(String name) {
            return array(name + "_keys", keys)
                    + array(name + "_steps", steps)
                    + Resources.fill(
                            Resources.text("staircase.h"),
                            Map.of("name", name, "count", Integer.toString(keys.size())));
        }

        long bytes() {
            return (long) keys.size() * (width(keys) + width(steps));
        }

        private static int width(List<Long> values) {
            long most = values.stream().mapToLong(Math::abs).max().orElse(0);
            return most < 1 << 7 ? 1 : most < 1 << 15 ? 2 : 4;
        }

        private static String array(String name, List<Long> values) {
            StringBuilder text = new StringBuilder(
                    "static const int" + 8 * width(values) + "_t flipsweep_" + name + "[" + values.size() + "] = {");
            for (int i = 0; i < values.size(); i++) {
                text.append(i % 16 == 0 ? "\n    " : " ").append(values.get(i)).append(',');
            }
            return text.append("\n};\n").toString();
        }
    }

    /** The header of a table, given the row of the run that made it. */
    public static String of(ThresholdTable table, RunResult run) {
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
        for (int y = 0; y <= run.headline().r(); y++) {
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
        Map<String, String> values = new HashMap<>();
        Headline head = run.headline();
        Map.of("r", head.r(), "n", head.n(), "v", head.v(), "t", head.t())
                .forEach((name, value) -> values.put(name, Integer.toString(value)));
        values.put("run", run.runId());
        values.put("rate", rate(run));
        values.put("caveat", String.join("\n *       ", Caveat.WEAK_KEYS));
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

    private static String rate(RunResult result) {
        if (result instanceof SimulationResult run) {
            return run.counts().failures() + " failures in " + run.counts().trials() + " trials on the "
                    + run.ensemble() + " ensemble" + run.keys().suffix() + ", so under "
                    + Numbers.rateAndPower(run.ciHigh())
                    + " (95%)";
        }
        ModelResult run = (ModelResult) result;
        return (run.belowLimit() ? "below " : "") + Numbers.rateAndPower(run.dfr())
                + ", estimated for random regular codes by the " + run.estimator() + " estimator"
                + (!Estimators.isConservative(run.estimator()) ? ", which is not conservative" : "");
    }
}
