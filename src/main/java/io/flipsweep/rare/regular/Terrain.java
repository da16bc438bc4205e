package io.flipsweep.rare.regular;

/** Where a state lies on the way from typical states to failures, and the weight that flattens that way. */
interface Terrain {
    /** Whether a place depends on the second counters of all held columns. */
    boolean readsSeconds();

    /** Whether the place takes the correct columns that are held as not flipped, since a masked pass undoes most such flips. */
    default boolean undoesFalseFlips() {
        return false;
    }

    double place(HeldColumns held);

    /** The chain's density is the true one over the exponential of this. It may change between steps. */
    double logWeight(double place);
}
