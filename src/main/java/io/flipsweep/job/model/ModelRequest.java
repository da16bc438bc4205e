package io.flipsweep.job.model;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Workload;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.store.RunIds;
import java.util.Locale;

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

    private static ModelRequest evaluate(ModelSpec settings, Policy policy) {
        return of(settings.with(policy.firstTwo(settings.code().v())), policy.name(), policy.identity());
    }

    private static ModelRequest of(ModelSpec spec, String name, String identity) {
        Code code = spec.code();
        return new ModelRequest(
                spec,
                name,
                RunIds.of(
                        "model",
                        code.r(),
                        code.n(),
                        code.v(),
                        code.t(),
                        identity,
                        spec.estimator().name().toUpperCase(Locale.ROOT),
                        spec.method().exact(),
                        spec.goal().joint(),
                        spec.goal().objective().label().toUpperCase(Locale.ROOT),
                        Double.toHexString(spec.accuracy().tolerance()),
                        spec.accuracy().bucket(),
                        spec.accuracy().tileBits(),
                        spec.detail()));
    }
}
