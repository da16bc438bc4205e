package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns of the matrix that matter: the t errors, then the correct columns that the first iteration flips. Both
 * syndromes, the first counters and the missed errors are kept up to date as an edge moves.
 */
final class HeldColumns {
    private static final int NONE = -1;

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

    private final int th1;
    private final int tagged;
    private final int[] heads;
    private int[] links = new int[0];
    private int[] owners = new int[0];
    private boolean[] wrong = new boolean[0];
    private final int[] touched;
    private int touchedCount;

    /** @param tagged the index of the tagged column, or −1 */
    HeldColumns(Code code, int th1, int tagged) {
        this.th1 = th1;
        this.tagged = tagged;
        v = code.v();
        t = code.t();
        occupancy = new int[code.r()];
        first = new byte[code.r()];
        second = new byte[code.r()];
        taggedRows = new byte[code.r()];
        heads = new int[code.r()];
        Arrays.fill(heads, NONE);
        touched = new int[2 * code.w() + 2 * code.t() * code.v() + 4];
    }

    /** L. */
    int wrongBits() {
        return missed + count - t;
    }

    boolean has(int column, int row) {
        for (int edge = heads[row]; edge != NONE; edge = links[edge]) {
            if (owners[edge] == column) {
                return true;
            }
        }
        return false;
    }

    /** Appends a column with the v rows from source[at]. */
    void add(int[] source, int at) {
        if (count == counters.length) {
            counters = Arrays.copyOf(counters, 2 * count + 8);
            wrong = Arrays.copyOf(wrong, counters.length);
            rows = Arrays.copyOf(rows, counters.length * v);
            links = Arrays.copyOf(links, rows.length);
            owners = IntStream.range(0, rows.length).map(edge -> edge / v).toArray();
        }
        int column = count++;
        counters[column] = 0;
        wrong[column] = column >= t;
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
    }

    /** Whether moving an edge to a row could change a class, z0, z1 or the tagged column. */
    boolean mayChangeLevel(int edge, int column, int row) {
        if (wrong[column] || column == tagged || counters[column] == th1 || (second[rows[edge]] | second[row]) != 0) {
            return true;
        }
        return isOnEdge(rows[edge]) || isOnEdge(row);
    }

    /** Whether a column in the row is within two of crossing th1: it may lie in both rows of a move. */
    private boolean isOnEdge(int row) {
        for (int edge = heads[row]; edge != NONE; edge = links[edge]) {
            if ((counters[owners[edge]] - th1 + 2) >>> 2 == 0) {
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
        links[edge] = heads[row];
        heads[row] = edge;
        occupancy[row]++;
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
        if (heads[row] == edge) {
            heads[row] = links[edge];
        } else {
            int before = heads[row];
            while (links[before] != edge) {
                before = links[before];
            }
            links[before] = links[edge];
        }
        occupancy[row]--;
        counters[column] -= first[row];
        change(column, row);
    }

    /** What a column's coming or going does to a row, while the column is not linked to it. */
    private void change(int column, int row) {
        if (wrong[column]) {
            toggleSecond(row);
        }
        if (column < t) {
            int step = 1 - 2 * first[row];
            first[row] ^= 1;
            y += step;
            z1 += step * second[row];
            z0 -= step * second[row];
            for (int edge = heads[row]; edge != NONE; edge = links[edge]) {
                counters[owners[edge]] += step;
                touch(owners[edge]);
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
            }
        }
        return valid;
    }
}
