package io.flipsweep.rare.regular;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;

/**
 * One independent chain: where it stands, and what it has summed. Each sample weighs exp(weights[bin]), which undoes
 * the bias of the walk.
 *
 * @param sums the weighted sums, indexed by the constants here
 * @param trips the one-way trips between the bulk and the failures
 * @param heading whether the chain is on its way to the failures
 */
public record Replica(
        @JsonProperty("rows") int[] rows,
        @JsonProperty("sums") double[] sums,
        @JsonProperty("moves") long moves,
        @JsonProperty("trips") long trips,
        @JsonProperty("heading") boolean heading)
        implements Serializable {
    static final int WEIGHT = 0;

    /** Wrong decisions on the tagged bit; or, with none, the expected ones on class 00. */
    static final int WRONG = 1;

    /** The part of those that lies at the greatest L of the levels, or beyond. */
    static final int WRONG_AT_EDGE = 2;

    static final int MISSED = 3;
    static final int FALSE_FLIPS = 4;
    static final int SUMS = 5;

    public static Replica start(int[] rows) {
        return new Replica(rows, new double[SUMS], 0, 0, true);
    }
}
