package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.model.plan.Accuracy;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Workload;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.result.RunRow;
import io.flipsweep.store.RunIds;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * A run of the model.
 *
 * @param policy the policy's name; {@code optimized} where the model chooses a threshold
 */
public record ModelRequest(ModelSpec spec, String policy, String runId) {
    public static ModelRequest optimize(ModelSpec spec) {
        return of(
                spec,
                "optimized",
                "optimized " + spec.thresholds().first(1) + " "
                        + spec.thresholds().second(1, 1, 1));
    }

    /** The run that gives the model's figure for a named policy. It refuses a method that could not finish. */
    public static ModelRequest of(ModelSpec settings, CodeChoice code, PolicyName policy) {
        ModelRequest request = policy.isOptimized()
                ? optimize(settings)
                : evaluate(
                        settings,
                        policy.direct(code)
                                .orElseThrow(
                                        () -> new BadInputException(
                                                "policy learned exists only within simulate: export it, and give it here as table:FILE")));
        Workload.requireFeasible(request.spec());
        return request;
    }

    /** The run that gives the model's figure for a policy that it covers. */
    public static ModelRequest evaluate(ModelSpec settings, Policy policy) {
        return of(settings.with(policy.firstTwo(settings.code().v())), policy.name(), policy.identity());
    }

    private static ModelRequest of(ModelSpec spec, String name, String identity) {
        Accuracy accuracy = spec.accuracy();
        RunRow.Model settings = new RunRow.Model(
                spec.estimator().name(),
                spec.method().exact(),
                spec.goal().joint(),
                spec.goal().objective().label(),
                null,
                null,
                accuracy.tolerance(),
                accuracy.bucket(),
                accuracy.tileBits(),
                spec.detail());
        Code code = spec.code();
        return new ModelRequest(spec, name, runId(List.of(code.r(), code.n(), code.v(), code.t()), identity, settings));
    }

    /** The id of a run on the code (r, n, v, t), from the identity of its policy and its row of {@code runs}. */
    static String runId(List<Integer> code, String identity, RunRow.Model settings) {
        return RunIds.of(
                "model",
                code.get(0),
                code.get(1),
                code.get(2),
                code.get(3),
                identity,
                requireNonNull(settings.estimator()).toUpperCase(Locale.ROOT),
                requireNonNull(settings.exact()),
                requireNonNull(settings.joint()),
                requireNonNull(settings.objective()).toUpperCase(Locale.ROOT),
                Double.toHexString(settings.tolerance()),
                Objects.requireNonNullElse(settings.bucket(), 0),
                requireNonNull(settings.tileBits()),
                requireNonNull(settings.detail()));
    }
}
