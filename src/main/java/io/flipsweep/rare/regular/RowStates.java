package io.flipsweep.rare.regular;

import io.flipsweep.code.BadInputException;
import java.util.Arrays;

/**
 * All that a chain knows of each row, in one word, so that a move touches two cache lines: the first three held columns
 * through it, its bits in both syndromes and in the tagged column, and how many held columns it has.
 *
 * <p>An empty slot has a number just under 2^16. In an array by column whose length is a power of two, a slot is taken
 * modulo that length, and the last {@link #SPARE} entries take what is written for empty ones. So a loop needs no branch.
 */
final class RowStates {
    static final int SPARE = 64;
    static final int SLOTS = 3;
    static final int SLOT_BITS = 16;
    static final int MOST_COLUMNS = (1 << SLOT_BITS) - SPARE;

    static final int FIRST = SLOTS * SLOT_BITS;
    static final int SECOND = FIRST + 1;
    static final int TAGGED = FIRST + 2;
    private static final int OCCUPANCY = FIRST + 3;

    private static final long EACH_SLOT = 1 | 1L << SLOT_BITS | 1L << (2 * SLOT_BITS);
    private static final long ALL_SLOTS = (1L << FIRST) - 1;
    private static final int[] NONE = new int[0];

    final long[] words;

    /** The columns after the first three. */
    private final int[][] far;

    RowStates(int r) {
        words = new long[r];
        Arrays.setAll(words, row -> empty(row) * EACH_SLOT);
        far = new int[r][];
        Arrays.fill(far, NONE);
    }

    /** The length of an array by column that has room for so many. */
    static int room(int columns) {
        if (columns > MOST_COLUMNS) {
            throw new BadInputException(
                    "verify holds at most " + MOST_COLUMNS + " errors and false flips: use simulate");
        }
        return 2 * Integer.highestOneBit(columns + SPARE - 1);
    }

    private static long empty(int row) {
        return (long) MOST_COLUMNS + (row & (SPARE - 1));
    }

    static int bit(long word, int which) {
        return (int) (word >>> which) & 1;
    }

    static int occupancy(long word) {
        return (int) (word >>> OCCUPANCY);
    }

    static int slot(long word, int index) {
        return (char) (word >>> (SLOT_BITS * index));
    }

    /** Its lowest bit is the top one of the slot that holds the column; 0 if none does. */
    private static long match(long word, int column) {
        long differs = word ^ (column * EACH_SLOT);
        return (differs - EACH_SLOT) & ~differs & (EACH_SLOT << (SLOT_BITS - 1));
    }

    /** A row's word without one of the columns in its slots. */
    static long without(long word, int column, int row) {
        long below = (Long.lowestOneBit(match(word, column)) >>> (SLOT_BITS - 1)) - 1;
        long shifted = (word & ALL_SLOTS) >>> SLOT_BITS | empty(row) << (FIRST - SLOT_BITS);
        return ((word & (below | ~ALL_SLOTS)) | (shifted & ~below)) - (1L << OCCUPANCY);
    }

    /** A word that has an empty slot, with one more column. */
    static long with(long word, int column) {
        return ((word & ~ALL_SLOTS) | (word << SLOT_BITS & ALL_SLOTS) | column) + (1L << OCCUPANCY);
    }

    /** A row's column with an index under its occupancy. */
    int get(int row, int index) {
        return index < SLOTS ? slot(words[row], index) : far[row][index - SLOTS];
    }

    boolean has(int row, int column) {
        return match(words[row], column) != 0 || (occupancy(words[row]) > SLOTS && farIndex(row, column) >= 0);
    }

    private int farIndex(int row, int column) {
        int index = occupancy(words[row]) - SLOTS - 1;
        while (index >= 0 && far[row][index] != column) {
            index--;
        }
        return index;
    }

    void add(int row, int column) {
        int index = occupancy(words[row]) - SLOTS;
        if (index < 0) {
            words[row] = with(words[row], column);
            return;
        }
        if (far[row].length <= index) {
            far[row] = Arrays.copyOf(far[row], 2 * index + 2);
        }
        far[row][index] = column;
        words[row] += 1L << OCCUPANCY;
    }

    void remove(int row, int column) {
        int last = occupancy(words[row]) - SLOTS - 1;
        if (last < 0) {
            words[row] = without(words[row], column, row);
            return;
        }
        int index = farIndex(row, column);
        if (index < 0) {
            words[row] = with(without(words[row], column, row), far[row][last]);
        } else {
            far[row][index] = far[row][last];
        }
        words[row] -= 1L << OCCUPANCY;
    }

    /** Adds a step to the value of each column in a row. */
    void addToAll(int row, int step, int[] values) {
        long word = words[row];
        for (int index = 0; index < SLOTS; index++) {
            values[slot(word, index) & (values.length - 1)] += step;
        }
        for (int index = occupancy(word) - SLOTS - 1; index >= 0; index--) {
            values[far[row][index]] += step;
        }
    }
}
