package io.flipsweep.threshold;

import io.flipsweep.code.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * th2 for every tile in a box of tile numbers, and for both parities. A tile that had no entry holds that of the
 * nearest one of its parity, by |Δz0| + |Δz1| between corners; outside the box the nearest edge applies.
 */
public record TileGrid(int firstRow, int rows, int firstColumn, int columns, short[] thresholds)
        implements Serializable {
    private static final long MAX_TILES = 1 << 27;

    static TileGrid of(Tiling tiling, List<ThresholdTable.Second> tiles) {
        IntSummaryStatistics row =
                tiles.stream().mapToInt(tile -> tiling.index(tile.z0())).summaryStatistics();
        IntSummaryStatistics column =
                tiles.stream().mapToInt(tile -> tiling.index(tile.z1())).summaryStatistics();
        int rows = row.getMax() - row.getMin() + 1;
        int columns = column.getMax() - column.getMin() + 1;
        if (2L * rows * columns > MAX_TILES) {
            throw new BadInputException("the th2 table spans over " + MAX_TILES + " tiles: use fewer --tile-bits");
        }
        TileGrid grid = new TileGrid(row.getMin(), rows, column.getMin(), columns, new short[2 * rows * columns]);
        for (int parity = 0; parity < 2; parity++) {
            int wanted = parity;
            List<ThresholdTable.Second> own =
                    tiles.stream().filter(tile -> tile.parity() == wanted).toList();
            grid.fill(tiling, parity, own.isEmpty() ? tiles : own);
        }
        return grid;
    }

    /** A distance transform: one pass from the top left and one from the bottom right. */
    private void fill(Tiling tiling, int parity, List<ThresholdTable.Second> tiles) {
        int base = parity * rows * columns;
        int[] distances = new int[rows * columns];
        Arrays.fill(distances, Integer.MAX_VALUE / 2);
        for (ThresholdTable.Second tile : tiles) {
            int at = (tiling.index(tile.z0()) - firstRow) * columns + tiling.index(tile.z1()) - firstColumn;
            distances[at] = 0;
            thresholds[base + at] = (short) tile.th2();
        }
        for (int step = 1; step >= -1; step -= 2) {
            for (int at = step > 0 ? 0 : distances.length - 1; at >= 0 && at < distances.length; at += step) {
                for (int axis = 0; axis < 2; axis++) {
                    int line = axis == 0 ? at / columns : at % columns;
                    if (line - step < 0 || line - step >= (axis == 0 ? rows : columns)) {
                        continue;
                    }
                    int index = line + (axis == 0 ? firstRow : firstColumn);
                    int neighbour = at - step * (axis == 0 ? columns : 1);
                    int distance = distances[neighbour] + Math.abs(tiling.corner(index) - tiling.corner(index - step));
                    if (distance < distances[at]) {
                        distances[at] = distance;
                        thresholds[base + at] = thresholds[base + neighbour];
                    }
                }
            }
        }
    }

    public int at(int parity, int row, int column) {
        int i = Math.max(0, Math.min(rows - 1, row - firstRow));
        int j = Math.max(0, Math.min(columns - 1, column - firstColumn));
        return thresholds[(parity * rows + i) * columns + j];
    }
}
