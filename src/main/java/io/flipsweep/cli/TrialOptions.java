package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.text.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a simulation's trials. */
final class TrialOptions {
    static final long MAX_TRIALS = 1_000_000_000_000_000L;
    private static final long DEFAULT_TRIALS = 1_000_000;
    private static final long DEFAULT_FAILURES = 1000;

    @Option(
            names = "--iterations",
            paramLabel = "LIST",
            order = 11,
            description = "The most iterations (default: the policy's).")
    @Nullable
    String iterations;

    @Option(names = "--ensemble", paramLabel = "NAME", order = 12, description = "qc (default for presets) or regular.")
    @Nullable
    String ensemble;

    @Option(names = "--errors", paramLabel = "NAME", order = 13, description = "${bundle:errors} (default: uniform).")
    String errors = "uniform";

    @Option(
            names = "--trials",
            paramLabel = "N",
            order = 14,
            description = "Stop after so many trials. With no limit given: 1e6 trials or 1000 failures.")
    @Nullable
    String trials;

    @Option(names = "--failures", paramLabel = "N", order = 15, description = "Stop after so many failures.")
    @Nullable
    String failures;

    @Option(
            names = "--training",
            paramLabel = "N",
            order = 16,
            description = "The training trials of the policy learned (default: --trials, or 1e6).")
    @Nullable
    String training;

    @Option(names = "--seed", paramLabel = "N", order = 17, description = "The seed (default: 1).")
    @Nullable
    String seed;

    @Mixin
    KeyOptions keys = new KeyOptions();

    SimulationRequest request(CodeChoice code, PolicyName policy, int most, ModelOptions model, EndingOptions ending) {
        ErrorChoice law = ErrorChoice.parse(errors);
        boolean planted = law.isWeighted();

        long trialLimit = Verb.whole("trials", trials, 1, MAX_TRIALS, failures == null ? DEFAULT_TRIALS : MAX_TRIALS);
        // Planted errors fail often by design, so their failures say nothing about precision.
        long failureLimit = Verb.whole(
                "failures", failures, 1, MAX_TRIALS, trials == null && !planted ? DEFAULT_FAILURES : Long.MAX_VALUE);
        if (code.t() == 0 && trialLimit == MAX_TRIALS) {
            throw new BadInputException("t = 0 never fails, so --failures alone would never stop: add --trials");
        }
        PolicySource source = ending.end(
                PolicySource.of(
                        policy,
                        code,
                        () -> model.optimized(code).spec(),
                        new PolicySource.Learned(
                                Verb.whole(
                                        "training",
                                        training,
                                        1,
                                        MAX_TRIALS,
                                        trials == null ? DEFAULT_TRIALS : trialLimit),
                                training != null)),
                code,
                most);
        Ensemble chosen = ensemble != null
                ? Names.choose("ensemble", ensemble, Ensemble.class)
                : (!law.equals(ErrorChoice.UNIFORM) || keys.isGiven() || source.needsCirculant())
                                && code.matrix() == null
                        ? Ensemble.QC
                        : Ensemble.defaultFor(code);
        return new SimulationRequest(
                new Experiment(
                        code,
                        chosen,
                        keys.choice(code, chosen),
                        law,
                        most,
                        Verb.whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE, 1)),
                source,
                new StopRule(trialLimit, failureLimit));
    }
}
