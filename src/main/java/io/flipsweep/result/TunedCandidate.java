package io.flipsweep.result;

import org.jspecify.annotations.Nullable;

/**
 * A decoder that a search looked at. Its figure served to choose, and is not one to quote.
 *
 * @param figure trials, model, rough for short chains and ladders, or at least for one that was dropped half measured
 * @param role winner, neighbour or other
 */
public record TunedCandidate(
        int step,
        String policy,
        double log2Dfr,
        String figure,
        @Nullable Long trials,
        @Nullable Long failures,
        double log2Waterfall,
        double log2Floor,
        String role) {
    public static final String WINNER = "winner";
    public static final String NEIGHBOUR = "neighbour";
    public static final String OTHER = "other";

    public TunedCandidate as(int newStep, String newRole) {
        return new TunedCandidate(
                newStep, policy, log2Dfr, figure, trials, failures, log2Waterfall, log2Floor, newRole);
    }
}
