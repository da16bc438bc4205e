package io.flipsweep.code.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * JSON in which each object with the supports {@code H0}, {@code H1}, … is a key; the nearest {@code r} is its size.
 */
final class JsonKeyReader {
    private static final Pattern BLOCK = Pattern.compile("h(\\d{1,6})");

    private JsonKeyReader() {}

    static List<Matrix> read(TextFile file, List<JsonNode> documents, int r) {
        List<Matrix> keys = new ArrayList<>();
        visit(file, documents, r, (key, nodes) -> keys.add(key));
        return keys;
    }

    /** Shows each key with its object, which is followed by those around it. */
    static void visit(TextFile file, List<JsonNode> documents, int r, BiConsumer<Matrix, List<JsonNode>> visitor) {
        int[] count = {0};
        documents.forEach(document -> collect(file, List.of(document), r, count, visitor));
    }

    private static void collect(
            TextFile file,
            List<JsonNode> nodes,
            int inherited,
            int[] count,
            BiConsumer<Matrix, List<JsonNode>> visitor) {
        JsonNode node = nodes.get(0);
        int r = field(node, "r").isMissingNode() ? inherited : integer(field(node, "r"));
        SortedMap<Integer, JsonNode> blocks = blocks(file, node);
        if (!blocks.isEmpty()) {
            visitor.accept(key(file.name() + ", key " + count[0]++ + ": ", blocks, r, field(node, "n0")), nodes);
        }
        for (JsonNode child : node) {
            if (child.isContainerNode()) {
                collect(file, Stream.concat(Stream.of(child), nodes.stream()).toList(), r, count, visitor);
            }
        }
    }

    /** An object's blocks by their numbers, however each name is spelt. */
    private static SortedMap<Integer, JsonNode> blocks(TextFile file, JsonNode node) {
        SortedMap<Integer, JsonNode> blocks = new TreeMap<>();
        node.fieldNames().forEachRemaining(name -> {
            Matcher block = BLOCK.matcher(Names.canonical(name));
            if (block.matches() && blocks.put(Integer.parseInt(block.group(1)), node.get(name)) != null) {
                throw new BadInputException(file.name() + ": a key has two blocks named H" + block.group(1));
            }
        });
        return blocks.containsKey(0) || blocks.values().stream().anyMatch(JsonNode::isArray) ? blocks : new TreeMap<>();
    }

    private static Matrix key(String where, SortedMap<Integer, JsonNode> blocks, int r, JsonNode n0) {
        if (r < 1 || r > Limits.MAX_CHECKS) {
            throw new BadInputException(
                    where + "the block size must be given as \"r\" or with --r, in 1.." + Limits.MAX_CHECKS);
        }
        List<int[]> supports = new ArrayList<>();
        while (supports.size() < Math.max(2, Math.max(integer(n0), blocks.lastKey() + 1))) {
            String name = "H" + supports.size();
            JsonNode list = blocks.get(supports.size());
            if (list == null) {
                throw new BadInputException(where + name + " is missing: the blocks are numbered from 0, with no gap");
            }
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
        return new Matrix(r, supports.toArray(int[][]::new), true);
    }

    private static JsonNode field(JsonNode node, String name) {
        return node.has(name) ? node.path(name) : node.path(name.toLowerCase(Locale.ROOT));
    }

    /** The node's value, or −1 if it is no whole number. */
    static int integer(JsonNode node) {
        return node.canConvertToExactIntegral() && node.canConvertToInt()
                ? node.asInt()
                : node.isTextual() ? node.asInt(-1) : -1;
    }
}
