package io.flipsweep.job.waterfall;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.job.verify.VerifyRequest;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.store.RunIds;
import java.util.Optional;

/**
 * A measurement of a decoder's DFR on random regular matrices.
 *
 * @param iterations 0 for the policy's own number
 * @param precision the half-width of the 95% interval to reach, in bits
 */
public record WaterfallRequest(
        CodeChoice code, PolicySource policy, int iterations, long seed, double precision, Method method) {
    /** Raise this when the chains' sums change, so that no run resumes from those of another kind. */
    private static final int CHAINS_VERSION = 2;

    /** How a DFR is measured. */
    public enum Method {
        /** By chains, and by annealing too if they see few failures or a deep DFR; for three passes, if heavy syndromes may carry it. */
        AUTO,
        CHAINS,
        ANNEALING
    }

    public WaterfallRequest(CodeChoice code, PolicySource policy, int iterations, long seed, double precision) {
        this(code, policy, iterations, seed, precision, Method.AUTO);
    }

    public WaterfallRequest {
        iterations = iterations > 0 ? iterations : policy.defaultIterations();
        VerifyRequest.requirePrecision(precision);
        Optional<String> obstacle = obstacle(code, policy, iterations);
        if (obstacle.isPresent()) {
            throw new BadInputException(obstacle.get());
        }
    }

    /** Why the chains cannot measure a decoder, if so. */
    public static Optional<String> obstacle(CodeChoice code, PolicySource policy, int iterations) {
        if (code.t() == 0) {
            return Optional.of("t = 0 never fails, so there is nothing to measure");
        }
        if (!code.isRegular()) {
            return Optional.of("verify needs a regular matrix: use simulate");
        }
        if (iterations > Waterfall.MOST_ITERATIONS) {
            return Optional.of("on random regular matrices verify follows at most " + Waterfall.MOST_ITERATIONS
                    + " iterations, not " + iterations);
        }
        return policy.followsWeights()
                ? Optional.empty()
                : Optional.of(
                        "on random regular matrices verify takes thresholds that follow the syndrome weight alone, and that need no training: add --ensemble qc, or use simulate");
    }

    /** The simulation of the same decoder. */
    SimulationRequest simulation() {
        return new SimulationRequest(
                new Experiment(
                        CodeChoice.of("", code.regular()),
                        Ensemble.REGULAR,
                        KeyChoice.ALL,
                        ErrorChoice.UNIFORM,
                        iterations,
                        seed),
                policy,
                new StopRule(1, 1));
    }

    public String runId() {
        return method == Method.ANNEALING
                ? RunIds.of("waterfall by annealing", simulation().runId())
                : RunIds.of("waterfall", simulation().runId(), Bands.HIGH, CHAINS_VERSION);
    }

    WaterfallRequest by(Method other) {
        return new WaterfallRequest(code, policy, iterations, seed, precision, other);
    }
}
