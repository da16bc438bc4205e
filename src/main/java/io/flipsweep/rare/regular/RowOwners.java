package io.flipsweep.rare.regular;

import java.util.Arrays;

/** The held columns through each row. The first few of a row lie side by side, so that a loop over them needs no branch. */
final class RowOwners {
    /** A value of column c lies at c + SPARE. Empty slots point at the spare values, spread out so that few writes collide. */
    static final int SPARE = 128;

    private static final int SLOTS = 4;

    private static final int[] NONE = new int[0];

    /** For each row, how many there are. */
    final int[] occupancy;

    private final int[] near;
    private final int[][] far;

    RowOwners(int r) {
        occupancy = new int[r];
        near = new int[SLOTS * r];
        Arrays.setAll(near, at -> at % SPARE);
        far = new int[r][];
        Arrays.fill(far, NONE);
    }

    /** A row's column with an index under its occupancy. */
    int get(int row, int index) {
        return index < SLOTS ? near[SLOTS * row + index] - SPARE : far[row][index - SLOTS];
    }

    private void set(int row, int index, int column) {
        if (index < SLOTS) {
            near[SLOTS * row + index] = column + SPARE;
            return;
        }
        if (far[row].length <= index - SLOTS) {
            far[row] = Arrays.copyOf(far[row], 2 * index);
        }
        far[row][index - SLOTS] = column;
    }

    boolean has(int row, int column) {
        for (int index = 0; index < occupancy[row]; index++) {
            if (get(row, index) == column) {
                return true;
            }
        }
        return false;
    }

    void add(int row, int column) {
        set(row, occupancy[row]++, column);
    }

    void remove(int row, int column) {
        int last = --occupancy[row];
        for (int index = 0; index < last; index++) {
            if (get(row, index) == column) {
                set(row, index, get(row, last));
            }
        }
        if (last < SLOTS) {
            near[SLOTS * row + last] = (SLOTS * row + last) % SPARE;
        }
    }

    /** Adds a step to the value of each column in a row, but for one that the row has. */
    void addToOthers(int row, int column, int step, int[] values) {
        int own = column + SPARE;
        for (int at = SLOTS * row; at < SLOTS * row + SLOTS; at++) {
            int other = near[at];
            int same = ((other ^ own) - 1) >> 31;
            values[other ^ (same & (other ^ (at & (SPARE - 1))))] += step;
        }
        for (int index = SLOTS; index < occupancy[row]; index++) {
            values[far[row][index - SLOTS] + SPARE] += far[row][index - SLOTS] == column ? 0 : step;
        }
    }
}
