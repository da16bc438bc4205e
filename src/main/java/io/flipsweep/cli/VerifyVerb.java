package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.verify.VerifyJob;
import io.flipsweep.job.verify.VerifyRequest;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Measures a failure rate at any depth, on random regular matrices or on quasi-cyclic keys.")
final class VerifyVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(names = "--policy", paramLabel = "P", order = 10, description = "${bundle:policies}. May be repeated.")
    List<String> policies = new ArrayList<>();

    @Option(
            names = "--precision",
            paramLabel = "BITS",
            order = 11,
            description = "The half-width of the 95%% interval (default: 1, or 0.5 with --ensemble qc).")
    @Nullable
    String precision;

    @Option(
            names = "--ensemble",
            paramLabel = "NAME",
            order = 9,
            description = "regular (default), or qc for real keys, or for the one of --code.")
    @Nullable
    String ensemble;

    @Option(
            names = "--iterations",
            paramLabel = "LIST",
            order = 10,
            description = "The most iterations (default: the policy's; but 2 for bike-flip on regular matrices).")
    @Nullable
    String iterations;

    @Option(
            names = "--target",
            paramLabel = "RATE",
            order = 15,
            description = "Say whether this DFR, such as 2^-128, is refuted.")
    @Nullable
    String target;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 11,
            description =
                    "On regular matrices: chains, annealing, or auto (default), which also anneals where chains err low.")
    @Nullable
    String method;

    @Mixin
    EndingOptions ending = new EndingOptions();

    @Mixin
    LadderOptions ladders = new LadderOptions();

    @Option(
            names = "--each-class",
            order = 12,
            description = "Reach the precision for each class of bit, not just for their sum.")
    boolean eachClass;

    @Option(
            names = "--y",
            paramLabel = "FROM:TO",
            order = 13,
            description = "Measure only the share of these syndrome weights.")
    @Nullable
    String weights;

    @Option(names = "--seed", paramLabel = "N", order = 14, description = "The seed (default: 1).")
    @Nullable
    String seed;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        Ensemble chosen = ensemble == null ? Ensemble.REGULAR : Names.choose("ensemble", ensemble, Ensemble.class);
        if (chosen == Ensemble.REGULAR && ladders.isGiven()) {
            throw new BadInputException(
                    "--cause, --decodes, --witnesses, --key-class and --key-filter are about quasi-cyclic keys: add --ensemble qc");
        }
        return chosen == Ensemble.REGULAR ? onRegularMatrices(session) : onKeys(session, chosen);
    }

    private List<String> policies() {
        return policies.isEmpty() ? List.of("optimized") : policies;
    }

    private WaterfallRequest.Method method() {
        return method == null
                ? WaterfallRequest.Method.AUTO
                : Names.choose("method", method, WaterfallRequest.Method.class);
    }

    private long seed() {
        return whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE, 1);
    }

    /** The precision, or 0 if none is given. */
    private double precision() {
        return precision == null ? 0 : VerifyRequest.requirePrecision(Numbers.real("precision", precision));
    }

    private Runnable onKeys(Session session, Ensemble chosen) {
        if (eachClass || weights != null || method != null) {
            throw new BadInputException(
                    "--each-class, --method and --y are about random regular matrices: leave them out, or --ensemble");
        }
        if (chosen == Ensemble.FILE && !codes.files.isGiven()) {
            throw new BadInputException("--ensemble file needs --code");
        }
        return ladders.work(
                session,
                this,
                combine(session, codes.resolve(session), policies(), iterations, (code, policy, most) -> {
                    LadderRequest request = ladders.request(code, policy, model, most, seed(), precision());
                    return request.with(ending.end(request.policy(), code, most));
                }),
                Claim.parse(target));
    }

    private Runnable onRegularMatrices(Session session) {
        Cluster cluster = session.cluster(this);
        List<ModelRequest> models = new ArrayList<>();
        List<Supplier<VerifyResult>> requests =
                combine(session, codes.resolve(session), policies(), iterations, (code, policy, most) -> {
                    if (method() != WaterfallRequest.Method.ANNEALING
                            && !ending.isGiven()
                            && (most == 2 || (most == 0 && isTwoByDefault(policy, code)))) {
                        if (policy.direct(code)
                                .map(given -> given.isModelled(code.v()))
                                .orElse(true)) {
                            VerifyRequest request = leftover(code, policy);
                            models.add(request.model());
                            return () -> new VerifyJob(cluster).run(request);
                        }
                    }
                    WaterfallRequest request = waterfall(
                            code, policy, most == 0 && !ending.isGiven() && isTwoByDefault(policy, code) ? 2 : most);
                    return () -> new WaterfallJob(cluster).run(request);
                });
        if (codes.files.isGiven()) {
            session.warn(
                    "verify averages over random regular matrices with the file's parameters; --ensemble qc measures a circulant key itself, and simulate any matrix");
        }
        Printer<VerifyResult> printer =
                new Printer<>(session, this, requests.size(), new VerifySummary(cluster.store(), Claim.parse(target)));
        return () -> {
            new ModelJob(cluster).run(models, run -> {});
            requests.stream().map(Supplier::get).forEach(printer);
        };
    }

    /** With no number of iterations, two are measured of all that the model covers, but for a longer list of thresholds. */
    private static boolean isTwoByDefault(PolicyName name, CodeChoice code) {
        return name.direct(code)
                .map(policy ->
                        policy instanceof FixedPolicy ? policy.defaultIterations() <= 2 : policy.isModelled(code.v()))
                .orElse(true);
    }

    private VerifyRequest leftover(CodeChoice code, PolicyName policy) {
        List<Integer> range = weights == null ? List.of(0) : Numbers.list("y", weights, 1, Integer.MAX_VALUE);
        return new VerifyRequest(
                model.request(code, policy),
                Collections.min(range),
                Collections.max(range),
                seed(),
                precision == null ? 1 : precision(),
                eachClass);
    }

    private WaterfallRequest waterfall(CodeChoice code, PolicyName policy, int most) {
        if (eachClass || weights != null) {
            throw new BadInputException(
                    "--each-class and --y are about the leftover of two iterations: leave them out, or give --iterations 2");
        }
        if (!policy.isOptimized()) {
            model.requireNoChoice();
        }
        PolicySource source =
                PolicySource.of(policy, code, () -> model.optimized(code).spec(), new PolicySource.Learned(1, true));
        return new WaterfallRequest(
                code, ending.end(source, code, most), most, seed(), precision == null ? 1 : precision(), method());
    }
}
