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

    /** Also claims the run, since it is about to grow. */
    public static <T> Optional<T> load(Store store, String runId, Class<T> type) {
        store.hold(List.of(runId));
        return read(store.location(), Store.STATE + "/" + runId, type);
    }

    /** The greatest state in a folder. */
    public static <T> Optional<T> read(Location location, String folder, Class<T> type) {
        List<String> names = location.list(folder);
        try {
            return names.isEmpty()
                    ? Optional.empty()
                    : Optional.of(JSON.readValue(location.readText(folder + "/" + names.get(names.size() - 1)), type));
        } catch (JsonProcessingException | UncheckedIOException e) {
            // Damaged, or just replaced by another writer: the run starts again, and reaches the same counts.
            return Optional.empty();
        }
    }

    public static void save(Store store, String runId, long size, Object state) {
        write(store.location(), Store.STATE + "/" + runId, size, state);
    }

    /** Deletes the state of what will never be a run. */
    public static void remove(Store store, String runId) {
        store.location().delete(Store.STATE + "/" + runId);
        store.lease().release(List.of(runId));
    }

    /** A state of the same size is the same state, and is kept unless it is damaged. */
    public static void write(Location location, String folder, long size, Object state) {
        String name = Numbers.format("%019d.json", size);
        Location.Content content = out -> out.write(JSON.writeValueAsBytes(state));
        if (!location.writeOnce(folder + "/" + name, content)
                && read(location, folder, state.getClass()).isEmpty()) {
            location.write(folder + "/" + name, content);
        }
        location.list(folder).stream()
                .filter(other -> other.compareTo(name) < 0)
                .forEach(other -> location.delete(folder + "/" + other));
    }
}
