package io.flipsweep.job.simulate;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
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
    TrialSpec trials(Policy policy, int most) {
        return new TrialSpec(code, ensemble, policy, most, seed, new double[0], keys, errors);
    }

    public int iterationsOf(PolicySource policy) {
        return iterations > 0 ? iterations : policy.defaultIterations();
    }

    public @Nullable String matrixHash() {
        return code.matrix() == null ? null : code.matrix().hash();
    }
}
