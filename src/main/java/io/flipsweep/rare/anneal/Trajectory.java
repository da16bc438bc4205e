package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.rare.regular.Waterfall;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A decoding, pass by pass: the t errors, the correct columns that a pass drew, and every decision on them.
 *
 * <p>Each open pass draws a Poisson number of candidates among all the columns that it would mark. One that an earlier
 * pass would have marked too is a <em>ghost</em>, which never flips. With the ghosts, the density of a state needs only
 * each pass's mean, and no sum over the ways in which the passes overlap.
 */
final class Trajectory {
    /** A row's bits in all syndromes fit a short. */
    static final int MOST_PASSES = Short.SIZE;

    /** The birth of an error, and that of a column that no pass has marked. */
    static final int ERROR = -1;

    static final int UNMARKED = MOST_PASSES;

    final int v;
    final int words;

    /** The open passes. */
    final int open;

    int count;

    /** Column c has the edges c·v … c·v + v − 1. */
    final int[] rows;

    /** By column: the pass that drew it, and the passes that looked at it, that marked it, and that began with it wrong. */
    final int[] births;

    final int[] judged;
    final int[] marks;
    final int[] wrong;

    /** By column, as {@link Lanes}. */
    final long[] counters;

    /** By row, the passes that began with it unsatisfied. */
    final short[] checks;

    /** By pass: the syndrome's weight, and the threshold's level. */
    final int[] weights;

    final int[] levels;

    /** The passes that ran. */
    int length;

    /** Whether the next would have marked too many columns to follow, which is a failure. */
    boolean overflown;

    Trajectory(Waterfall decoder, List<Pass> passes) {
        Code code = decoder.code();
        v = code.v();
        words = (passes.size() + Lanes.PER_WORD - 1) / Lanes.PER_WORD;
        open = IntStream.range(0, passes.size())
                .map(pass -> passes.get(pass).isOpen() ? 1 << pass : 0)
                .sum();
        int room = code.t() + 16 * decoder.hopeless();
        rows = new int[room * v];
        births = new int[room];
        judged = new int[room];
        marks = new int[room];
        wrong = new int[room];
        counters = new long[room * words];
        checks = new short[code.r()];
        weights = new int[passes.size() + 1];
        levels = new int[passes.size()];
    }

    /** The passes up to one, and that too. */
    static int upTo(int pass) {
        return (1 << (pass + 1)) - 1;
    }

    boolean isFull() {
        return count == births.length;
    }

    boolean isGhost(int column) {
        return (marks[column] & upTo(births[column]) >> 1) != 0;
    }

    int counter(int column, int pass) {
        return Lanes.get(counters, column * words, pass);
    }

    /** Writes the counters of v rows in all passes to an array. */
    void count(int[] source, int from, long[] to, int at) {
        for (int word = 0; word < words; word += 2) {
            // Eight passes at a time, in bytes, which hold the sum of up to 255 rows.
            long low = 0;
            long high = 0;
            for (int edge = from; edge < from + v; ) {
                long sum = 0;
                for (int end = Math.min(from + v, edge + 255); edge < end; edge++) {
                    sum += Lanes.BYTES[checks[source[edge]] >> (Lanes.PER_WORD * word) & 255];
                }
                low += sum & 0xff * Lanes.ONES;
                high += sum >>> Byte.SIZE & 0xff * Lanes.ONES;
            }
            to[at + word] = low;
            if (word + 1 < words) {
                to[at + word + 1] = high;
            }
        }
    }

    void copy(Trajectory other) {
        count = other.count;
        System.arraycopy(other.rows, 0, rows, 0, count * v);
        System.arraycopy(other.births, 0, births, 0, count);
        System.arraycopy(other.judged, 0, judged, 0, count);
        System.arraycopy(other.marks, 0, marks, 0, count);
        System.arraycopy(other.wrong, 0, wrong, 0, count);
        System.arraycopy(other.counters, 0, counters, 0, count * words);
        System.arraycopy(other.checks, 0, checks, 0, checks.length);
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        System.arraycopy(other.levels, 0, levels, 0, levels.length);
        length = other.length;
        overflown = other.overflown;
    }

    /** Puts the last column in the place of one that is right in every pass. */
    void remove(int column) {
        count--;
        System.arraycopy(rows, count * v, rows, column * v, v);
        System.arraycopy(counters, count * words, counters, column * words, words);
        births[column] = births[count];
        judged[column] = judged[count];
        marks[column] = marks[count];
        wrong[column] = wrong[count];
    }

    /** Moves an edge in the rows and the checks. */
    void move(int edge, int to) {
        checks[rows[edge]] ^= (short) wrong[edge / v];
        checks[to] ^= (short) wrong[edge / v];
        rows[edge] = to;
    }

    /** Flips a column in a pass, which every later one sees. */
    void flip(int column, int pass) {
        int later = ~upTo(pass);
        int unsatisfied = 0;
        for (int edge = column * v; edge < column * v + v; edge++) {
            int row = rows[edge];
            unsatisfied += checks[row] >> (pass + 1) & 1;
            checks[row] ^= (short) later;
        }
        weights[pass + 1] += v - 2 * unsatisfied;
        wrong[column] ^= later;
    }

    /** The bits that are wrong as a pass begins. */
    int wrongBits(int pass) {
        int bits = 0;
        for (int column = 0; column < count; column++) {
            bits += wrong[column] >> pass & 1;
        }
        return bits;
    }
}
