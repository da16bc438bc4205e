package io.flipsweep.job.model;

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
import java.util.Objects;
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

    /** The run of the model on a run's code whose policy has the given identity, by the tightest estimator. */
    public Optional<ModelResult> find(RunResult run, String identity) {
        return candidates(run)
                .filter(model -> model.runId().equals(identity)
                        || model.runId()
                                .equals(ModelRequest.runId(
                                        run.headline().parameters(),
                                        identity,
                                        store.find(Table.RUNS, model.runId())
                                                .orElseThrow()
                                                .model())))
                .findFirst();
    }

    /** A simulation beside the model of its policy, which has the given identity; that of an optimised table is its run's id. */
    public SimulationResult compare(SimulationResult simulation, String identity) {
        Optional<ModelResult> model = simulation.iterations() == 2 && !simulation.isConditional()
                ? find(simulation, identity)
                : Optional.empty();
        boolean optimized = simulation.headline().policy().equals(Policies.OPTIMIZED.name());
        return model.map(simulation::beside)
                .orElse(simulation.with(SimulationResult.Comparison.pending(optimized ? identity : null)));
    }

    /** The same for a stored simulation. A file's name does not identify a table, so there the stored match stands. */
    public SimulationResult compare(SimulationResult simulation) {
        String policy = simulation.headline().policy();
        return compare(
                simulation,
                policy.equals(Policies.OPTIMIZED.name()) || policy.startsWith("table:")
                        ? Objects.requireNonNullElse(simulation.model().modelRunId(), "")
                        : policy);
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
