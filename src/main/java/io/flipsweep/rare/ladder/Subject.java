package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.policy.Policy;
import java.io.Serializable;

/**
 * What ladders measure: a decoder on a code's keys, or on the one key that the code holds.
 *
 * @param seed all random numbers derive from it
 * @param collects whether replicas bring back {@link Specimens}, which changes none of their figures
 */
public record Subject(CodeChoice code, KeyChoice keys, Policy policy, int iterations, long seed, boolean collects)
        implements Serializable {
    public Subject(CodeChoice code, KeyChoice keys, Policy policy, int iterations, long seed) {
        this(code, keys, policy, iterations, seed, false);
    }
}
