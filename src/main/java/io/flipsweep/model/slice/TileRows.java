package io.flipsweep.model.slice;

import io.flipsweep.threshold.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The {@link CostRow} of each tile that a slice has reached. */
final class TileRows {
    private final int v;
    private final Tiling tiling;
    private double[][][] rows = new double[0][][];

    TileRows(int v, Tiling tiling) {
        this.v = v;
        this.tiling = tiling;
    }

    double[] row(int index0, int index1, int parity) {
        if (index0 >= rows.length) {
            int known = rows.length;
            rows = Arrays.copyOf(rows, 2 * index0 + 1);
            Arrays.fill(rows, known, rows.length, new double[0][]);
        }
        int at = 2 * index1 + parity;
        if (at >= rows[index0].length) {
            rows[index0] = Arrays.copyOf(rows[index0], at + 128);
        }
        if (rows[index0][at] == null) {
            rows[index0][at] = CostRow.create(v, -1, -1, tiling.corner(index0), tiling.corner(index1), parity);
        }
        return rows[index0][at];
    }

    List<double[]> inOrder() {
        return Arrays.stream(rows)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .toList();
    }
}
