package io.flipsweep.cli;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.verify.VerifyJob;
import io.flipsweep.job.verify.VerifyRequest;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Measures a two-iteration policy's failure rate at any depth, beside the model's.")
final class VerifyVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(
            names = "--policy",
            paramLabel = "P",
            order = 10,
            description = "optimized (default), fixed:A,B, majority+D, bike-flip or table:FILE. May be repeated.")
    List<String> policies = new ArrayList<>();

    @Option(
            names = "--precision",
            paramLabel = "BITS",
            order = 11,
            description = "The half-width of the 95%% interval (default: 1).")
    String precision = "1";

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
        List<Integer> range = weights == null ? List.of(0) : Numbers.list("y", weights, 1, Integer.MAX_VALUE);
        List<VerifyRequest> requests = combine(
                codes.resolve(session),
                policies.isEmpty() ? List.of("optimized") : policies,
                (code, policy) -> new VerifyRequest(
                        model.request(code, policy),
                        Collections.min(range),
                        Collections.max(range),
                        whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE, 1),
                        Numbers.real("precision", precision),
                        eachClass));
        if (codes.file != null) {
            session.note(
                    "verify averages over random regular matrices with the file's parameters; simulate runs the matrix itself");
        }
        Cluster cluster = session.cluster(this);
        Printer<VerifyResult> printer =
                new Printer<>(session, this, requests.size(), new VerifySummary(cluster.store()));
        return () -> {
            new ModelJob(cluster)
                    .run(requests.stream().map(VerifyRequest::model).toList(), run -> {});
            requests.stream().map(new VerifyJob(cluster)::run).forEach(printer);
        };
    }
}
