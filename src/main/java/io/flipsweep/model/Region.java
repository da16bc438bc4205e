package io.flipsweep.model;

/** Some states of one cell: a tile, or a block of tiles. */
final class Region {
    double mass;
    private double momentZ0;
    private double momentZ1;
    private long least;
    private long greatest;

    Region clear() {
        mass = 0;
        momentZ0 = 0;
        momentZ1 = 0;
        least = Long.MAX_VALUE;
        greatest = Long.MIN_VALUE;
        return this;
    }

    /** Adds the states (z0, fromZ1..toZ1), with their mass and its first moment in z1. */
    void add(int z0, int fromZ1, int toZ1, double addedMass, double addedMoment) {
        mass += addedMass;
        momentZ0 += z0 * addedMass;
        momentZ1 += addedMoment;
        least = Math.min(least, (long) (z0 + fromZ1) << 32 | z0);
        greatest = Math.max(greatest, (long) (z0 + toZ1) << 32 | (Integer.MAX_VALUE - z0));
    }

    void add(Region other) {
        mass += other.mass;
        momentZ0 += other.momentZ0;
        momentZ1 += other.momentZ1;
        least = Math.min(least, other.least);
        greatest = Math.max(greatest, other.greatest);
    }

    /**
     * z0 of the state that is worst for a class: that of least z0 + z1 for wrong bits, and of greatest for right bits;
     * on a tie, that of the smallest z0.
     */
    int worstZ0(BitClass kind) {
        return kind.wrong() ? (int) least : Integer.MAX_VALUE - (int) greatest;
    }

    int worstZ1(BitClass kind) {
        return (int) ((kind.wrong() ? least : greatest) >> 32) - worstZ0(kind);
    }

    double meanZ0() {
        return momentZ0 / mass;
    }

    double meanZ1() {
        return momentZ1 / mass;
    }

    /** z0 of the state nearest the centroid. */
    int centralZ0() {
        return (int) Math.round(meanZ0());
    }

    /** z1 of the state nearest the centroid. */
    int centralZ1() {
        int parity = (int) ((least >> 32) + centralZ0()) & 1;
        return Math.max(0, (int) Math.round((meanZ1() - parity) / 2)) * 2 + parity;
    }
}
