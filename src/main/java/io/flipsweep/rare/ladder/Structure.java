package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one ladder climbs down: a family of structures in a (key, error) pair, each with an integer level, of which one
 * is marked. A pair <em>counts</em> if the decoder fails and no other of the family has a higher level. Then
 *
 * <pre>DFR = Σ_k density(k) · E[1(counts) / ties | the marked one has level k]</pre>
 *
 * An implementation is immutable. Every move is a proposal on the {@link Pair}, which the caller may undo.
 */
interface Structure extends Serializable {
    int lowest();

    int highest();

    /** ln of the number of structures times the chance that the marked one has a level. */
    double logDensity(int level);

    /** ln of the number of pairs at a level, but for a constant. */
    default double logPairs(int level) {
        return logDensity(level);
    }

    /** The errors that are planted at every level, if any. */
    default @Nullable Integer planted() {
        return null;
    }

    /** Whether the level is one of the key. Its ladder then starts among keys that a filter would reject. */
    boolean shapesKey();

    /** A rarer structure to take in its place, if the decoder hardly ever fails even at its highest level. */
    default Optional<Structure> stronger() {
        return Optional.empty();
    }

    /** Draws a pair at a level, all alike. */
    void draw(Rng rng, Pair pair, int level);

    /** Proposes a move that keeps the level. Returns the chance of the way back over that of the way there, or 0 for no move. */
    double move(Rng rng, Pair pair);

    /** The moves that take a pair from a level to the next, with step −1 or 1. */
    double steps(Pair pair, int level, int step);

    /** Makes one of those, all alike. There must be one. */
    void step(Rng rng, Pair pair, int level, int step);

    /** How many of the family have the marked one's level, itself included; 0 if one has a higher. */
    int ties(Pair pair, int level);

    /** Whether {@link #ties} looks at part of the family only, since the whole costs many decodes. */
    default boolean hasFarTies() {
        return false;
    }

    /** The ties in the whole family. */
    default int allTies(Pair pair, int level) {
        return ties(pair, level);
    }
}
