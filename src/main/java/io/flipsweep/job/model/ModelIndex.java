package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.Policies;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the stored run of the model that a simulation should be set beside. */
public final class ModelIndex {
    private final Store store;
    private @Nullable Map<List<Integer>, List<ModelResult>> byCode;

    public ModelIndex(Store store) {
        this.store = store;
    }

    /** The simulation beside the run that gave it its table, or else one of the same code and policy, by the tightest estimator. */
    public SimulationResult compare(SimulationResult simulation) {
        return modelOf(simulation).map(simulation::beside).orElse(simulation);
    }

    private Optional<ModelResult> modelOf(SimulationResult simulation) {
        String policy = simulation.headline().policy();
        if (simulation.iterations() != 2 || policy.equals(Policies.LEARNED.name())) {
            return Optional.empty();
        }
        if (policy.equals(Policies.OPTIMIZED.name())) {
            return store.find(Table.MODEL_DFR, requireNonNull(simulation.model().modelRunId()));
        }
        return candidates(simulation)
                .filter(model -> model.headline().policy().equals(policy))
                .findFirst();
    }

    /** The runs on the same code, the tightest first. */
    private Stream<ModelResult> candidates(RunResult run) {
        if (byCode == null) {
            byCode = store.read(Table.MODEL_DFR).stream()
                    .sorted(Comparator.comparingInt((ModelResult model) -> Estimators.rank(model.estimator()))
                            .thenComparingDouble(ModelResult::dfr))
                    .collect(Collectors.groupingBy(model -> model.headline().parameters()));
        }
        return byCode.getOrDefault(run.headline().parameters(), List.of()).stream();
    }
}
