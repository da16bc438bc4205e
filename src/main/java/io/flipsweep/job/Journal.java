package io.flipsweep.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Store;
import io.flipsweep.text.Hashes;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The finished steps of a search, as its checkpoint. A search makes the same choices from the same figures, so it
 * resumes by starting again and finding them here.
 */
public final class Journal {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Each step's result as JSON, and the time that all took. */
    record State(Map<String, String> steps, double seconds) {}

    private final Store store;
    private final String runId;
    private final Map<String, String> steps = new LinkedHashMap<>();
    private final Instant opened = Instant.now();
    private final double secondsBefore;

    public Journal(Store store, String runId) {
        this.store = store;
        this.runId = runId;
        State state = Checkpoints.load(store, runId, State.class).orElse(new State(Map.of(), 0));
        steps.putAll(state.steps());
        secondsBefore = state.seconds();
    }

    /** The result of the step that the key defines, which is computed only if it is not known. */
    public <T> T step(List<?> key, Class<T> type, Supplier<T> work) {
        String name = Hashes.of(key.toString());
        try {
            if (!steps.containsKey(name)) {
                String result = JSON.writeValueAsString(work.get());
                steps.put(name, result);
                Checkpoints.save(store, runId, steps.size(), new State(steps, seconds()));
            }
            return JSON.readValue(steps.get(name), type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("the checkpoint of " + runId + " cannot hold a step", e);
        }
    }

    public double seconds() {
        return secondsBefore + Cluster.secondsSince(opened);
    }

    /** Deletes it, once the search's run is published. */
    public void discard() {
        Checkpoints.remove(store, runId);
    }
}
