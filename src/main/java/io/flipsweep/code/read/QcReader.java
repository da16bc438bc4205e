package io.flipsweep.code.read;

import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * AFF3CT's .qc: "columns rows Z", then a shift for each block, or −1 for a zero block. Row i has a one at i + shift.
 */
final class QcReader {
    private QcReader() {}

    static Matrix read(TextFile file, List<TextFile.Line> lines, Consumer<String> notes) {
        int[] size = lines.get(0).integers();
        int columns = size[0];
        int rows = size[1];
        int z = size[2];
        if (Math.min(z, Math.min(columns, rows)) < 1 || (long) Math.max(columns, rows) * z > Limits.MAX_BITS) {
            throw lines.get(0).error("columns, rows and Z must be positive, with at most " + Limits.MAX_BITS + " bits");
        }
        if (lines.size() <= rows) {
            throw file.cutShort("row " + lines.size() + " of " + rows);
        }
        int[][] shifts = new int[rows][];
        for (int row = 0; row < rows; row++) {
            TextFile.Line line = lines.get(row + 1);
            shifts[row] = line.integers();
            if (shifts[row].length != columns || Arrays.stream(shifts[row]).anyMatch(shift -> shift < -1)) {
                throw line.error("expected " + columns + " shifts of -1 or more");
            }
        }
        for (int extra = rows + 1; extra < lines.size(); extra++) {
            int[] flags = lines.get(extra).integers();
            if (extra > rows + 1
                    || flags.length != columns
                    || Arrays.stream(flags).anyMatch(flag -> flag >>> 1 != 0)) {
                throw lines.get(extra)
                        .error("only a puncturing line of " + columns + " zeros and ones may follow the last row");
            }
            notes.accept(file.name() + ": the puncturing line is ignored; every bit is decoded");
        }
        int[][] supports = new int[columns * z][];
        Arrays.setAll(
                supports,
                bit -> IntStream.range(0, rows)
                        .filter(row -> shifts[row][bit / z] >= 0)
                        .map(row -> row * z + Math.floorMod(bit % z - shifts[row][bit / z], z))
                        .toArray());
        return new Matrix(rows * z, supports, false);
    }
}
