package io.flipsweep.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.text.Numbers;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The state of a run that grows, as JSON. Each state is named by its size, and the greatest one counts. */
public final class Checkpoints {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Checkpoints() {}

    public static <T> Optional<T> load(Store store, String runId, Class<T> type) {
        String folder = Store.STATE + "/" + runId;
        List<String> names = store.location().list(folder);
        try {
            return names.isEmpty()
                    ? Optional.empty()
                    : Optional.of(JSON.readValue(
                            store.location().readText(folder + "/" + names.get(names.size() - 1)), type));
        } catch (JsonProcessingException | UncheckedIOException e) {
            // Damaged, or just replaced by another writer: the run starts again, and reaches the same counts.
            return Optional.empty();
        }
    }

    public static void save(Store store, String runId, long size, Object state) {
        String folder = Store.STATE + "/" + runId;
        String name = Numbers.format("%019d.json", size);
        store.location().write(folder + "/" + name, out -> out.write(JSON.writeValueAsBytes(state)));
        store.location().list(folder).stream()
                .filter(other -> other.compareTo(name) < 0)
                .forEach(other -> store.location().delete(folder + "/" + other));
    }
}
