package io.flipsweep.job.simulate;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.policy.AwarePolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.ThenPolicy;
import io.flipsweep.policy.ThresholdPolicy;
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

    /** Whether its thresholds are known without training, and follow syndrome weights alone. */
    default boolean followsWeights() {
        return false;
    }

    /** Whether the policy reads the structure of a circulant key. */
    default boolean needsCirculant() {
        return false;
    }

    /** The same with a last step that clears near-codewords. */
    default PolicySource aware() {
        if (this instanceof Learned) {
            throw new BadInputException(
                    "--near-codeword-aware does not take the policy learned: export its table, and give table:FILE");
        }
        return new Aware(this);
    }

    /** The same for two iterations, and then a constant threshold; with 0 for that, the same. */
    default PolicySource then(int last) {
        if (last > 0
                && (!followsWeights()
                        || (this instanceof Given given && !((ThresholdPolicy) given.policy()).isPlain(1)))) {
            throw new BadInputException(
                    "--then follows a table, or another policy of plain thresholds, such as optimized");
        }
        return last == 0 ? this : new Then(this, last);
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
        public boolean needsCirculant() {
            return policy.needsCirculant();
        }

        @Override
        public boolean followsWeights() {
            return policy instanceof ThresholdPolicy;
        }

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
        public boolean followsWeights() {
            return true;
        }

        @Override
        public String identity() {
            return model.runId();
        }

        @Override
        public Optional<ModelRequest> needs() {
            return Optional.of(model);
        }
    }

    /** Two iterations of another source, and then a constant threshold. */
    record Then(PolicySource first, int last) implements PolicySource {
        @Override
        public String identity() {
            return first.identity() + " then " + last;
        }

        @Override
        public int defaultIterations() {
            return ThenPolicy.ITERATIONS;
        }

        @Override
        public boolean followsWeights() {
            return true;
        }

        @Override
        public Optional<ModelRequest> needs() {
            return first.needs();
        }
    }

    /** Another source, with a last step that clears near-codewords. */
    record Aware(PolicySource inner) implements PolicySource {
        @Override
        public String identity() {
            return inner.identity() + AwarePolicy.SUFFIX;
        }

        @Override
        public int defaultIterations() {
            return inner.defaultIterations();
        }

        @Override
        public boolean needsCirculant() {
            return true;
        }

        @Override
        public Optional<ModelRequest> needs() {
            return inner.needs();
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
