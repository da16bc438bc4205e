package io.flipsweep.job.simulate;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelIndex;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.policy.AwarePolicy;
import io.flipsweep.policy.Policies;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.policy.ThenPolicy;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.result.FailedTrial;
import io.flipsweep.result.FirstThresholdRow;
import io.flipsweep.result.Headline;
import io.flipsweep.result.KeyColumns;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.SecondThresholdRow;
import io.flipsweep.result.SimulatedByOverlap;
import io.flipsweep.result.SimulatedByY;
import io.flipsweep.result.SimulatedIterations;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.WeightPmf;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.trial.Rates;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** {@code simulate}: finds each run in the store, or extends it to its limit and publishes it. */
public final class SimulationJob {
    private final Cluster cluster;
    private final Store store;

    public SimulationJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Passes on each request's row of {@code simulated_dfr}, in order, beside the model's figure if one is stored. */
    public void run(List<SimulationRequest> requests, Consumer<SimulationResult> results) {
        List<List<SimulationRequest>> waves = Cluster.waves(keepLearnedTables(requests));
        new ModelJob(cluster)
                .run(
                        requests.stream()
                                .flatMap(request -> request.policy().needs().stream())
                                .toList(),
                        model -> {});
        ModelIndex models = new ModelIndex(store);
        for (int index = 0; index < waves.size(); index++) {
            Set<String> seen = new HashSet<>();
            List<SimulationRequest> missing = waves.get(index).stream()
                    .filter(request -> seen.add(request.runId())
                            && store.find(Table.SIMULATED_DFR, request.runId())
                                    .filter(stored -> request.until()
                                            .isMetBy(
                                                    stored.counts().trials(),
                                                    stored.counts().failures()))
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
                            store.find(Table.SIMULATED_DFR, request.runId()).orElseThrow(),
                            request.policy().identity())));
        }
    }

    /** The requests, with each that leaves its training open turned to the longest stored run of its experiment. */
    private List<SimulationRequest> keepLearnedTables(List<SimulationRequest> requests) {
        Predicate<SimulationRequest> open = request -> request.policy() instanceof PolicySource.Learned learned
                && !learned.chosen()
                && !store.has(request.runId());
        List<SimulationResult> stored = requests.stream().anyMatch(open) ? store.read(Table.SIMULATED_DFR) : List.of();
        return requests.stream()
                .map(request -> stored.stream()
                        .filter(run -> run.headline().policy().equals(Policies.LEARNED.name())
                                && request.isExperimentOf(run)
                                && open.test(request))
                        .max(Comparator.comparingLong(run -> run.counts().trials()))
                        .map(run -> new SimulationRequest(
                                request.what(), new PolicySource.Stored(run.runId()), request.until()))
                        .orElse(request))
                .toList();
    }

    /** The trials of a request, with its policy computed and its planted errors aimed. */
    public TrialSpec trials(SimulationRequest asked) {
        SimulationRequest request = keepLearnedTables(List.of(asked)).get(0);
        Experiment what = request.what();
        TrialSpec spec = what.trials(policy(request), request.iterations());
        return what.errors().isWeighted() ? new Training(cluster).plant(spec) : spec;
    }

    /** The policy of a request, computed if need be. */
    public Policy policy(SimulationRequest request) {
        String runId = request.runId();
        if (request.policy() instanceof PolicySource.Given given) {
            return given.policy();
        }
        if (request.policy() instanceof PolicySource.Aware aware) {
            return new AwarePolicy(policy(new SimulationRequest(request.what(), aware.inner(), request.until())));
        }
        if (request.policy() instanceof PolicySource.Then then) {
            return new ThenPolicy(
                    (ThresholdPolicy) policy(new SimulationRequest(request.what(), then.first(), request.until())),
                    then.last());
        }
        if (request.policy() instanceof PolicySource.Optimized optimized) {
            return new TablePolicy(
                    Policies.OPTIMIZED.name(),
                    runId,
                    store.thresholds(
                            new ModelJob(cluster).run(optimized.model()).runId()));
        }
        return new TablePolicy(
                Policies.LEARNED.name(),
                runId,
                store.has(runId)
                        ? store.thresholds(runId)
                        : new Training(cluster)
                                .learn(runId, request.what(), ((PolicySource.Learned) request.policy()).training()));
    }

    private void compute(List<SimulationRequest> requests, ModelIndex models, String label) {
        Publication publication = cluster.publication();
        Instant started = Instant.now();
        List<TrialRounds.Run> runs = requests.stream()
                .map(request -> new TrialRounds.Run(
                        request.runId(),
                        trials(request),
                        request.until(),
                        Checkpoints.load(store, request.runId(), TrialRounds.State.class)
                                .orElse(TrialRounds.State.START)))
                .toList();
        new TrialRounds(cluster).run(runs, label);
        for (int i = 0; i < runs.size(); i++) {
            TrialRounds.Run run = runs.get(i);
            SimulationResult result = models.compare(
                    describe(requests.get(i), run), requests.get(i).policy().identity());
            addCounts(publication, run);
            Integer tileBits = null;
            if (run.spec.policy() instanceof TablePolicy learned
                    && learned.name().equals(Policies.LEARNED.name())) {
                addThresholds(publication, run.runId, learned.table());
                tileBits = learned.table().tiling().bits();
            }
            publication.add(Table.SIMULATED_DFR, run.runId, result);
            RunRow.Sampling sampling = new RunRow.Sampling(
                    result.ensemble(),
                    result.errors(),
                    result.iterations(),
                    result.seed(),
                    run.tally.trials(),
                    run.tally.failures(),
                    result.matrixHash(),
                    result.model().modelRunId());
            publication.addRun(
                    RunRow.of(
                                    result.headline(),
                                    "simulate",
                                    RunRow.Model.none(tileBits),
                                    sampling,
                                    Publication.origin(started))
                            .with(result.keys()),
                    run.tally.trials());
        }
        publication.commit();
    }

    private static SimulationResult describe(SimulationRequest request, TrialRounds.Run run) {
        Rates rates = Rates.of(run.tally);
        Experiment what = request.what();
        return new SimulationResult(
                Headline.of(
                        run.runId, what.code(), run.spec.policy().name(), rates.dfr(), rates.leftover(), run.seconds),
                Names.of(what.ensemble()),
                new SimulationResult.Counts(
                        run.tally.trials(),
                        run.tally.failures(),
                        rates.low(),
                        rates.high(),
                        rates.leftoverError(),
                        rates.effectiveFailures()),
                request.iterations(),
                what.errors().name(),
                what.seed(),
                run.kernel,
                what.matrixHash(),
                SimulationResult.Comparison.pending(
                        request.policy().needs().map(ModelRequest::runId).orElse(null)),
                KeyColumns.of(what.code(), what.ensemble() == Ensemble.QC, what.keys(), what.errors(), rates.dfr()),
                what.closedForm(run.spec.policy(), request.iterations()),
                run.tally.meanPasses(run.spec.policy()));
    }

    private static void addCounts(Publication publication, TrialRounds.Run run) {
        Tally tally = run.tally;
        double trials = (double) tally.trials();
        tally.byY()
                .forEach((y, row) -> publication.add(
                        Table.SIMULATED_BY_Y,
                        run.runId,
                        new SimulatedByY(y, row.trials(), row.failures(), row.wrongBits())));
        tally.byIterations()
                .forEach((count, row) -> publication.add(
                        Table.SIMULATED_ITERATIONS,
                        run.runId,
                        new SimulatedIterations(count, row.trials(), row.failures())));
        tally.first()
                .forEach(failure -> publication.add(
                        Table.FAILURES,
                        run.runId,
                        new FailedTrial(
                                failure.trial(),
                                run.spec.seed(),
                                failure.y(),
                                failure.iterations(),
                                failure.wrongBits())));
        if (run.spec.planted()) {
            double[] natural = PlantedErrors.natural(run.spec.code());
            tally.byOverlap()
                    .forEach((overlap, row) -> publication.add(
                            Table.SIMULATED_BY_OVERLAP,
                            run.runId,
                            new SimulatedByOverlap(
                                    overlap,
                                    natural[overlap],
                                    row.trials(),
                                    row.failures(),
                                    row.value(),
                                    tally.weighted()
                                                    .getOrDefault(overlap, Tally.Weighted.NONE)
                                                    .failures()
                                            / trials)));
        } else {
            tally.byWeight()
                    .forEach((z, row) ->
                            publication.add(Table.WEIGHT1_PMF, run.runId, new WeightPmf(z, row.trials() / trials)));
        }
    }

    /** Stores a table that does not come from the model as a run's own. */
    public static void addThresholds(Publication publication, String runId, ThresholdTable table) {
        table.firsts()
                .forEach(first -> publication.add(
                        Table.FIRST_THRESHOLDS,
                        runId,
                        new FirstThresholdRow(first.y(), first.th1(), Double.NaN, Double.NaN)));
        table.seconds()
                .forEach(tile -> publication.add(
                        Table.SECOND_THRESHOLDS,
                        runId,
                        new SecondThresholdRow(
                                null, tile.z0(), tile.z1(), tile.parity(), tile.th2(), Double.NaN, Double.NaN)));
    }
}
