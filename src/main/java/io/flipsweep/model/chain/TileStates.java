package io.flipsweep.model.chain;

import io.flipsweep.model.first.BitClass;

/** Some states of one cell: a tile, or a block of tiles. */
public final class TileStates {
    public double mass;
    private double momentZ0;
    private double momentZ1;
    private long least;
    private int topZ0;
    private int topZ1;

    public TileStates clear() {
        mass = 0;
        momentZ0 = 0;
        momentZ1 = 0;
        least = Long.MAX_VALUE;
        topZ0 = -1;
        topZ1 = -1;
        return this;
    }

    /** Adds the states (z0, fromZ1..toZ1) of a tile, with their mass and its first moment in z1. z0 must rise. */
    public void add(int z0, int fromZ1, int toZ1, double addedMass, double addedMoment) {
        mass += addedMass;
        momentZ0 += z0 * addedMass;
        momentZ1 += addedMoment;
        least = Math.min(least, (long) (z0 + fromZ1) << 32 | z0);
        if (z0 + toZ1 > topZ0 + topZ1) {
            topZ0 = z0;
            topZ1 = toZ1;
        }
    }

    /** Adds a tile to a block. */
    public void add(TileStates other) {
        mass += other.mass;
        momentZ0 += other.momentZ0;
        momentZ1 += other.momentZ1;
        least = Math.min(least, other.least);
        topZ0 = Math.max(topZ0, other.topZ0);
        topZ1 = Math.max(topZ1, other.topZ1);
    }

    private int leastWeight() {
        return (int) (least >> 32);
    }

    /**
     * z0 of the state that is worst for a class. For wrong bits that is the state of least z0 + z1. For right bits it
     * is a tile's state of greatest z0 + z1, and for a block the greatest z0 and the greatest z1 of those. On a tie, it
     * is the state of the smallest z0.
     */
    public int worstZ0(BitClass kind) {
        return kind.wrong() ? (int) least : topZ0;
    }

    public int worstZ1(BitClass kind) {
        return kind.wrong() ? leastWeight() - (int) least : topZ1;
    }

    public double meanZ0() {
        return momentZ0 / mass;
    }

    public double meanZ1() {
        return momentZ1 / mass;
    }

    /** z0 of the state nearest the centroid. */
    public int centralZ0() {
        return (int) Math.round(meanZ0());
    }

    /** z1 of the state nearest the centroid. */
    public int centralZ1() {
        int parity = (leastWeight() + centralZ0()) & 1;
        return Math.max(0, (int) Math.round((meanZ1() - parity) / 2)) * 2 + parity;
    }
}
