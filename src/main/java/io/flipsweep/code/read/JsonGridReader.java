package io.flipsweep.code.read;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.BadInputException;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/** JSON that holds a matrix as a list of rows: as the document, as one of its fields, or with one document for each row. */
final class JsonGridReader {
    private JsonGridReader() {}

    static List<Grid> read(TextFile file, List<JsonNode> documents, Reading reading) {
        if (documents.size() > 1
                && documents.stream()
                        .allMatch(document ->
                                document.isArray() && document.path(0).isValueNode())) {
            return List.of(grid(file, documents));
        }
        List<Grid> grids = new ArrayList<>();
        for (JsonNode document : documents) {
            if (document.path(0).path(0).isArray()) {
                document.forEach(matrix -> grids.add(grid(file, matrix)));
                continue;
            }
            Map<String, JsonNode> found = new TreeMap<>();
            collect("H", document, found, file);
            if (found.isEmpty()) {
                throw new BadInputException(
                        file.name() + " has no object with the supports H0 and H1, and no matrix as a list of rows");
            }
            grids.add(
                    grid(file, requireNonNull(found.get(CodeFile.parityChecks(file.name(), found.keySet(), reading)))));
        }
        return grids;
    }

    private static void collect(String name, JsonNode node, Map<String, JsonNode> found, TextFile file) {
        if (node.isObject()) {
            node.properties().forEach(field -> collect(field.getKey(), field.getValue(), found, file));
        } else if (!node.path(0).isArray()) {
            node.forEach(child -> collect(name, child, found, file));
        } else if (found.put(name, node) != null) {
            throw new BadInputException(
                    file.name() + " has several matrices under one name: keep one, or give each a line of its own");
        }
    }

    private static Grid grid(TextFile file, Iterable<JsonNode> lists) {
        List<int[]> rows = new ArrayList<>();
        for (JsonNode list : lists) {
            int[] row = new int[list.size()];
            boolean whole = list.isArray();
            for (int i = 0; i < row.length && whole; i++) {
                JsonNode entry = list.get(i);
                OptionalInt value = entry.isBoolean() ? OptionalInt.of(entry.asInt()) : TextFile.whole(entry.asText());
                whole = value.isPresent();
                row[i] = value.orElse(0);
            }
            if (!whole) {
                throw new BadInputException(
                        file.name() + ": row " + (rows.size() + 1) + " is not a list of whole numbers");
            }
            rows.add(row);
        }
        return new Grid(file.name(), rows);
    }
}
