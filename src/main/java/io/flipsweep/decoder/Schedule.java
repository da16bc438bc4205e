package io.flipsweep.decoder;

/** The passes of one iteration. An instance serves many trials in turn, and starts afresh at iteration 1. */
public interface Schedule {
    /** Runs an iteration, counted from 1. The syndrome is up to date before it, and need not be after. */
    void iterate(int iteration);

    /** Whether the last iteration gave up, so that no later one could flip a bit. */
    default boolean isStuck() {
        return false;
    }
}
