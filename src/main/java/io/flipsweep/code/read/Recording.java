package io.flipsweep.code.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A recorded pair of key and error. Column j of block b is position b·r + j.
 *
 * @param estimate what the recording decoder ended on, if that is given
 * @param policy the recording decoder, if it is named
 * @param iterations its most iterations; 0 if they are not given
 */
public record Recording(
        Matrix key,
        List<Integer> errors,
        @Nullable List<Integer> estimate,
        @Nullable String policy,
        int iterations) {
    /** Reads JSON in which each key has {@code e_in} beside it, and may have {@code e_out}. */
    public static List<Recording> read(String name, int r) {
        TextFile file = TextFile.read(name);
        List<Recording> pairs = new ArrayList<>();
        if (file.looksLikeJson()) {
            JsonKeyReader.visit(
                    file,
                    file.jsonDocuments(),
                    r,
                    (key, nodes) -> pairs.add(of(name + ", key " + pairs.size() + ": ", key, nodes)));
        }
        if (pairs.isEmpty()) {
            throw new BadInputException(
                    name + " holds no pair: replay takes JSON with H0, H1 and e_in, as --witnesses writes it");
        }
        return pairs;
    }

    /** From the key's object, followed by those around it. */
    private static Recording of(String where, Matrix key, List<JsonNode> nodes) {
        JsonNode errors = field(where, nodes.subList(0, 1), "e_in");
        JsonNode estimate = field(where, nodes.subList(0, 1), "e_out");
        JsonNode iterations = field(where, nodes, "iterations");
        if (errors.isMissingNode()) {
            throw new BadInputException(where + "e_in is missing");
        }
        if (!iterations.isMissingNode()
                && (JsonKeyReader.integer(iterations) < 1 || JsonKeyReader.integer(iterations) > Limits.MAX_CHECKS)) {
            throw new BadInputException(where + "iterations must be a whole number in 1.." + Limits.MAX_CHECKS);
        }
        return new Recording(
                key,
                positions(where, "e_in", errors, key.n()),
                estimate.isMissingNode() ? null : positions(where, "e_out", estimate, key.n()),
                field(where, nodes, "policy").textValue(),
                Math.max(0, JsonKeyReader.integer(iterations)));
    }

    /** The innermost value of a name, however that is spelt. */
    private static JsonNode field(String where, List<JsonNode> nodes, String name) {
        for (JsonNode node : nodes) {
            List<JsonNode> values = node.properties().stream()
                    .filter(entry -> Names.canonical(entry.getKey()).equals(Names.canonical(name))
                            && !entry.getValue().isNull())
                    .map(Map.Entry::getValue)
                    .toList();
            if (values.size() > 1) {
                throw new BadInputException(where + name + " is given twice");
            }
            if (!values.isEmpty()) {
                return values.get(0);
            }
        }
        return MissingNode.getInstance();
    }

    private static List<Integer> positions(String where, String name, JsonNode list, int n) {
        int[] positions = IntStream.range(0, list.size())
                .map(i -> JsonKeyReader.integer(list.path(i)))
                .toArray();
        if (!list.isArray() || Arrays.stream(positions).anyMatch(position -> position < 0)) {
            throw new BadInputException(where + name + " must be a list of positions in 0.." + (n - 1));
        }
        CodeFile.sortSupport(positions, n, 0).ifPresent(fault -> {
            throw new BadInputException(where + "in " + name + ", " + fault);
        });
        return Arrays.stream(positions).boxed().toList();
    }
}
