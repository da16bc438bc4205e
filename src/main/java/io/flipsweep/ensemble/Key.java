package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import java.util.Arrays;
import java.util.Collections;

/** The supports of a row of r × r circulant blocks of weight v. It is filled anew for each trial, and never printed. */
public final class Key {
    private final int r;
    private final int[][] supports;
    private final int[] sizes;
    private final boolean[][] ones;
    private int weakBlock;
    private int weakDistance = 1;

    /** A key whose blocks are empty. */
    public Key(CodeChoice code) {
        r = code.r();
        supports = new int[code.n() / r][code.v()];
        sizes = new int[supports.length];
        ones = new boolean[supports.length][r];
    }

    public int r() {
        return r;
    }

    public int blocks() {
        return supports.length;
    }

    public int v() {
        return supports[0].length;
    }

    /** A block's rows, in the order in which they were added. The caller must not change them. */
    public int[] support(int block) {
        return supports[block];
    }

    /** The rows that a block has so far. */
    public int size(int block) {
        return sizes[block];
    }

    public boolean has(int block, int row) {
        return ones[block][row];
    }

    public void clear(int block) {
        for (int row : supports[block]) {
            ones[block][row] = false;
        }
        sizes[block] = 0;
    }

    /** Adds a row to a block, unless it is there already. */
    public void add(int block, int row) {
        if (!ones[block][row]) {
            ones[block][row] = true;
            supports[block][sizes[block]++] = row;
        }
    }

    /** Completes a block with uniform rows. */
    public void fill(int block, Rng rng) {
        int[] support = supports[block];
        boolean[] taken = ones[block];
        for (int size = sizes[block]; size < support.length; ) {
            int row = rng.nextInt(r);
            if (!taken[row]) {
                taken[row] = true;
                support[size++] = row;
            }
        }
        sizes[block] = support.length;
    }

    /** Adds uniform rows of from..to − 1 to a block, until it has so many. */
    public void fill(int block, int size, int from, int to, Rng rng) {
        while (sizes[block] < size) {
            add(block, from + rng.nextInt(to - from));
        }
    }

    /** Moves the element with an index to a row that the block lacks. */
    public void move(int block, int index, int row) {
        ones[block][supports[block][index]] = false;
        ones[block][row] = true;
        supports[block][index] = row;
    }

    /** The index of a row that a block has. */
    public int indexOf(int block, int row) {
        int index = 0;
        while (supports[block][index] != row) {
            index++;
        }
        return index;
    }

    /** The block in which a key class has planted its structure. */
    int weakBlock() {
        return weakBlock;
    }

    /** The distance along which that structure lies. */
    int weakDistance() {
        return weakDistance;
    }

    /** Hides a structure at the start of block 0: it multiplies by a random unit, and shifts and rotates the blocks. */
    void scramble(Rng rng) {
        do {
            weakDistance = 1 + rng.nextInt(r - 1);
        } while (!Counting.isUnit(weakDistance, r));
        for (int block = 0; block < supports.length; block++) {
            int shift = rng.nextInt(r);
            clear(block);
            for (int row : supports[block]) {
                add(block, (int) (((long) row * weakDistance + shift) % r));
            }
        }
        weakBlock = rng.nextInt(supports.length);
        Collections.rotate(Arrays.asList(supports), weakBlock);
        Collections.rotate(Arrays.asList(ones), weakBlock);
    }

    /** Empties every block. */
    void clear() {
        for (int block = 0; block < supports.length; block++) {
            clear(block);
        }
    }

    /** Completes every block with uniform rows. */
    void fill(Rng rng) {
        for (int block = 0; block < supports.length; block++) {
            fill(block, rng);
        }
    }

    /** How many of a block's rows lie under a limit. */
    public int rowsUnder(int block, int limit) {
        int count = 0;
        for (int row : supports[block]) {
            count += row < limit ? 1 : 0;
        }
        return count;
    }

    public int[][] copy() {
        return Arrays.stream(supports).map(int[]::clone).toArray(int[][]::new);
    }

    public void set(int[][] newSupports) {
        for (int block = 0; block < supports.length; block++) {
            clear(block);
            for (int row : newSupports[block]) {
                add(block, row);
            }
        }
    }
}
