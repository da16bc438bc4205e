package io.flipsweep.code.read;

import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.List;

/**
 * AFF3CT's .qc: "columns rows Z", then a shift for each block, or −1 for a zero block. Row i has a one at i + shift.
 */
final class QcReader {
    private QcReader() {}

    static Matrix read(TextFile file, Reading reading) {
        List<TextFile.Line> lines = file.lines().toList();
        if (lines.isEmpty() || lines.get(0).words().size() != 3) {
            throw file.error(lines.isEmpty() ? 1 : lines.get(0).number(), "expected columns, rows and Z");
        }
        int[] size = lines.get(0).integers();
        int columns = size[0];
        int rows = size[1];
        int z = size[2];
        if (Math.min(z, Math.min(columns, rows)) < 1 || (long) Math.max(columns, rows) * z > Limits.MAX_BITS) {
            throw lines.get(0).error("columns, rows and Z must be positive, with at most " + Limits.MAX_BITS + " bits");
        }
        if (reading.lift() != 0 && reading.lift() != z) {
            throw lines.get(0).error("--lift " + reading.lift() + " contradicts Z = " + z);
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
            reading.warnings().accept(file.name() + ": the puncturing line is ignored; every bit is decoded");
        }
        return Grid.lift(file.name(), Arrays.asList(shifts), z).build(reading);
    }
}
