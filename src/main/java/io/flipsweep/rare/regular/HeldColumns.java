package io.flipsweep.rare.regular;

import static io.flipsweep.rare.regular.RowStates.FIRST;
import static io.flipsweep.rare.regular.RowStates.SECOND;
import static io.flipsweep.rare.regular.RowStates.SLOTS;
import static io.flipsweep.rare.regular.RowStates.TAGGED;
import static io.flipsweep.rare.regular.RowStates.bit;
import static io.flipsweep.rare.regular.RowStates.occupancy;
import static io.flipsweep.rare.regular.RowStates.slot;

import io.flipsweep.code.Code;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the matrix that matter: the t errors, then the correct columns that the first iteration flips. Both
 * syndromes, the first counters and the missed errors are kept up to date as an edge moves.
 */
final class HeldColumns {
    /** The counter of an empty slot, which no threshold is near. */
    private static final int FAR_OFF = 1 << 29;

    /** By a row's three bits: what it adds to y, z0, z1 and the tagged counter, a byte each. */
    private static final int[] TALLIES = {0, 1, 0x100, 0x10001, 0, 1, 0x1000100, 0x1010001};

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

    /** The word of each row, as {@link RowStates} lays it out. */
    final long[] words;

    /** Those of all columns, where a level needs them. */
    final @Nullable SecondCounters seconds;

    private final int th1;
    private final int tagged;
    private final boolean undoesFalseFlips;
    private final RowStates states;

    /** 1 for a column that is wrong after the first iteration. */
    private byte[] wrong = new byte[0];

    private final int[] touched;
    private int touchedCount;

    /** The rows' first syndrome and occupancy as plain arrays, which are made when they are asked for. */
    private byte[] plainFirst = new byte[0];

    private int[] plainOccupancy = new int[0];
    private boolean plainIsCurrent;

