package io.flipsweep.ensemble;

import io.flipsweep.math.Rng;

/** A law of quasi-cyclic keys. An instance may keep buffers, and belongs to one thread. */
public interface KeySource {
    /** Every key alike. */
    KeySource UNIFORM = (rng, key) -> {
        for (int block = 0; block < key.blocks(); block++) {
            key.clear(block);
            key.fill(block, rng);
        }
    };

    void draw(Rng rng, Key key);
}
