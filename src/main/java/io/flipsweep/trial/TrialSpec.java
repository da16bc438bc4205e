package io.flipsweep.trial;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.Policy;
import java.io.Serializable;

/**
 * Everything that defines the trials of a simulation. The matrix and the errors of trial i depend on the seed, the
 * code, the ensemble and i, and not on the policy, so policies are compared on the same trials.
 *
 * @param overlaps the law of the planted overlap with a near-codeword; empty for uniform errors
 */
public record TrialSpec(
        CodeChoice code,
        Ensemble ensemble,
        Policy policy,
        int iterations,
        long seed,
        double[] overlaps,
        KeyChoice keys,
        ErrorChoice errors)
        implements Serializable {
    /** A batch should start at a multiple of this, or it decodes some trials that it does not count. */
    public static final int ALIGNMENT = TrialRunner.TRIALS_PER_MATRIX;

    /** The numbers of two independent streams of random numbers. Every trial depends on them. */
    static final int ERRORS = "ERRORS".hashCode();

    static final int MATRICES = "MATRICES".hashCode();

    /** All keys, and errors that are uniform unless there is a law of overlaps. */
    public TrialSpec(CodeChoice code, Ensemble ensemble, Policy policy, int iterations, long seed, double[] overlaps) {
        this(code, ensemble, policy, iterations, seed, overlaps, KeyChoice.ALL, ErrorChoice.UNIFORM);
    }

    /** Uniform errors, and the policy's own number of iterations. */
    public static TrialSpec of(CodeChoice code, Ensemble ensemble, Policy policy, long seed) {
        return new TrialSpec(code, ensemble, policy, policy.defaultIterations(), seed, new double[0]);
    }

    public boolean planted() {
        return overlaps.length > 0;
    }

    public TrialSpec with(double[] newOverlaps) {
        return new TrialSpec(code, ensemble, policy, iterations, seed, newOverlaps, keys, errors);
    }

    public TrialSpec with(Policy newPolicy, int newIterations) {
        return new TrialSpec(code, ensemble, newPolicy, newIterations, seed, overlaps, keys, errors);
    }

    /** Trials that are independent of these, for a pilot or for training. */
    public TrialSpec fresh(int use) {
        return new TrialSpec(code, ensemble, policy, iterations, Rng.derive(seed, use), overlaps, keys, errors);
    }

    long key(int stream) {
        long key = Rng.derive(seed, stream);
        for (int part : new int[] {code.r(), code.n(), code.v(), code.t()}) {
            key = Rng.derive(key, part);
        }
        return key;
    }

    /** Seconds that one trial takes on one core, roughly. It sizes batches, and no count depends on it. */
    public double secondsPerTrial() {
        return 5e-7
                + (keys.filter() == null ? 0 : 2e-9 * KeyChoice.filterWork(code) / keys.keptOfClass())
                + 3e-12
                        * code.n()
                        * code.v()
                        * (ensemble.isCirculant(code)
                                ? 1 + Math.min(iterations, 2 * code.t() + 8) / 2.0
                                : policy.needsBits() ? 1000 : 6 + iterations);
    }
}
