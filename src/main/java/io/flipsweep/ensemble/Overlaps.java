package io.flipsweep.ensemble;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import java.util.Arrays;

/**
 * How many rows any two columns of a key share. Column 0 of block a and column d of block b share as many as there are
 * pairs with h − h' = d mod r, for h in block a and h' in block b. The counts can follow a key as its elements move.
 */
public final class Overlaps {
    /** An overlap of this many rows or more is large. A key has few, and they are listed. */
    public static final int LARGE = 4;

    private static final long MAX_COUNTS = 100_000_000;

    private final int r;
    private final int blocks;

    /** For each pair of blocks a ≤ b, by difference. */
    private final short[][] counts;

    /** For each pair, how many differences occur at least so often. Entry 0 is unused. */
    private final int[][] atLeast;

    /** For each pair, the differences with a large overlap, in no order. */
    private final int[][] large;

    public Overlaps(CodeChoice code) {
        require(code);
        r = code.r();
        blocks = code.n() / r;
        counts = new short[blocks * (blocks + 1) / 2][r];
        atLeast = new int[counts.length][Math.max(LARGE, code.v()) + 2];
        large = new int[counts.length][Math.min(r, code.v() * code.v() / LARGE) + 1];
    }

    /** Refuses a code whose counts would not fit in memory. */
    public static void require(CodeChoice code) {
        if ((long) code.n() * (code.n() / code.r() + 1) / 2 > MAX_COUNTS) {
            throw new BadInputException("n0 = " + code.n() / code.r() + " blocks of r = " + code.r()
                    + " have too many pairs of columns to compare");
        }
    }

    private static int pair(int a, int b) {
        return a <= b ? b * (b + 1) / 2 + a : pair(b, a);
    }

    public int blocks() {
        return blocks;
    }

    public void set(Key key) {
        for (int b = 0; b < blocks; b++) {
            int[] others = key.support(b);
            for (int a = 0; a <= b; a++) {
                int pair = pair(a, b);
                Arrays.fill(counts[pair], (short) 0);
                Arrays.fill(atLeast[pair], 0);
                for (int row : key.support(a)) {
                    add(pair, row, others, 1, a == b);
                }
            }
        }
    }

    private int wrap(int difference) {
        return difference + (r & difference >> 31);
    }

    /** Adds the pairs of one of the key's elements, or takes them away. */
    public void change(Key key, int block, int row, boolean add) {
        for (int b = 0; b < blocks; b++) {
            int pair = pair(block, b);
            if (block <= b) {
                change(pair, row, key.support(b), 1, block == b, add);
            }
            if (block >= b) {
                change(pair, row, key.support(b), -1, block == b, add);
            }
        }
    }

    private void change(int pair, int row, int[] others, int sign, boolean inside, boolean add) {
        if (add) {
            add(pair, row, others, sign, inside);
        } else {
            remove(pair, row, others, sign, inside);
        }
    }

    /** Counts the differences sign·(row − other). Inside a block, a row is no other. */
    private void add(int pair, int row, int[] others, int sign, boolean inside) {
        short[] own = counts[pair];
        int[] tally = atLeast[pair];
        int itself = inside ? row : -1;

        for (int other : others) {
            if (other != itself) {
                int difference = wrap(sign * (row - other));
                int count = ++own[difference];
                if (count == LARGE) {
                    large[pair][tally[LARGE]] = difference;
                }
                tally[count]++;
            }
        }
    }

    private void remove(int pair, int row, int[] others, int sign, boolean inside) {
        short[] own = counts[pair];
        int[] tally = atLeast[pair];
        int itself = inside ? row : -1;
        for (int other : others) {
            if (other != itself) {
                int difference = wrap(sign * (row - other));
                int count = own[difference]--;
                int left = --tally[count];
                if (count == LARGE) {
                    int index = 0;
                    while (large[pair][index] != difference) {
                        index++;
                    }
                    large[pair][index] = large[pair][left];
                }
            }
        }
    }

    /** One of the differences of blocks a ≤ b that have a large overlap; there are atLeast(a, b, LARGE). */
    public int largeDifference(int a, int b, int index) {
        return large[pair(a, b)][index];
    }

    /** The rows that column 0 of block a shares with column d of block b, for a ≤ b; 0 for a column and itself. */
    public int count(int a, int b, int difference) {
        return counts[pair(a, b)][difference];
    }

    /** The other columns of block b that share at least so many rows, one or more, with a column of block a. */
    public int atLeast(int a, int b, int rows) {
        int[] tally = atLeast[pair(a, b)];
        return rows < tally.length ? tally[rows] : 0;
    }

    /** The most rows that a column of block a shares with another of block b. */
    public int largest(int a, int b) {
        int rows = 0;
        while (atLeast(a, b, rows + 1) > 0) {
            rows++;
        }
        return rows;
    }

    /** The most rows that two columns share, inside one block or between two. */
    public int largest(boolean inside) {
        int most = 0;
        for (int b = 0; b < blocks; b++) {
            for (int a = inside ? b : 0; a < (inside ? b + 1 : b); a++) {
                most = Math.max(most, largest(a, b));
            }
        }
        return most;
    }

    /** μ(z): the most rows that one column shares with z others, counted with repeats. */
    public int largestSum(int z) {
        int most = 0;
        for (int a = 0; a < blocks; a++) {
            int sum = 0;
            for (int rows = 1, columns = 1; columns > 0; rows++) {
                columns = 0;
                for (int b = 0; b < blocks; b++) {
                    columns += atLeast(a, b, rows);
                }
                sum += Math.min(z, columns);
            }
            most = Math.max(most, sum);
        }
        return most;
    }
}
