package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.tune.KnownFigures;
import io.flipsweep.job.tune.Waterfalls;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.report.CHeader;
import io.flipsweep.report.HeaderFacts;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.TableFile;
import io.flipsweep.threshold.ThresholdTable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Prints a decoder's thresholds, and in C its key filter, computing them if need be.")
final class ExportVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(
            names = "--format",
            paramLabel = "NAME",
            order = 9,
            description = "csv (default), json, or c for a header with a constant-time lookup.")
    String format = "csv";

    @Option(
            names = "--policy",
            paramLabel = "P",
            order = 10,
            description =
                    "optimized (default), or learned with the flags of simulate. In C also fixed, majority, bgf, bike-flip or table.")
    String policy = "optimized";

    @Option(
            names = "--decodes",
            paramLabel = "N",
            order = 11,
            description = "The ladders' budget, if a header's DFR has to be measured (default: as for verify).")
    @Nullable
    String decodes;

    @Mixin
    TrialOptions trials = new TrialOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        String chosen = json ? "json" : Names.choose("format", format, List.of("csv", "json", "c"), name -> name);
        CodeChoice code = codes.single(session, "export");
        PolicyName name = PolicyName.parse(policy);
        List<Integer> iterations = iterationCounts(trials.iterations);
        if (iterations.size() > 1) {
            throw new BadInputException("export takes one number of iterations, not " + trials.iterations);
        }
        if (!name.isLearned() && (!name.isOptimized() || trials.keys.isGiven())) {
            if (!chosen.equals("c")) {
                throw new BadInputException(
                        name.isOptimized()
                                ? "the optimised table is for random regular matrices: --key-filter needs --format c, or --policy learned"
                                : "policy " + policy
                                        + " has no table to export: give optimized or learned, or --format c");
            }
            return measuredHeader(
                    session, name, trials.request(code, name, iterations.get(0), model, new EndingOptions()));
        }
        SimulationRequest learned =
                name.isLearned() ? trials.request(code, name, iterations.get(0), model, new EndingOptions()) : null;
        ModelRequest optimized = model.optimized(code);
        Cluster cluster = session.cluster(this);
        Consumer<RunResult> print = run -> {
            ThresholdTable table = cluster.store().thresholds(run.runId());
            Map<String, @Nullable Object> about = Rows.values(run);
            about.keySet()
                    .retainAll(Set.of(
                            "run_id",
                            "r",
                            "n",
                            "v",
                            "t",
                            "policy",
                            "estimator",
                            "ensemble",
                            "dfr",
                            "log2_dfr",
                            "leftover"));
            session.out.print(
                    switch (chosen) {
                        case "c" ->
                            CHeader.of(
                                    table,
                                    HeaderFacts.of(
                                            code,
                                            learned == null
                                                    ? KeyChoice.ALL
                                                    : learned.what().keys(),
                                            run));
                        case "json" -> TableFile.json(table, about);
                        default -> TableFile.csv(table, code.v());
                    });
        };
        return learned == null
                ? () -> print.accept(new ModelJob(cluster).run(optimized))
                : () -> new SimulationJob(cluster).run(List.of(learned), print::accept);
    }

    /** The header of a decoder that was chosen elsewhere, with the largest figure that is known of it. */
    private Runnable measuredHeader(Session session, PolicyName name, SimulationRequest request) {
        Experiment what = request.what();
        CodeChoice code = what.code();
        if (what.keys().weak() != null || !what.errors().equals(ErrorChoice.UNIFORM)) {
            throw new BadInputException(
                    "a header states the DFR of all kept keys and all errors: --key-class and --errors need --policy learned");
        }
        if (name.direct(code)
                .filter(given -> !(given instanceof TablePolicy) && !CHeader.takes(given))
                .isPresent()) {
            throw new BadInputException(
                    "policy " + policy
                            + " has no table to export, and no thresholds that rise with the syndrome weight: give fixed, majority, bgf, bike-flip or a table");
        }
        Numbers.whole("iterations", Integer.toString(request.iterations()), 1, Waterfall.MOST_ITERATIONS);
        code.regularFor("of a header");
        long budget = whole("decodes", decodes, 1, TrialOptions.MAX_TRIALS, 0);
        LadderRequest ladders = what.ensemble().isCirculant(code)
                ? LadderRequest.of(
                        what,
                        name,
                        known -> model.request(code, known),
                        1,
                        List.of(),
                        LadderRequest.Effort.of(budget, 0, what.keys()))
                : null;
        Cluster cluster = session.cluster(this);
        return () -> {
            Policy decoder = new SimulationJob(cluster).policy(request);
            CauseFigure largest = ladders != null
                    ? new KnownFigures(cluster, ladders).largest()
                    : new Waterfalls(
                                    cluster,
                                    new Experiment(
                                            code,
                                            what.ensemble(),
                                            what.keys(),
                                            what.errors(),
                                            request.iterations(),
                                            what.seed()))
                            .measure(decoder);
            HeaderFacts facts = HeaderFacts.of(code, what.keys(), ladders != null, largest);
            session.out.print(
                    decoder instanceof TablePolicy given
                            ? CHeader.of(given.table(), facts)
                            : CHeader.of((ThresholdPolicy) decoder, request.iterations(), facts));
        };
    }
}
