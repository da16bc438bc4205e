package io.flipsweep.rare.regular;

import java.util.Arrays;

/** The second counter of every held column, and a sum over the columns of a table's entry for each. */
final class SecondCounters {
    private final int v;
    private final RowStates states;

    /** A column's counter, plus v + 1 if it is wrong. */
    private int[] entries = new int[RowStates.room(1)];

    private long[] table;
    private int count;
    private long sum;

    SecondCounters(int v, RowStates states) {
        this.v = v;
        this.states = states;
        table = new long[2 * v + 2];
    }

    /** The sum of a table, which has the counters 0..v of a right bit and then those of a wrong one. */
    long sum(long[] wanted) {
        if (wanted != table) {
            table = wanted;
            recount();
        }
        return sum;
    }

    int counter(int column) {
        return entries[column] % (v + 1);
    }

    private void recount() {
        long total = 0;
        for (int at = 0; at < count; at++) {
            total += table[entries[at]];
        }
        sum = total;
    }

    /** Appends a column that has no rows yet. */
    void add(boolean wrong) {
        if (count + RowStates.SPARE == entries.length) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
        }
        entries[count++] = wrong ? v + 1 : 0;
        sum += table[wrong ? v + 1 : 0];
    }

    /** Drops the last column, which has no rows left. */
    void removeLast() {
        sum -= table[entries[--count]];
    }

    void step(int column, int step) {
        int before = entries[column];
        entries[column] = before + step;
        sum += table[before + step] - table[before];
    }

    /** Follows a change of one check. */
    void stepRow(int row, int step) {
        for (int index = RowStates.occupancy(states.words[row]) - 1; index >= 0; index--) {
            step(states.get(row, index), step);
        }
    }

    /** Follows a column that has changed class, after the syndrome has. */
    void flip(int column, int[] rows) {
        int before = entries[column];
        for (int edge = column * v; edge < column * v + v; edge++) {
            states.addToAll(rows[edge], 2 * RowStates.bit(states.words[rows[edge]], RowStates.SECOND) - 1, entries);
        }
        // Its own counter c becomes v − c, in the other half.
        entries[column] = 2 * v + 1 - before;
        recount();
    }
}
