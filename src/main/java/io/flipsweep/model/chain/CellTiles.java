package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import io.flipsweep.threshold.Tiling;
import java.util.Arrays;

/** The law of one cell, summed by tile. The zero syndrome is left out. */
public final class CellTiles {
    public int rows;
    public int columns;

    /** The tile numbers of the first row and column. */
    public int firstRow;

    public int firstColumn;

    private final Tiling tiling;
    private TileStates[] tiles = new TileStates[0];

    public CellTiles(Tiling tiling) {
        this.tiling = tiling;
    }

    public TileStates at(int row, int column) {
        return tiles[row * columns + column];
    }

    /** Sums a law by tile, and adds {@code weight} times the law of z0 + z1 to {@code weights}. */
    public void sum(StateLaw law, double weight, double[] weights) {
        firstRow = tiling.index(2 * law.firstRow);
        firstColumn = tiling.index(2 * law.firstColumn);
        rows = law.rows == 0 ? 0 : tiling.index(2 * law.lastRow() + 1) - firstRow + 1;
        columns = law.rows == 0 ? 0 : tiling.index(2 * law.lastColumn() + 1) - firstColumn + 1;
        if (tiles.length < rows * columns) {
            tiles = new TileStates[2 * rows * columns];
            Arrays.setAll(tiles, i -> new TileStates());
        }
        for (int i = 0; i < rows * columns; i++) {
            tiles[i].clear();
        }
        for (int z0 = 2 * law.firstRow; z0 <= 2 * law.lastRow() + 1; z0++) {
            sumRow(law, z0, weight, weights);
        }
    }

    private void sumRow(StateLaw law, int z0, double weight, double[] weights) {
        double[] data = law.data;
        int odd = law.columnParity(z0 & 1);
        int at = law.index(z0 & 1, z0 >> 1, 0);
        int from = z0 == 0 && odd == 0 ? Math.max(1, law.firstColumn) : law.firstColumn;
        from = Tails.low(data, at + from, at + law.lastColumn(), 0) - at;
        int to = Tails.high(data, at + from, at + law.lastColumn(), 0) - at;
        int row = tiling.index(z0) - firstRow;
        while (from <= to) {
            int tile = tiling.index(2 * from + odd);
            int end = Math.min(to, (tiling.corner(tile + 1) - 1 - odd) >> 1);
            double mass = 0;
            double moment = 0;
            for (int column = from; column <= end; column++) {
                double state = data[at + column];
                mass += state;
                moment += column * state;
                weights[z0 + 2 * column + odd] += weight * state;
            }
            if (mass > 0) {
                at(row, tile - firstColumn).add(z0, 2 * from + odd, 2 * end + odd, mass, 2 * moment + odd * mass);
            }
            from = end + 1;
        }
    }
}
