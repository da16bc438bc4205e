package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Rng;
import java.io.Serializable;

/** A class of weak keys: those with some structure, anywhere and along any distance. {@link KeySources} lists them. */
public interface KeyClass extends Serializable {
    /** The name as {@code --key-class} takes it. */
    String name();

    /** Draws a key with the structure in block 0, at row 0 and along the distance 1; all such keys alike. */
    void plant(Rng rng, Key key);

    /** Whether a key has the structure there. */
    boolean isPlantedIn(Key key);

    /**
     * ln of the mean number of such structures in a key, or −∞ if there can be none. It bounds the class's share of all
     * keys from above, and is close to it when it is small.
     */
    double logDensity(CodeChoice code);

    /** Whether the structure lies along a distance, so that errors can be planted along it too. */
    default boolean hasDistance() {
        return true;
    }
}
