package io.flipsweep.cli;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.tune.Effort;
import io.flipsweep.job.tune.TuneJob;
import io.flipsweep.job.tune.TuneRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.TuneResult;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tune", description = "Searches a decoder's numbers for the lowest measured failure rate.")
final class TuneVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(names = "--family", paramLabel = "NAMES", order = 9, description = "${bundle:families} (default: fixed).")
    @Nullable
    String family;

    @Option(
            names = "--from",
            paramLabel = "P",
            order = 10,
            description = "The policy to start from (default: the published one, or one derived for the code).")
    @Nullable
    String from;

    @Option(
            names = "--iterations",
            paramLabel = "LIST",
            order = 11,
            description = "The most iterations (default: the start's).")
    @Nullable
    String iterations;

    @Option(names = "--ensemble", paramLabel = "NAME", order = 12, description = "qc (default for presets) or regular.")
    @Nullable
    String ensemble;

    @Option(
            names = "--key-filter",
            paramLabel = "FILTER",
            order = 13,
            description = "Reject weak keys: ${bundle:filters}.")
    @Nullable
    String keyFilter;

    @Option(
            names = "--trials",
            paramLabel = "N",
            order = 14,
            description = "The most plain trials of one candidate (default: about 20 s of one core).")
    @Nullable
    String trials;

    @Option(
            names = "--candidates",
            paramLabel = "N",
            order = 15,
            description = "The most candidates that are measured beyond plain trials (default: 24).")
    @Nullable
    String candidates;

    @Option(
            names = "--decodes",
            paramLabel = "N",
            order = 16,
            description = "The budget of the winner's ladders; a candidate gets an eighth (default: 8e6).")
    @Nullable
    String decodes;

    @Option(names = "--seed", paramLabel = "N", order = 17, description = "The seed (default: 1).")
    @Nullable
    String seed;

    @Override
    Runnable prepare(Session session) {
        Effort effort = new Effort(
                whole("trials", trials, 1, TrialOptions.MAX_TRIALS, 0),
                whole("decodes", decodes, 1, TrialOptions.MAX_TRIALS, Effort.USUAL_DECODES),
                (int) whole("candidates", candidates, 1, Numbers.MAX_POINTS, Effort.USUAL_CANDIDATES));
        KeyOptions keys = new KeyOptions();
        keys.keyFilter = keyFilter;
        List<CodeChoice> choices = codes.resolve(session);
        List<Integer> counts = iterationCounts(iterations);
        @Nullable String[] families = family == null ? new String[1] : family.split(",", -1);
        Numbers.requirePoints((long) choices.size() * families.length * counts.size());
        List<TuneRequest> requests = new ArrayList<>();
        for (CodeChoice code : choices) {
            for (String name : families) {
                boolean needsKeys = keys.isGiven()
                        || Names.canonical(name != null ? name : String.valueOf(from))
                                .startsWith("leda");
                Ensemble chosen = ensemble != null
                        ? Names.choose("ensemble", ensemble, Ensemble.class)
                        : needsKeys && code.matrix() == null ? Ensemble.QC : Ensemble.defaultFor(code);
                counts.forEach(count -> requests.add(TuneRequest.of(
                        new Experiment(
                                code,
                                chosen,
                                keys.choice(code, chosen),
                                ErrorChoice.UNIFORM,
                                count,
                                whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE, 1)),
                        name,
                        from,
                        () -> ModelSpec.of(code.regular(), Estimators.TIGHT),
                        effort)));
            }
        }
        Cluster cluster = session.cluster(this);
        Printer<TuneResult> printer = new Printer<>(session, this, requests.size(), new TuneSummary(cluster.store()));
        return () -> requests.stream().map(new TuneJob(cluster)::run).forEach(printer);
    }
}
