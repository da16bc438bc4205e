package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.report.CHeader;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Names;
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

@Command(name = "export", description = "Prints a code's threshold table, computing it if need be.")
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
            description = "optimized (default), or learned with the flags of simulate.")
    String policy = "optimized";

    @Mixin
    TrialOptions trials = new TrialOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        String chosen = json ? "json" : Names.choose("format", format, List.of("csv", "json", "c"), name -> name);
        CodeChoice code = codes.single(session, "export");
        PolicyName name = PolicyName.parse(policy);
        if (!name.isOptimized() && !name.isLearned()) {
            throw new BadInputException("policy " + policy + " has no table to export: give optimized or learned");
        }
        if (name.isOptimized() && trials.keys.isGiven()) {
            throw new BadInputException(
                    "the optimised table is for random regular matrices: --key-class and --key-filter need --policy learned");
        }
        List<Integer> iterations = iterationCounts(trials.iterations);
        if (iterations.size() > 1) {
            throw new BadInputException("export takes one number of iterations, not " + trials.iterations);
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
                        case "c" -> CHeader.of(table, run);
                        case "json" -> TableFile.json(table, about);
                        default -> TableFile.csv(table, code.v());
                    });
        };
        return learned == null
                ? () -> print.accept(new ModelJob(cluster).run(optimized))
                : () -> new SimulationJob(cluster).run(List.of(learned), print::accept);
    }
}
