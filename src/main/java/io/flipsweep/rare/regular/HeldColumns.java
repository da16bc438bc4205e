package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the matrix that matter: the t errors, then the correct columns that the first iteration flips. Both
 * syndromes, the first counters and the missed errors are kept up to date as an edge moves.
 */
final class HeldColumns {

    final int v;
    final int t;
    int count;
    int y;
    int z0;
    int z1;
    int missed;

    /** The second counter of the tagged column. */
    int taggedCounter;

    /** The row of each edge; column c has the edges c·v … c·v + v − 1. */
    int[] rows = new int[0];

    int[] counters = new int[0];

    /** For each row: the held columns through it, and its bit in the first and in the second syndrome. */
    final int[] occupancy;

    final byte[] first;
    final byte[] second;

    /** 1 for the rows of the tagged column. */
    final byte[] taggedRows;

    /** Those of all columns, where a level needs them. */
    final @Nullable SecondCounters seconds;

    private final int th1;
    private final int tagged;
    private final int reach;
    private final boolean undoesFalseFlips;
    private final RowOwners owners;
    private boolean[] wrong = new boolean[0];
    private final int[] touched;
    private int touchedCount;

    /** @param tagged the index of the tagged column, or −1 */
    HeldColumns(Code code, int th1, int tagged, Terrain terrain) {
        undoesFalseFlips = terrain.undoesFalseFlips();
        reach = terrain.reach();
        this.th1 = th1;
        this.tagged = tagged;
        v = code.v();
        t = code.t();
        owners = new RowOwners(code.r());
        occupancy = owners.occupancy;
        seconds = terrain.readsSeconds() ? new SecondCounters(v, owners) : null;
        first = new byte[code.r()];
        second = new byte[code.r()];
        taggedRows = new byte[code.r()];

        touched = new int[2 * code.w() + 2 * code.t() * code.v() + 4];
    }

    /** L. */
    int wrongBits() {
        return undoesFalseFlips ? missed : missed + count - t;
    }

    /** By how much the least counter of a corrected error, but for a tagged one, exceeds th1. */
    int leastGap() {
        int least = v;
        for (int column = tagged == 0 ? 1 : 0; column < t; column++) {
            least = Math.min(least, (counters[column] - th1) & Integer.MAX_VALUE);
        }
        return least;
    }

    private static boolean isNear(int excess, int limit) {
        return Integer.compareUnsigned(excess, limit) < 0;
    }

    boolean has(int column, int row) {
        return owners.has(row, column);
    }

    /** Appends a column with the v rows from source[at]. */
    void add(int[] source, int at) {
        if (count == counters.length) {
            counters = Arrays.copyOf(counters, 2 * count + 8);
            wrong = Arrays.copyOf(wrong, counters.length);
            rows = Arrays.copyOf(rows, counters.length * v);
        }
        int column = count++;
        counters[column] = 0;
        wrong[column] = column >= t && !undoesFalseFlips;
        if (seconds != null) {
            seconds.add(wrong[column]);
        }
        for (int k = 0; k < v; k++) {
            attach(column * v + k, column, source[at + k]);
            settle();
        }
        touch(column);
        settle();
    }

    /** Removes a false flip, and puts the last column in its place. */
    void remove(int column) {
        count--;
        for (int k = 0; k < v; k++) {
            detach(column * v + k, column);
        }
        for (int k = 0; k < v && column != count; k++) {
            detach(count * v + k, count);
            attach(column * v + k, column, rows[count * v + k]);
        }
        if (seconds != null) {
            seconds.removeLast();
        }
    }

    /** Whether moving an edge to a row could change a class, z0, z1 or the tagged column. */
    boolean mayChangeLevel(int edge, int column, int row) {
        if (seconds != null
                || wrong[column]
                || column == tagged
                || isNear(counters[column] - th1, reach + 1)
                || (second[rows[edge]] | second[row]) != 0) {
            return true;
        }
        return isOnEdge(rows[edge]) || isOnEdge(row);
    }

    /** Whether a column in the row is within two of crossing th1: it may lie in both rows of a move. */
    private boolean isOnEdge(int row) {
        for (int index = 0; index < occupancy[row]; index++) {
            if (isNear(counters[owners.get(row, index)] - th1 + 2, reach + 4)) {
                return true;
            }
        }
        return false;
    }

    /** Moves an edge, and returns whether every false flip still reaches th1. Moving it back undoes everything. */
    boolean move(int edge, int column, int row) {
        detach(edge, column);
        attach(edge, column, row);
        touch(column);
        return settle();
    }

    private void attach(int edge, int column, int row) {
        rows[edge] = row;
        change(column, row);
        counters[column] += first[row];
        owners.add(row, column);
        if (seconds != null) {
            seconds.step(column, second[row]);
        }
        if (column == tagged) {
            taggedRows[row] = 1;
            taggedCounter += second[row];
        }
    }

    private void detach(int edge, int column) {
        int row = rows[edge];
        if (column == tagged) {
            taggedRows[row] = 0;
            taggedCounter -= second[row];
        }
        owners.remove(row, column);
        if (seconds != null) {
            seconds.step(column, -second[row]);
        }
        counters[column] -= first[row];
        change(column, row);
    }

    /** What a column's coming or going does to a row, while the column is not linked to it. */
    private void change(int column, int row) {
        if (wrong[column]) {
            toggleSecond(row);
            if (seconds != null) {
                seconds.stepRow(row, 2 * second[row] - 1);
            }
        }
        if (column < t) {
            int step = 1 - 2 * first[row];
            first[row] ^= 1;
            y += step;
            z1 += step * second[row];
            z0 -= step * second[row];
            for (int index = 0; index < occupancy[row]; index++) {
                int other = owners.get(row, index);
                counters[other] += step;
                touch(other);
            }
        }
    }

    private void touch(int column) {
        if ((counters[column] < th1) != (wrong[column] && column < t)) {
            touched[touchedCount++] = column;
        }
    }

    private void toggleSecond(int row) {
        int step = 1 - 2 * second[row];
        second[row] ^= 1;
        z1 += step * first[row];
        z0 += step * (1 - first[row]);
        taggedCounter += step * taggedRows[row];
    }

    /** Moves each touched error to the class that its counter now gives it. */
    private boolean settle() {
        boolean valid = true;
        while (touchedCount > 0) {
            int column = touched[--touchedCount];
            boolean below = counters[column] < th1;
            if (column >= t) {
                valid &= !below;
            } else if (below != wrong[column]) {
                wrong[column] = below;
                missed += below ? 1 : -1;
                for (int k = 0; k < v; k++) {
                    toggleSecond(rows[column * v + k]);
                }
                if (seconds != null) {
                    seconds.flip(column, rows, second);
                }
            }
        }
        return valid;
    }
}
