package io.flipsweep.job.tune;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.ladder.LadderJob;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The largest figure that a results folder has for a decoder on real keys, which is what a header must state. */
public record KnownFigures(Cluster cluster, LadderRequest request) {
    /** Of all designs, tunings and verifications by every cause. If there is none, the request is run. */
    public CauseFigure largest() {
        Store store = cluster.store();
        List<CauseFigure> figures = new ArrayList<>();
        // A table's name does not say which table it is.
        if (request.policy() instanceof PolicySource.Given given && !(given.policy() instanceof TablePolicy)) {
            String name = given.policy().name();
            Stream.<RunResult>concat(
                            store.read(Table.DESIGNS).stream()
                                    .filter(run -> matches(run, name, run.iterations(), run.keyFilter(), null)),
                            store.read(Table.TUNED_RUNS).stream()
                                    .filter(run ->
                                            matches(run, name, run.iterations(), run.keyFilter(), run.matrixHash())))
                    .forEach(run -> store.read(Table.CAUSE_FIGURES, run.runId())
                            .forEach(one -> figures.add(
                                    figure(one.cause(), one.ensemble(), one.figure(), one.log2Dfr(), run))));
            store.read(Table.LADDER_RUNS).stream()
                    .filter(run -> run.keys().keyClass() == null
                            && matches(run, name, run.iterations(), run.keys().keyFilter(), run.matrixHash()))
                    .sorted(Comparator.comparing(run -> run.causes() != null))
                    .forEach(run -> {
                        // A run of some causes can raise a figure, but is not one.
                        if (run.causes() == null || !figures.isEmpty()) {
                            add(figures, run);
                        }
                    });
        }
        if (figures.isEmpty()) {
            add(figures, new LadderJob(cluster).run(request));
        }
        return CauseFigure.largest(figures);
    }

    private boolean matches(
            RunResult run, String policy, int iterations, @Nullable String filter, @Nullable String matrixHash) {
        Experiment what = request.what();
        CodeChoice code = what.code();
        return run.headline().parameters().equals(List.of(code.r(), code.n(), code.v(), code.t()))
                && run.headline().policy().equals(policy)
                && run.ensemble().equals(Names.of(what.ensemble()))
                && iterations == what.iterationsOf(request.policy())
                && Objects.equals(filter, what.keys().filterName())
                && Objects.equals(matrixHash, what.matrixHash());
    }

    private static void add(List<CauseFigure> figures, LadderResult run) {
        if (!run.largest().cause().equals(Causes.WATERFALL)) {
            figures.add(figure(
                    run.largest().cause(),
                    run.ensemble(),
                    CauseFigure.LOWER_ESTIMATE,
                    run.headline().log2Dfr(),
                    run));
        }
        String kind = run.waterfall().waterfallFigure();
        if (kind != null) {
            figures.add(figure(
                    Causes.WATERFALL,
                    Names.of(Ensemble.REGULAR),
                    kind.equals(CauseFigure.MODEL) || kind.equals(CauseFigure.UNMIXED)
                            ? kind
                            : kind.equals("pilot") ? CauseFigure.LIMIT : CauseFigure.MEASUREMENT,
                    run.waterfall().log2Waterfall(),
                    run));
        }
    }

    private static CauseFigure figure(String cause, String ensemble, String kind, double log2Dfr, RunResult run) {
        return new CauseFigure(cause, ensemble, kind, log2Dfr, Double.NaN, Double.NaN, run.runId());
    }
}
