package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One ladder of a cause. The sums of a cause's ladders add up. */
public final class Ladder implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String cause;
    private final Structure structure;

    Ladder(String cause, Structure structure) {
        this.cause = cause;
        this.structure = structure;
    }

    public String cause() {
        return cause;
    }

    /** The errors that it plants at every level, if any. */
    public @Nullable Integer planted() {
        return structure.planted();
    }

    /** The structure, after a pilot has asked so many times for a stronger one. */
    Structure structure(int strength) {
        return strength == 0 ? structure : structure(strength - 1).stronger().orElseThrow();
    }

    /** The key of its random numbers. Those of a ladder are the same whichever others run. */
    long key(Subject subject) {
        return Rng.derive(Rng.derive(subject.seed(), cause.hashCode()), Objects.requireNonNullElse(planted(), 0));
    }
}
