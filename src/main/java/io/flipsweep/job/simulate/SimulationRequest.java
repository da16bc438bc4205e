package io.flipsweep.job.simulate;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.store.RunIds;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A simulation as a user asks for it.
 *
 * @param direct the policy, unless it has to be computed
 * @param model the run of the model that gives the optimised table, if that is the policy
 * @param training the training trials of a learned policy, or 0
 * @param iterations 0 for the policy's default
 */
public record SimulationRequest(
        CodeChoice code,
        Ensemble ensemble,
        @Nullable Policy direct,
        @Nullable ModelRequest model,
        long training,
        int iterations,
        boolean planted,
        long seed,
        long trials,
        long failures) {
    public SimulationRequest {
        ensemble.require(code);
        if (planted && !ensemble.isCirculant(code)) {
            throw new BadInputException("--errors near-codeword needs a quasi-cyclic code: add --ensemble qc");
        }
    }

    /** A request for a named policy; {@code settings} is asked for only if the policy is the optimised one. */
    public static SimulationRequest of(
            CodeChoice code,
            Ensemble ensemble,
            PolicyName policy,
            Supplier<ModelSpec> settings,
            long training,
            int iterations,
            boolean planted,
            long seed,
            long trials,
            long failures) {
        boolean learned = policy.isLearned();
        if (learned) {
            code.regular();
        }
        return new SimulationRequest(
                code,
                ensemble,
                policy.direct(code).orElse(null),
                policy.isOptimized() ? ModelRequest.optimize(settings.get()) : null,
                learned ? training : 0,
                iterations,
                planted,
                seed,
                trials,
                failures);
    }

    int iterationCount() {
        return iterations > 0 ? iterations : direct == null ? 2 : direct.defaultIterations();
    }

    String matrixHash() {
        return code.matrix() == null ? "" : code.matrix().hash();
    }

    public String runId() {
        String policy = direct != null ? direct.identity() : model != null ? model.runId() : "learned " + training;
        return RunIds.of(
                "simulation",
                code.r(),
                code.n(),
                code.v(),
                code.t(),
                matrixHash(),
                ensemble.identity(),
                policy,
                iterationCount(),
                planted,
                seed);
    }

    boolean isMetBy(long doneTrials, long doneFailures) {
        return doneTrials >= trials || doneFailures >= failures;
    }
}
