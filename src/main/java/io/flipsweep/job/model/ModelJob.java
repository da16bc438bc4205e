package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.Accuracy;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.Headline;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunRow;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code optimize} and {@code evaluate}: finds each run in the store, or sweeps, reduces and publishes it. */
public final class ModelJob {
    /** Up to this column weight the majority baseline is cheap enough for the run's own estimator. */
    private static final int SMALL_WEIGHT = 32;

    private static final int MOST_SIDE_BY_SIDE = 256;

    /** The sum of v·t over a wave of small codes. */
    private static final int SMALL_WAVE = 1 << 14;

    private final Cluster cluster;

    public ModelJob(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Passes on each request's row of {@code model_dfr}, in order. */
    public void run(List<ModelRequest> requests, Consumer<ModelResult> results) {
        Store store = cluster.store();
        List<List<ModelRequest>> waves = Cluster.waves(requests, ModelJob::sideBySide);
        if (requests.size() > Store.MOST_LOOSE_RUNS) {
            int missing = missing(requests).size();
            if (!store.expect(missing) && missing > Store.MOST_LOOSE_RUNS) {
                cluster.progress().announce("this folder takes ten files for each run; a new one would pack them");
            }
        }
        for (int index = 0; index < waves.size(); index++) {
            List<ModelRequest> wave = waves.get(index);
            String label = "model" + (waves.size() > 1 ? " " + (index + 1) + "/" + waves.size() : "");
            for (List<ModelRequest> missing = missing(wave); !missing.isEmpty(); missing = missing(wave)) {
                try {
                    compute(missing, label);
                } catch (Exception e) {
                    // Another driver that finishes one of these runs removes its parts; the rest are tried again.
                    if (missing(wave).size() == missing.size()) {
                        throw e;
                    }
                }
            }
            cluster.progress().finish();
            wave.forEach(request ->
                    results.accept(store.find(Table.MODEL_DFR, request.runId()).orElseThrow()));
        }
    }

    public ModelResult run(ModelRequest request) {
        List<ModelResult> results = new ArrayList<>();
        run(List.of(request), results::add);
        return results.get(0);
    }

    /** The DFR of each spec under its rule, or under the best fixed th2 where that is free. Nothing is stored. */
    public List<FinishedSweep> totals(List<ModelSpec> specs, String label) {
        return new GridSweep(cluster)
                .run(specs.stream().map(spec -> new GridSweep.Job(spec, "")).toList(), label);
    }

    /** How many runs like this one may share a wave. The plan and the tiles of a small code take little memory. */
    private static int sideBySide(ModelRequest request) {
        Code code = request.spec().code();
        return (int) Math.max(
                Cluster.WAVE, Math.min(MOST_SIDE_BY_SIDE, SMALL_WAVE / (1L + (long) code.v() * code.t())));
    }

    private List<ModelRequest> missing(List<ModelRequest> wave) {
        Set<String> seen = new HashSet<>();
        return wave.stream()
                .filter(request -> seen.add(request.runId()) && !cluster.store().has(request.runId()))
                .toList();
    }

    private static String folder(ModelRequest request) {
        return Store.work(request.runId());
    }

    private void compute(List<ModelRequest> requests, String label) {
        if (!cluster.isStarted()) {
            WarmUp.start(cluster, requests);
        }
        Publication publication = cluster.publication();
        cluster.store().hold(requests.stream().map(ModelRequest::runId).toList());
        Instant started = Instant.now();
        List<GridSweep.Job> jobs = new ArrayList<>();
        requests.forEach(request -> jobs.add(new GridSweep.Job(request.spec(), folder(request))));
        List<ModelRequest> optimized = requests.stream()
                .filter(request -> request.policy().equals("optimized"))
                .toList();
        optimized.forEach(request -> jobs.add(new GridSweep.Job(majority(request.spec()), "")));
        List<FinishedSweep> all = new GridSweep(cluster).run(jobs, label);
        Map<String, FinishedSweep> sweeps = new LinkedHashMap<>();
        Map<String, Double> splitRates = new HashMap<>();
        for (int i = 0; i < requests.size(); i++) {
            ModelRequest request = requests.get(i);
            FinishedSweep swept = all.get(i);
            if (request.spec().goal().joint()) {
                splitRates.put(request.runId(), splitRate(swept));
                swept = new JointSearch(cluster, folder(request)).improve(swept);
            }
            sweeps.put(request.runId(), swept);
        }
        try (TileReduction reduction =
                new TileReduction(cluster, sweeps, spec -> spec.goal().joint())) {
            List<ModelTables.Sums> sums = new ModelTables(cluster, publication).add(requests, sweeps, reduction);
            double seconds = Cluster.secondsSince(started);
            double busy = 1e-9
                    + sweeps.values().stream()
                            .flatMap(swept -> swept.parts().stream())
                            .mapToDouble(StoredSlice::seconds)
                            .sum();
            for (int i = 0; i < requests.size(); i++) {
                ModelRequest request = requests.get(i);
                FinishedSweep swept = requireNonNull(sweeps.get(request.runId()));
                ModelResult.Effort effort = effort(swept);
                int baseline = optimized.indexOf(request);
                // Runs that were computed side by side share the wall time by their work.
                Headline head = Headline.of(
                        request.runId(),
                        CodeChoice.of("", request.spec().code()),
                        request.policy(),
                        sums.get(i).dfr(),
                        sums.get(i).leftover(),
                        requests.size() == 1 ? seconds : seconds * effort.taskSeconds() / busy);
                ModelResult result = describe(
                        head,
                        sums.get(i),
                        swept,
                        baselines(
                                swept,
                                baseline < 0 ? null : all.get(requests.size() + baseline),
                                splitRates.getOrDefault(request.runId(), Double.NaN)),
                        effort);
                publication.add(Table.MODEL_DFR, request.runId(), result);
                publication.addRun(runRow(result, request.spec(), baseline < 0 ? "evaluate" : "optimize", started), 0);
            }
            publication.commitTogether();
        }
    }

    private static ModelSpec majority(ModelSpec spec) {
        int threshold = ThresholdTable.majority(spec.code().v());
        Estimator estimator = spec.code().v() > SMALL_WEIGHT
                ? Estimators.MARGINAL
                : spec.estimator().baseline();
        return ModelSpec.of(spec.code(), estimator).with(new Thresholds.Held(threshold, threshold));
    }

    /** The DFR of the split optimisation, from the joint one's first sweep. */
    private double splitRate(FinishedSweep swept) {
        try (TileReduction reduction = new TileReduction(cluster, Map.of("split", swept), spec -> false)) {
            double tiles = reduction
                    .chosen()
                    .selectExpr("coalesce(sum(probability * dfr), 0d)")
                    .first()
                    .getDouble(0);
            return Math.min(1, tiles + swept.certainFailure() + swept.dropped());
        }
    }

    private static ModelResult.Effort effort(FinishedSweep swept) {
        DoubleSummaryStatistics tasks = swept.parts().stream()
                .collect(Collectors.groupingBy(StoredSlice::file, Collectors.summingDouble(StoredSlice::seconds)))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return new ModelResult.Effort((int) tasks.getCount(), tasks.getSum(), Math.max(0, tasks.getMax()));
    }

    private static ModelResult.Baselines baselines(
            FinishedSweep swept, @Nullable FinishedSweep majority, double split) {
        ModelSpec spec = swept.plan().spec();
        boolean fixed =
                spec.optimizesSecond() && !spec.goal().joint() && spec.code().t() > 0;
        return new ModelResult.Baselines(
                fixed ? swept.bestFixedTh2() : null,
                fixed ? Math.max(ModelSpec.LEAST_RATE, swept.rate(swept.bestFixedTh2())) : Double.NaN,
                majority == null ? Double.NaN : majority.rate(0),
                majority == null ? null : majority.plan().spec().estimator().name(),
                split);
    }

    private static ModelResult describe(
            Headline head,
            ModelTables.Sums sums,
            FinishedSweep swept,
            ModelResult.Baselines baselines,
            ModelResult.Effort effort) {
        ModelSpec spec = swept.plan().spec();
        boolean scalar = swept.parts().isEmpty()
                ? Kernels.obstacle().isPresent()
                : swept.parts().stream().anyMatch(part -> part.kernel().equals(Kernels.SCALAR.name()));
        Thresholds.Held held = spec.thresholds() instanceof Thresholds.Held given
                ? given
                : new Thresholds.Held(Thresholds.FREE, Thresholds.FREE);
        return new ModelResult(
                head,
                spec.estimator().name(),
                swept.dropped(),
                scalar ? "scalar" : "vector",
                Names.of(Ensemble.REGULAR),
                sums.meanWrong(),
                sums.tiles(),
                spec.accuracy().tileBits(),
                new ModelResult.Choice(
                        held.th1() == Thresholds.FREE ? null : held.th1(),
                        held.th2() == Thresholds.FREE ? null : held.th2(),
                        spec.method().exact(),
                        spec.goal().joint(),
                        spec.goal().objective().label()),
                baselines,
                swept.saturated(),
                sums.belowLimit(),
                effort);
    }

    private static RunRow runRow(ModelResult result, ModelSpec spec, String kind, Instant started) {
        ModelResult.Choice choice = result.choice();
        Accuracy accuracy = spec.accuracy();
        return RunRow.of(
                result.headline(),
                kind,
                new RunRow.Model(
                        result.estimator(),
                        choice.exact(),
                        choice.joint(),
                        choice.objective(),
                        choice.th1(),
                        choice.th2(),
                        accuracy.tolerance(),
                        accuracy.bucket() == 0 ? null : accuracy.bucket(),
                        accuracy.tileBits(),
                        spec.detail()),
                new RunRow.Sampling(result.ensemble(), null, 2, null, null, null, null, null),
                Publication.origin(started));
    }
}
