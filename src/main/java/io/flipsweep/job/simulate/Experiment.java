package io.flipsweep.job.simulate;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.Policy;
import io.flipsweep.trial.TrialSpec;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation draws, and for how many iterations it decodes.
 *
 * @param iterations 0 for the policy's default
 */
public record Experiment(
        CodeChoice code, Ensemble ensemble, KeyChoice keys, ErrorChoice errors, int iterations, long seed) {
    public Experiment {
        ensemble.require(code);
        if (!errors.equals(ErrorChoice.UNIFORM) && !ensemble.isCirculant(code)) {
            throw new BadInputException("--errors " + errors.name() + " needs a quasi-cyclic code: add --ensemble qc");
        }
        errors.require(code, keys);
    }

    /** The trials under a policy, before any weighted errors are aimed. */
    public TrialSpec trials(Policy policy, int most) {
        return new TrialSpec(code, ensemble, policy, most, seed, new double[0], keys, errors);
    }

    public int iterationsOf(PolicySource policy) {
        return iterations > 0 ? iterations : policy.defaultIterations();
    }

    public @Nullable String matrixHash() {
        return code.matrix() == null ? null : code.matrix().hash();
    }

    /** A policy's own formula for the DFR; NaN if it has none, or if the keys or the errors are of a class. */
    public double closedForm(Policy policy, int most) {
        return keys.weak() == null && errors.planted() < 0 ? policy.closedForm(code, most) : Double.NaN;
    }

    /** Refuses a policy that cannot decode these matrices. */
    public void require(PolicySource policy) {
        if (policy.needsCirculant() && !ensemble.isCirculant(code)) {
            throw new BadInputException("the policy leda and --near-codeword-aware read a quasi-cyclic key: "
                    + (code.matrix() == null ? "give --ensemble qc" : "this matrix is not one"));
        }
    }

    /** The same on random numbers that are independent of these. */
    public Experiment fresh(int use) {
        return new Experiment(code, ensemble, keys, errors, iterations, Rng.derive(seed, use) >>> 33);
    }
}
