package io.flipsweep.rare.regular;

/** Where a state lies on the way from typical states to failures, and the weight that flattens that way. */
interface Terrain {
    /** Whether a place depends on the second counters of all held columns. */
    boolean readsSeconds();

    double place(HeldColumns held);

    /** The chain's density is the true one over the exponential of this. It may change between steps. */
    double logWeight(double place);
}
