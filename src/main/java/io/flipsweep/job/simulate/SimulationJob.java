package io.flipsweep.job.simulate;

import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Fields;
import io.flipsweep.store.ModelIndex;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.trial.Rates;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** {@code simulate}: finds each run in the store, or extends it to its limit and publishes it. */
public final class SimulationJob {
    private final Cluster cluster;
    private final Store store;

    public SimulationJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Passes on each request's row of {@code simulated_dfr}, in order, beside the model's figure if one is stored. */
    public void run(List<SimulationRequest> requests, Consumer<Fields> results) {
        List<List<SimulationRequest>> waves = Cluster.waves(requests);
        new ModelJob(cluster)
                .run(
                        requests.stream()
                                .map(SimulationRequest::model)
                                .filter(Objects::nonNull)
                                .toList(),
                        model -> {});
        ModelIndex models = new ModelIndex(store);
        for (int index = 0; index < waves.size(); index++) {
            Set<String> seen = new HashSet<>();
            List<SimulationRequest> missing = waves.get(index).stream()
                    .filter(request -> seen.add(request.runId())
                            && store.find(Table.SIMULATED_DFR, request.runId())
                                    .filter(stored -> request.isMetBy(stored.count("trials"), stored.count("failures")))
                                    .isEmpty())
                    .toList();
            if (!missing.isEmpty()) {
                compute(
                        missing,
                        models,
                        "simulation" + (waves.size() > 1 ? " " + (index + 1) + "/" + waves.size() : ""));
            }
            cluster.progress().finish();
            waves.get(index)
                    .forEach(request -> results.accept(models.compare(
                            store.find(Table.SIMULATED_DFR, request.runId()).orElseThrow())));
        }
    }

    /** The trials of a request, with its policy computed and its planted errors aimed. */
    public TrialSpec trials(SimulationRequest request) {
        Policy policy = request.direct();
        if (policy == null) {
            policy = request.model() != null
                    ? new TablePolicy(
                            "optimized", request.runId(), store.thresholds(new ModelJob(cluster).run(request.model())))
                    : new TablePolicy("learned", request.runId(), learned(request));
        }
        TrialSpec spec = new TrialSpec(
                request.code(), request.ensemble(), policy, request.iterationCount(), request.seed(), new double[0]);
        return request.planted() ? new Training(cluster).plant(spec) : spec;
    }

    private ThresholdTable learned(SimulationRequest request) {
        return store.find(Table.RUNS, request.runId())
                .map(store::thresholds)
                .orElseGet(() -> new Training(cluster).learn(request));
    }

    private void compute(List<SimulationRequest> requests, ModelIndex models, String label) {
        Publication publication = cluster.publication();
        Instant started = Instant.now();
        List<TrialRounds.Run> runs = requests.stream()
                .map(request -> new TrialRounds.Run(
                        request.runId(),
                        trials(request),
                        request.trials(),
                        request.failures(),
                        Checkpoints.load(store, request.runId(), TrialRounds.State.class)
                                .orElse(TrialRounds.State.START)))
                .toList();
        new TrialRounds(cluster).run(runs, label);
        for (int i = 0; i < runs.size(); i++) {
            TrialRounds.Run run = runs.get(i);
            Fields result = models.compare(describe(requests.get(i), run));
            addCounts(publication, run);
            if (requests.get(i).training() > 0 && run.spec.policy() instanceof TablePolicy learned) {
                addThresholds(publication, run.runId, learned.table());
                result.set("tile_bits", learned.table().tiling().bits());
            }
            publication.add(Table.SIMULATED_DFR, result);
            publication.addRun(result, "simulate", started, run.tally.trials());
        }
        publication.commit();
    }

    private static Fields describe(SimulationRequest request, TrialRounds.Run run) {
        Rates rates = Rates.of(run.tally);
        return Cluster.result(run.runId, request.code(), run.spec.policy().name(), rates.dfr(), rates.leftover())
                .set("seconds", run.seconds)
                .set("ensemble", Names.of(request.ensemble()))
                .set("trials", run.tally.trials())
                .set("failures", run.tally.failures())
                .set("ci_low", rates.low())
                .set("ci_high", rates.high())
                .set("leftover_se", rates.leftoverError())
                .set("effective_failures", rates.effectiveFailures())
                .set("iterations", request.iterationCount())
                .set("errors", request.planted() ? "near-codeword" : "uniform")
                .set("seed", request.seed())
                .set("kernel", run.kernel)
                .set("matrix_hash", request.matrixHash().isEmpty() ? null : request.matrixHash())
                .set(
                        "model_run_id",
                        request.model() == null ? null : request.model().runId());
    }

    private static void addCounts(Publication publication, TrialRounds.Run run) {
        Tally tally = run.tally;
        double trials = (double) tally.trials();
        tally.byY()
                .forEach((y, row) -> publication.add(
                        Table.SIMULATED_BY_Y, run.runId, y, row.trials(), row.failures(), row.wrongBits()));
        tally.byIterations()
                .forEach((count, row) ->
                        publication.add(Table.SIMULATED_ITERATIONS, run.runId, count, row.trials(), row.failures()));
        tally.first()
                .forEach(failure -> publication.add(
                        Table.FAILURES,
                        run.runId,
                        failure.trial(),
                        run.spec.seed(),
                        failure.y(),
                        failure.iterations(),
                        failure.wrongBits()));
        if (run.spec.planted()) {
            double[] natural = PlantedErrors.natural(run.spec.code());
            tally.byOverlap()
                    .forEach((overlap, row) -> publication.add(
                            Table.SIMULATED_BY_OVERLAP,
                            run.runId,
                            overlap,
                            natural[overlap],
                            row.trials(),
                            row.failures(),
                            row.value(),
                            tally.weighted()
                                            .getOrDefault(overlap, Tally.Weighted.NONE)
                                            .failures()
                                    / trials));
        } else {
            tally.byWeight()
                    .forEach((z, row) -> publication.add(Table.WEIGHT1_PMF, run.runId, z, row.trials() / trials));
        }
    }

    private static void addThresholds(Publication publication, String runId, ThresholdTable table) {
        table.firsts()
                .forEach(first -> publication.add(Table.FIRST_THRESHOLDS, runId, first.y(), first.th1(), null, null));
        table.seconds()
                .forEach(tile -> publication.add(
                        Table.SECOND_THRESHOLDS,
                        runId,
                        null,
                        tile.z0(),
                        tile.z1(),
                        tile.parity(),
                        tile.th2(),
                        null,
                        null));
    }
}