    /** @param tagged the index of the tagged column, or −1 */
    HeldColumns(Code code, int th1, int tagged, boolean withSeconds, boolean undoesFalseFlips) {
        this.undoesFalseFlips = undoesFalseFlips;
        this.th1 = th1;
        this.tagged = tagged;
        v = code.v();
        t = code.t();
        states = new RowStates(code.r());
        words = states.words;
        seconds = withSeconds ? new SecondCounters(v, states) : null;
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

    boolean has(int column, int row) {
        return states.has(row, column);
    }

    /** Writes each row's bit of the first syndrome, and its number of held columns. */
    void copyRows(byte[] first, int[] occupancy) {
        if (plainFirst.length == 0) {
            plainFirst = new byte[words.length];
            plainOccupancy = new int[words.length];
        }
        if (!plainIsCurrent) {
            for (int row = 0; row < words.length; row++) {
                plainFirst[row] = (byte) bit(words[row], FIRST);
                plainOccupancy[row] = occupancy(words[row]);
            }
            plainIsCurrent = true;
        }
        System.arraycopy(plainFirst, 0, first, 0, words.length);
        System.arraycopy(plainOccupancy, 0, occupancy, 0, words.length);
    }

    /** Appends a column with the v rows from source[at]. */
    void add(int[] source, int at) {
        if (count + RowStates.SPARE >= counters.length) {
            counters = Arrays.copyOf(counters, RowStates.room(count + 1));
            Arrays.fill(counters, count, counters.length, FAR_OFF);
            wrong = Arrays.copyOf(wrong, counters.length);
            rows = Arrays.copyOf(rows, counters.length * v);
        }
        int column = count++;
        counters[column] = 0;
        wrong[column] = (byte) (column >= t && !undoesFalseFlips ? 1 : 0);
        if (seconds != null) {
            seconds.add(wrong[column] == 1);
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

    /** Moves an edge, and returns whether every false flip still reaches th1. Moving it back undoes everything. */
    boolean move(int edge, int column, int row) {
        int from = rows[edge];
        if (column >= t || occupancy(words[from]) > SLOTS || occupancy(words[row]) >= SLOTS) {
            detach(edge, column);
            attach(edge, column, row);
        } else if (moveError(edge, column, from, row)) {
            touchAll(from);
            touchAll(row);
        } else {
            return true;
        }
        touch(column);
        return settle();
    }

    /**
     * {@link #detach} and {@link #attach} with next to no branch, for an error and two rows that fit their slots.
     *
     * @return whether a counter has crossed th1
     */
    private boolean moveError(int edge, int column, int from, int to) {
        long source = RowStates.without(words[from], column, from);
        long target = words[to];
        int isWrong = wrong[column];
        int isTagged = column == tagged ? 1 : 0;
        long toggles = (long) (1 | isWrong << 1 | isTagged << 2) << FIRST;
        long left = source ^ toggles;
        long reached = target ^ toggles;
        rows[edge] = to;
        words[from] = left;
        plainIsCurrent = false;

        int change = tally(left) + tally(reached) - tally(source) - tally(target);
        y += (byte) change;
        z0 += (byte) ((change + 0x80) >> 8);
        z1 += (byte) ((change + 0x8080) >> 16);
        taggedCounter += (byte) ((change + 0x808080) >> 24);
        if (seconds != null) {
            seconds.step(column, bit(reached, SECOND) - bit(source, SECOND));
            if (isWrong == 1) {
                seconds.stepRow(from, 2 * bit(left, SECOND) - 1);
                seconds.stepRow(to, 2 * bit(reached, SECOND) - 1);
            }
        }
        words[to] = RowStates.with(reached, column);

        int fromStep = 2 * bit(left, FIRST) - 1;
        int toStep = 2 * bit(reached, FIRST) - 1;
        return (step(column, bit(reached, FIRST) - bit(source, FIRST))
                        | step(slot(source, 0), fromStep)
                        | step(slot(source, 1), fromStep)
                        | step(slot(target, 0), toStep)
                        | step(slot(target, 1), toStep))
                < 0;
    }

    private static int tally(long word) {
        return TALLIES[(int) (word >>> FIRST) & 7];
    }

    /** Changes a counter. The result is negative if that takes it across th1. */
    private int step(int slot, int step) {
        int at = slot & (counters.length - 1);
        int excess = counters[at] - th1;
        counters[at] += step;
        return excess ^ (excess + step);
    }

    private void attach(int edge, int column, int row) {
        rows[edge] = row;
        change(column, row);
        counters[column] += bit(words[row], FIRST);
        states.add(row, column);
        if (seconds != null) {
            seconds.step(column, bit(words[row], SECOND));
        }
        if (column == tagged) {
            words[row] ^= 1L << TAGGED;
            taggedCounter += bit(words[row], SECOND);
        }
    }

    private void detach(int edge, int column) {
        int row = rows[edge];
        if (column == tagged) {
            words[row] ^= 1L << TAGGED;
            taggedCounter -= bit(words[row], SECOND);
        }
        states.remove(row, column);
        if (seconds != null) {
            seconds.step(column, -bit(words[row], SECOND));
        }
        counters[column] -= bit(words[row], FIRST);
        change(column, row);
    }

    /** What a column's coming or going does to a row, while the column is not linked to it. */
    private void change(int column, int row) {
        plainIsCurrent = false;
        if (wrong[column] == 1) {
            toggleSecond(row);
            if (seconds != null) {
                seconds.stepRow(row, 2 * bit(words[row], SECOND) - 1);
            }
        }
        if (column < t) {
            int step = 1 - 2 * bit(words[row], FIRST);
            words[row] ^= 1L << FIRST;
            y += step;
            z1 += step * bit(words[row], SECOND);
            z0 -= step * bit(words[row], SECOND);
            states.addToAll(row, step, counters);
            touchAll(row);
        }
    }

    private void touchAll(int row) {
        for (int index = occupancy(words[row]) - 1; index >= 0; index--) {
            touch(states.get(row, index));
        }
    }

    private void touch(int column) {
        if ((counters[column] < th1) != (wrong[column] == 1 && column < t)) {
            touched[touchedCount++] = column;
        }
    }

    private void toggleSecond(int row) {
        long word = words[row];
        int step = 1 - 2 * bit(word, SECOND);
        words[row] = word ^ (1L << SECOND);
        z1 += step * bit(word, FIRST);
        z0 += step * (1 - bit(word, FIRST));
        taggedCounter += step * bit(word, TAGGED);
    }

    /** Moves each touched error to the class that its counter now gives it. */
    private boolean settle() {
        boolean valid = true;
        while (touchedCount > 0) {
            int column = touched[--touchedCount];
            boolean below = counters[column] < th1;
            if (column >= t) {
                valid &= !below;
            } else if (below != (wrong[column] == 1)) {
                wrong[column] ^= 1;
                missed += below ? 1 : -1;
                for (int k = 0; k < v; k++) {
                    toggleSecond(rows[column * v + k]);
                }
                if (seconds != null) {
                    seconds.flip(column, rows);
                }
            }
        }
        return valid;
    }
}
