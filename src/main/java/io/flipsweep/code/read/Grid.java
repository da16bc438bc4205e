package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of whole numbers, from text, JSON or NumPy: a matrix of zeros and ones, a base graph, or each check's bits. */
record Grid(String name, List<int[]> rows) {
    Matrix matrix(Reading reading) {
        if (rows.isEmpty()) {
            throw error("it has no row of numbers");
        }
        if (reading.format() == CodeFormat.ROWS) {
            return rowLists(reading);
        }
        int width = rows.get(0).length;
        for (int row = 0; row < rows.size(); row++) {
            if (rows.get(row).length != width) {
                throw error("row " + (row + 1) + " has " + rows.get(row).length + " entries, and row 1 has " + width
                        + "; if each lists a check's bits, give --code-format rows");
            }
        }
        return reading.isGraph() ? baseGraph(reading) : dense(reading, width);
    }

    private IntStream values() {
        return rows.stream().flatMapToInt(Arrays::stream);
    }

    private BadInputException error(String message) {
        return new BadInputException(name + ": " + message);
    }

    private Matrix dense(Reading reading, int width) {
        Ones ones = new Ones(name, rows.size(), width);
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < width; column++) {
                if (rows.get(row)[column] >>> 1 != 0) {
                    throw error(
                            "entry " + (column + 1) + " of row " + (row + 1)
                                    + " is neither 0 nor 1; for a base graph of shifts give --lift Z, and for lists of each check's bits --code-format rows");
                }
                if (rows.get(row)[column] == 1) {
                    ones.add(row, column);
                }
            }
        }
        if (Math.min(rows.size(), width) < 2 && reading.format() != CodeFormat.DENSE) {
            throw error(
                    "one row or column of zeros and ones is not taken for a matrix, unless with --code-format dense");
        }
        return ones.build(reading);
    }

    private Matrix baseGraph(Reading reading) {
        if (reading.lift() == 0) {
            throw error("a base graph needs the size of its blocks: give --lift Z");
        }
        if (values().anyMatch(shift -> shift < -1)) {
            throw error("a shift must be -1, for a zero block, or more");
        }
        if (values().anyMatch(shift -> shift >= reading.lift())) {
            reading.warnings()
                    .accept(name + " has shifts of Z = " + reading.lift() + " or more; they are taken mod Z, as in 5G");
        }
        return lift(name, rows, reading.lift()).build(reading);
    }

    /** Row i of a block has its one at i + shift; a shift of −1 is a zero block. */
    static Ones lift(String name, List<int[]> shifts, int z) {
        Ones ones = new Ones(name, (long) shifts.size() * z, (long) shifts.get(0).length * z);
        ones.expect(shifts.stream()
                        .flatMapToInt(Arrays::stream)
                        .filter(shift -> shift >= 0)
                        .count()
                * z);
        for (int row = 0; row < shifts.size(); row++) {
            for (int column = 0; column < shifts.get(row).length; column++) {
                long shift = shifts.get(row)[column];
                for (int i = 0; i < z && shift >= 0; i++) {
                    ones.add((long) row * z + i, (long) column * z + (i + shift) % z);
                }
            }
        }
        return ones;
    }

    /** Zeros that only end lists are padding; a 0 that starts one means that the bits count from 0. */
    private Matrix rowLists(Reading reading) {
        boolean fromZero = rows.stream()
                .anyMatch(row -> IntStream.range(1, row.length).anyMatch(i -> row[i - 1] == 0 && row[i] > 0));
        int first = fromZero ? 0 : 1;
        Ones ones = new Ones(name, rows.size(), values().max().orElse(0) + 1L - first);
        for (int row = 0; row < rows.size(); row++) {
            for (int bit : rows.get(row)) {
                if (bit != first - 1) {
                    ones.add(row, (long) bit - first);
                }
            }
        }
        if (values().anyMatch(bit -> bit == 0)) {
            reading.warnings()
                    .accept(name
                            + (fromZero
                                    ? " is read as counting its bits from 0"
                                    : " is read as counting its bits from 1, with zeros as padding"));
        }
        return ones.build(reading);
    }
}
