package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Fields;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Thresholds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** {@code optimize} and {@code evaluate}: finds each run in the store, or sweeps, reduces and publishes it. */
public final class ModelJob {
    /** Up to this column weight the majority baseline is cheap enough for the run's own estimator. */
    private static final int SMALL_WEIGHT = 32;

    private final Cluster cluster;

    public ModelJob(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Passes on each request's row of {@code model_dfr}, in order. */
    public void run(List<ModelRequest> requests, Consumer<Fields> results) {
        Store store = cluster.store();
        List<List<ModelRequest>> waves = Cluster.waves(requests);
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

    public Fields run(ModelRequest request) {
        List<Fields> results = new ArrayList<>();
        run(List.of(request), results::add);
        return results.get(0);
    }

    /** The DFR of each spec under its rule, or under the best fixed th2 where that is free. Nothing is stored. */
    public List<FinishedSweep> totals(List<ModelSpec> specs, String label) {
        return new GridSweep(cluster)
                .run(specs.stream().map(spec -> new GridSweep.Job(spec, "")).toList(), label);
    }

    private List<ModelRequest> missing(List<ModelRequest> wave) {
        Set<String> seen = new HashSet<>();
        return wave.stream()
                .filter(request -> seen.add(request.runId()) && !cluster.store().has(request.runId()))
                .toList();
    }

    private static String folder(ModelRequest request) {
        return Store.WORK + "/" + request.runId();
    }

    private void compute(List<ModelRequest> requests, String label) {
        if (!cluster.isStarted()) {
            WarmUp.start(cluster, requests);
        }
        Publication publication = cluster.publication();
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
            List<Fields> results = new ModelTables(cluster, publication).add(requests, sweeps, reduction);
            double seconds = Cluster.secondsSince(started);
            double busy = 1e-9
                    + sweeps.values().stream()
                            .flatMap(swept -> swept.parts().stream())
                            .mapToDouble(StoredSlice::seconds)
                            .sum();
            for (int i = 0; i < requests.size(); i++) {
                ModelRequest request = requests.get(i);
                Fields result = describe(results.get(i), request, requireNonNull(sweeps.get(request.runId())));
                // Runs that were computed side by side share the wall time by their work.
                result.set("seconds", requests.size() == 1 ? seconds : seconds * result.real("task_seconds") / busy)
                        .set("split_dfr", splitRates.get(request.runId()));
                if (optimized.contains(request)) {
                    FinishedSweep baseline = all.get(requests.size() + optimized.indexOf(request));
                    result.set("majority_dfr", baseline.rate(0))
                            .set(
                                    "majority_estimator",
                                    baseline.plan().spec().estimator().name());
                }
                publication.add(Table.MODEL_DFR, result);
                publication.addRun(result, optimized.contains(request) ? "optimize" : "evaluate", started, 0);
            }
            publication.commit();
        }
        requests.forEach(request -> cluster.store().location().delete(folder(request)));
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

    private static Fields describe(Fields result, ModelRequest request, FinishedSweep swept) {
        ModelSpec spec = request.spec();
        Collection<Double> tasks = swept.parts().stream()
                .collect(Collectors.groupingBy(StoredSlice::file, Collectors.summingDouble(StoredSlice::seconds)))
                .values();
        boolean scalar = swept.parts().isEmpty()
                ? Kernels.obstacle().isPresent()
                : swept.parts().stream().anyMatch(part -> part.kernel().equals(Kernels.SCALAR.name()));
        if (spec.thresholds() instanceof Thresholds.Held held) {
            result.set("th1", held.th1() == Thresholds.FREE ? null : held.th1())
                    .set("th2", held.th2() == Thresholds.FREE ? null : held.th2());
        }
        if (spec.optimizesSecond() && !spec.goal().joint() && spec.code().t() > 0) {
            result.set("fixed_th2", swept.bestFixedTh2())
                    .set("fixed_dfr", Math.max(ModelSpec.LEAST_RATE, swept.rate(swept.bestFixedTh2())));
        }
        return result.set("estimator", spec.estimator().name())
                .set("ensemble", Names.of(Ensemble.REGULAR))
                .set("kernel", scalar ? "scalar" : "vector")
                .set("dropped", swept.dropped())
                .set("saturated", swept.saturated())
                .set("exact", spec.method().exact())
                .set("joint", spec.goal().joint())
                .set("objective", spec.goal().objective().label())
                .set("tolerance", spec.accuracy().tolerance())
                .set(
                        "bucket",
                        spec.accuracy().bucket() == 0 ? null : spec.accuracy().bucket())
                .set("tile_bits", spec.accuracy().tileBits())
                .set("detail", spec.detail())
                .set("iterations", 2)
                .set("tasks", tasks.size())
                .set(
                        "task_seconds",
                        tasks.stream().mapToDouble(Double::doubleValue).sum())
                .set(
                        "longest_task_seconds",
                        tasks.stream().mapToDouble(Double::doubleValue).max().orElse(0));
    }
}
