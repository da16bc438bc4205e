package io.flipsweep.ensemble;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/**
 * Random (v,w)-regular matrices by the configuration model: the w places of each check are shuffled among the columns,
 * and an entry that a column has twice is then exchanged with a random other one.
 */
public final class RegularMatrices {
    private final Code code;
    private final long key;
    private final Rng rng = new Rng(0, 0);
    private final int[] rows;
    private final int[] lastColumn;

    public RegularMatrices(Code code, long key) {
        this.code = code;
        this.key = key;
        rows = new int[code.n() * code.v()];
        lastColumn = new int[code.r()];
    }

    /** The matrix with the given number, as the v checks of each column in turn. The array is reused. */
    public int[] draw(long number) {
        rng.start(key, number);
        for (int at = 0, row = 0; at < rows.length; at++) {
            int other = rng.nextInt(at + 1);
            rows[at] = rows[other];
            rows[other] = row;
            row = row + 1 == code.r() ? 0 : row + 1;
        }
        boolean clean;
        do {
            clean = repair();
        } while (!clean);
        return rows;
    }

    /** One pass over the columns. Returns false if it had to move a repeat into a column that it had passed. */
    private boolean repair() {
        int v = code.v();
        boolean clean = true;
        Arrays.fill(lastColumn, -1);
        for (int column = 0; column < code.n(); column++) {
            for (int at = column * v; at < column * v + v; at++) {
                int row = rows[at];
                for (int tries = 0; lastColumn[rows[at]] == column; tries++) {
                    int other = rng.nextInt(rows.length);
                    boolean harmless = !has(other / v, row);
                    if (!has(column, rows[other]) && (harmless || tries > 100 * code.r())) {
                        clean &= harmless;
                        rows[at] = rows[other];
                        rows[other] = row;
                    }
                }
                lastColumn[rows[at]] = column;
            }
        }
        return clean;
    }

    private boolean has(int column, int row) {
        for (int at = column * code.v(); at < (column + 1) * code.v(); at++) {
            if (rows[at] == row) {
                return true;
            }
        }
        return false;
    }
}
