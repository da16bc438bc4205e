package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import java.util.Arrays;

/** Collects the ones of a matrix, within the limits. No message names a position, which may be part of a key. */
final class Ones {
    /** No decoder takes more, and each takes some dozen bytes while it is read. */
    private static final long MOST = Math.min(100_000_000, Runtime.getRuntime().maxMemory() / 64);

    private final String name;
    private final int rows;
    private final int columns;
    private long[] places = new long[64];
    private int count;

    static void requireSize(String name, long rows, long columns) {
        if (Math.min(rows, columns) < 1
                || Math.min(rows, columns) > Limits.MAX_CHECKS
                || Math.max(rows, columns) > Limits.MAX_BITS) {
            throw new BadInputException(
                    name + ": a matrix of " + rows + " × " + columns + " is empty or over the limit of "
                            + Limits.MAX_CHECKS + " checks and " + Limits.MAX_BITS + " bits");
        }
    }

    Ones(String name, long rows, long columns) {
        requireSize(name, rows, columns);
        this.name = name;
        this.rows = (int) rows;
        this.columns = (int) columns;
    }

    /** Refuses a file that claims more ones than may be read. */
    void expect(long ones) {
        if (ones > MOST) {
            throw new BadInputException(name + ": " + ones + " ones are over the limit of " + MOST
                    + ", which up to 1e8 follows FLIPSWEEP_MEMORY");
        }
    }

    /** Adds a one, by its row and column from 0. */
    void add(long row, long column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new BadInputException(name + ": an entry lies outside the matrix of " + rows + " × " + columns);
        }
        if (count == places.length) {
            expect(count + 1L);
            places = Arrays.copyOf(places, (int) Math.min(MOST, 2L * count));
        }
        places[count++] = row * columns + column;
    }

    /** The matrix with its rows as the checks, unless {@code --r} is the number of its columns. */
    Matrix build(Reading reading) {
        return build(reading, false);
    }

    /** The same; with no {@code --r} and {@code turnTall}, more rows than columns means that the two were exchanged. */
    Matrix build(Reading reading, boolean turnTall) {
        if (count == 0) {
            throw new BadInputException(name + ": the matrix has no ones");
        }
        boolean turned = rows != columns && (reading.r() == 0 ? turnTall && rows > columns : reading.r() == columns);
        int checks = turned ? columns : rows;
        int bits = turned ? rows : columns;
        Arrays.sort(places, 0, count);
        int[] weights = new int[bits];
        for (int i = 0; i < count; i++) {
            if (i > 0 && places[i] == places[i - 1]) {
                throw new BadInputException(name + ": an entry is given twice");
            }
            weights[(int) (turned ? places[i] / columns : places[i] % columns)]++;
        }
        int[] none = new int[0];
        int[][] supports = Arrays.stream(weights)
                .mapToObj(weight -> weight == 0 ? none : new int[weight])
                .toArray(int[][]::new);
        for (int i = count - 1; i >= 0; i--) {
            int row = (int) (places[i] / columns);
            int column = (int) (places[i] % columns);
            supports[turned ? row : column][--weights[turned ? row : column]] = turned ? column : row;
        }
        if (reading.r() == 0 && rows > columns) {
            reading.warnings()
                    .accept(name + (turned ? " is taken to list its rows first" : " has more checks than bits")
                            + "; read as " + checks + " checks on " + bits + " bits. Give --r " + bits
                            + " for the other way round");
        }
        return new Matrix(checks, supports, false);
    }
}
