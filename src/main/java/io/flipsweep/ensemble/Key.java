package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Rng;

/** The supports of a row of r × r circulant blocks of weight v. It is filled anew for each trial, and never printed. */
public final class Key {
    private final int r;
    private final int[][] supports;
    private final int[] sizes;
    private final boolean[][] ones;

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

    public void set(int[][] newSupports) {
        for (int block = 0; block < supports.length; block++) {
            clear(block);
            for (int row : newSupports[block]) {
                add(block, row);
            }
        }
    }
}
