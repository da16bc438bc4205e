package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.Accuracy;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import io.flipsweep.threshold.Tiling;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that set the model up. Under {@code simulate} and {@code verify} they say which optimised table is meant.
 */
final class ModelOptions {
    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            order = 20,
            description = "tight (default), paper, marginal or regular.")
    @Nullable
    String estimator;

    @Option(
            names = "--exact",
            order = 21,
            description = "Follow the paper to the letter in every cell. For small codes.")
    boolean exact;

    @Option(names = "--joint", order = 22, description = "Optimise th1(y) and th2(y,z0,z1) together.")
    boolean joint;

    @Option(names = "--th1", paramLabel = "N", order = 23, description = "Hold the first threshold fixed.")
    @Nullable
    String th1;

    @Option(names = "--th2", paramLabel = "N", order = 24, description = "Hold the second threshold fixed.")
    @Nullable
    String th2;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            order = 25,
            description = "What th2 minimises: dfr (default) or leftover.")
    String objective = "dfr";

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            order = 26,
            description = "The mass that may be dropped, as a share of the DFR (default: 0.01).")
    @Nullable
    String tolerance;

    @Option(
            names = "--bucket",
            paramLabel = "N",
            order = 27,
            description = "Syndrome weights that span less than this share a chain (default: by v).")
    @Nullable
    String bucket;

    @Option(
            names = "--tile-bits",
            paramLabel = "N",
            order = 28,
            description = "The significant bits of z0 and z1 that key th2 (default: 7).")
    @Nullable
    String tileBits;

    @Option(names = "--detail", order = 29, description = "Store every state of every cell.")
    boolean detail;

    /** The settings, with the thresholds free but for those that flags hold. */
    ModelSpec spec(CodeChoice code) {
        return new ModelSpec(
                code.regular(),
                new ModelSpec.Goal(
                        new Thresholds.Held(held("th1", th1, code), held("th2", th2, code)),
                        joint,
                        Names.choose(
                                "objective",
                                objective,
                                List.of(ModelSpec.Objective.values()),
                                ModelSpec.Objective::label)),
                new ModelSpec.Method(
                        estimator != null ? Estimators.named(estimator) : exact ? Estimators.PAPER : Estimators.TIGHT,
                        exact),
                new Accuracy(
                        tolerance == null ? Accuracy.DEFAULT.tolerance() : Numbers.real("tolerance", tolerance),
                        (int) Verb.whole("bucket", bucket, 1, Integer.MAX_VALUE, 0),
                        (int) Verb.whole("tile-bits", tileBits, 1, Tiling.MAX_BITS, Accuracy.DEFAULT.tileBits())),
                detail);
    }

    private static int held(String name, @Nullable String text, CodeChoice code) {
        return text == null
                ? Thresholds.FREE
                : Thresholds.require((int) Numbers.whole(name, text, 1, Integer.MAX_VALUE), code.v());
    }

    boolean isGiven() {
        return exact
                || joint
                || detail
                || !objective.equals("dfr")
                || Stream.of(estimator, th1, th2, tolerance, bucket, tileBits).anyMatch(Objects::nonNull);
    }

    /** The run that optimises a code. */
    ModelRequest optimized(CodeChoice code) {
        return request(code, PolicyName.parse("optimized"));
    }

    /** The run that gives the model's figure for a policy. */
    ModelRequest request(CodeChoice code, PolicyName policy) {
        if (!policy.isOptimized()) {
            requireNoChoice();
        }
        return ModelRequest.of(spec(code), code, policy);
    }

    /** Refuses the flags that would be ignored with a policy whose thresholds are given. */
    void requireNoChoice() {
        if (th1 != null || th2 != null || joint) {
            throw new BadInputException(
                    "--th1, --th2 and --joint belong to the policy optimized: write --policy fixed:A,B to give both thresholds");
        }
    }
}
