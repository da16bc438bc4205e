package io.flipsweep.threshold;

import java.io.Serializable;

/** Tiles of z: all but its top {@code bits} significant bits are cleared. The tiles are numbered from 0. */
public record Tiling(int bits) implements Serializable {
    /** With this many bits every state is a tile of its own. */
    public static final int MAX_BITS = 24;

    public int index(int z) {
        int shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(z) - bits);
        return (shift << (bits - 1)) + (z >> shift);
    }

    /** The least z of a tile. */
    public int corner(int index) {
        int shift = Math.max(0, (index >> (bits - 1)) - 1);
        return (index - (shift << (bits - 1))) << shift;
    }

    /** One number for a tile, which orders tiles by z0, z1 and parity. */
    public static long tileKey(int z0, int z1, int parity) {
        return (long) z0 << 32 | (long) z1 << 1 | parity;
    }
}
