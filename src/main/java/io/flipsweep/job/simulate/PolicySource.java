package io.flipsweep.job.simulate;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import java.util.Optional;
import java.util.function.Supplier;

/** Where a run's policy comes from. */
public sealed interface PolicySource {
    /** What stands for the policy in a run's id. */
    String identity();

    default int defaultIterations() {
        return 2;
    }

    /** The run of the model that must be stored first. */
    default Optional<ModelRequest> needs() {
        return Optional.empty();
    }

    /** The source of a named policy; {@code settings} is asked for only if that is the optimised one. */
    static PolicySource of(PolicyName name, CodeChoice code, Supplier<ModelSpec> settings, Learned learned) {
        if (name.kind().parser() == null) {
            code.regularFor(name.kind().name());
        }
        if (name.isLearned()) {
            return learned;
        }
        return name.isOptimized()
                ? new Optimized(ModelRequest.optimize(settings.get()))
                : new Given(name.direct(code).orElseThrow());
    }

    /** A policy that its name defines. */
    record Given(Policy policy) implements PolicySource {
        @Override
        public String identity() {
            return policy.identity();
        }

        @Override
        public int defaultIterations() {
            return policy.defaultIterations();
        }
    }

    /** The table of a run of the model. */
    record Optimized(ModelRequest model) implements PolicySource {
        @Override
        public String identity() {
            return model.runId();
        }

        @Override
        public Optional<ModelRequest> needs() {
            return Optional.of(model);
        }
    }

    /** The table of a stored simulation, which is topped up. */
    record Stored(String identity) implements PolicySource {}

    /**
     * A table that is regressed from so many trials.
     *
     * @param chosen whether the user gave their number; if not, a table that the folder holds for the experiment serves
     */
    record Learned(long training, boolean chosen) implements PolicySource {
        public static final long USUAL_TRAINING = 1_000_000;

        @Override
        public String identity() {
            return "learned " + training;
        }
    }
}
