package io.flipsweep.rare.ladder;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one replica of a ladder found. Each figure is unbiased for a lower bound of its true value.
 *
 * @param particles the size of its crowd
 * @param rungs its levels, from the highest down
 * @param witness one of its failures, drawn in proportion to their shares
 * @param specimens more of them, if the subject collects them
 */
public record Descent(
        int particles,
        long decodes,
        List<Rung> rungs,
        @Nullable Witness witness,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Specimens.Failure> specimens)
        implements Serializable {
    public Descent {
        specimens = Objects.requireNonNullElse(specimens, List.of());
    }

    public Descent(int particles, long decodes, List<Rung> rungs, @Nullable Witness witness) {
        this(particles, decodes, rungs, witness, List.of());
    }

    /** Its weight in a mean. A small crowd mixes badly, so the variance falls faster than the particles grow. */
    double weight() {
        return (double) particles * particles;
    }

    /**
     * One level.
     *
     * @param counting the chance that a pair of the level counts, among the keys that the filter keeps
     * @param perTie the same with each pair divided by its ties, which the density turns into the level's share
     * @param tries the trials that were made to reach the level, plain or from the level above
     * @param survivors those of them that counted
     */
    public record Rung(int level, double counting, double perTie, int tries, int survivors) implements Serializable {
        /** A level that was planned, but that no particle lived to try. */
        static Rung unreached(int level) {
            return new Rung(level, 0, 0, 0, 0);
        }
    }
}
