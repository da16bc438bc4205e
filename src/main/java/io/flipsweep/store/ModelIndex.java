package io.flipsweep.store;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the stored run of the model that a simulation should be set beside. */
public final class ModelIndex {
    private static final List<String> PREFERRED = List.of("tight", "paper", "marginal", "regular");

    private final Store store;
    private @Nullable Map<String, List<Fields>> byDecoder;

    public ModelIndex(Store store) {
        this.store = store;
    }

    /**
     * The run that gave the simulation its table, or else one of the same code and policy, by the tightest estimator.
     */
    public Optional<Fields> modelOf(Fields simulation) {
        if (simulation.integer("iterations") != 2 || simulation.text("policy").equals("learned")) {
            return Optional.empty();
        }
        if (simulation.text("policy").equals("optimized")) {
            return store.find(Table.MODEL_DFR, simulation.text("model_run_id"));
        }
        if (byDecoder == null) {
            byDecoder = store.read(Table.MODEL_DFR).stream().collect(Collectors.groupingBy(ModelIndex::decoder));
        }
        return byDecoder.getOrDefault(decoder(simulation), List.of()).stream()
                .min(Comparator.comparingInt((Fields model) -> PREFERRED.indexOf(model.text("estimator")))
                        .thenComparingDouble(model -> model.real("dfr")));
    }

    private static String decoder(Fields run) {
        return Stream.of("r", "n", "v", "t", "policy").map(run::text).collect(Collectors.joining(" "));
    }

    /** Sets the model's figures in a simulation's row. It is above the model if its whole interval is. */
    public Fields compare(Fields simulation) {
        modelOf(simulation)
                .ifPresent(model -> simulation
                        .set("model_run_id", model.runId())
                        .set("model_dfr", model.real("dfr"))
                        .set("model_leftover", model.real("leftover"))
                        .set("above_model", simulation.real("ci_low") > model.real("dfr")));
        return simulation;
    }
}
