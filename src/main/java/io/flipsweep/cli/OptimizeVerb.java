package io.flipsweep.cli;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "optimize", description = "Finds the best thresholds of two iterations, and their failure rate.")
final class OptimizeVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        return sweep(
                session,
                this,
                codes.resolve(session).stream().map(model::optimized).toList());
    }

    /** The work of running the model and printing its results. */
    static Runnable sweep(Session session, Verb verb, List<ModelRequest> requests) {
        Cluster cluster = session.cluster(verb);
        return () -> new ModelJob(cluster)
                .run(requests, new Printer<>(session, verb, requests.size(), new ModelSummary(cluster.store())));
    }
}
