package io.flipsweep.code.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * JSON in which each object with the supports {@code H0}, {@code H1}, … is a key; the nearest {@code r} is its size.
 */
final class JsonKeyReader {
    private JsonKeyReader() {}

    static List<Matrix> read(TextFile file, int r) {
        List<Matrix> keys = new ArrayList<>();
        collect(file, file.json(), r, keys);
        if (keys.isEmpty()) {
            throw new BadInputException(file.name() + " has no object with the supports H0 and H1");
        }
        return keys;
    }

    private static void collect(TextFile file, JsonNode node, int inherited, List<Matrix> keys) {
        int r = field(node, "r").isMissingNode() ? inherited : integer(field(node, "r"));
        if (field(node, "H0").isMissingNode()) {
            node.forEach(child -> collect(file, child, r, keys));
            return;
        }
        String where = file.name() + ", key " + keys.size() + ": ";
        if (r < 1 || r > Limits.MAX_CHECKS) {
            throw new BadInputException(
                    where + "the block size must be given as \"r\" or with --r, in 1.." + Limits.MAX_CHECKS);
        }
        List<int[]> supports = new ArrayList<>();
        while (supports.size() < 2 || !field(node, "H" + supports.size()).isMissingNode()) {
            String name = "H" + supports.size();
            JsonNode list = field(node, name);
            int[] support = IntStream.range(0, list.size())
                    .map(i -> integer(list.path(i)))
                    .toArray();
            if (!list.isArray() || list.isEmpty() || Arrays.stream(support).anyMatch(position -> position < 0)) {
                throw new BadInputException(where + name + " must be a list of positions in 0.." + (r - 1));
            }
            CodeFile.sortSupport(support, r, 0).ifPresent(fault -> {
                throw new BadInputException(where + "in " + name + ", " + fault);
            });
            supports.add(support);
        }
        Limits.requireSize(r, (long) r * supports.size(), 1, 0);
        keys.add(new Matrix(r, supports.toArray(int[][]::new), true));
    }

    private static JsonNode field(JsonNode node, String name) {
        return node.has(name) ? node.path(name) : node.path(name.toLowerCase(Locale.ROOT));
    }

    /** The node's value, or −1 if it is no whole number. */
    private static int integer(JsonNode node) {
        return node.canConvertToExactIntegral() && node.canConvertToInt()
                ? node.asInt()
                : node.isTextual() ? node.asInt(-1) : -1;
    }
}
