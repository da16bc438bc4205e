package io.flipsweep.cli;

import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Writes out a YAML document's aliases and merge keys, and keeps its values the text that was typed. */
final class Anchors {
    /** Aliases can make a small file stand for a huge or an endless one. */
    static final int MOST_NODES = 1_000_000;

    private static final int MOST_DEPTH = 30;

    private final TextFile file;
    private final IdentityHashMap<Node, Integer> uses = new IdentityHashMap<>();
    private int nodes;

    private Anchors(TextFile file) {
        this.file = file;
    }

    /** The document without them. A key at the top that is not known, and only holds an anchor that is used, is dropped. */
    static Node resolve(TextFile file, Node root, Predicate<String> known) {
        Anchors anchors = new Anchors(file);
        Node plain = anchors.copy(root, 0);
        if (root instanceof MappingNode given && plain instanceof MappingNode top) {
            given.getValue().stream()
                    .filter(entry -> !known.test(name(entry))
                            && anchors.uses.getOrDefault(entry.getValueNode(), 0) > 1
                            && !isMerge(entry))
                    .forEach(holder ->
                            top.getValue().removeIf(entry -> entry.getKeyNode().equals(holder.getKeyNode())));
        }
        return plain;
    }

    private static String name(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode key ? key.getValue() : "";
    }

    private static boolean isMerge(NodeTuple entry) {
        return name(entry).equals("<<");
    }

    private Node copy(Node node, int depth) {
        if (++nodes > MOST_NODES || depth > MOST_DEPTH) {
            throw file.error(
                    node.getStartMark().getLine() + 1, "the aliases here refer to themselves, or expand without end");
        }
        uses.merge(node, 1, Integer::sum);
        if (node instanceof SequenceNode list) {
            // An alias of a list, within a list, adds its items.
            List<Node> items = new ArrayList<>();
            for (Node item : list.getValue()) {
                Node copied = copy(item, depth + 1);
                items.addAll(
                        item.getAnchor() != null && copied instanceof SequenceNode inner
                                ? inner.getValue()
                                : List.of(copied));
            }
            return new SequenceNode(
                    list.getTag(), true, items, list.getStartMark(), list.getEndMark(), list.getFlowStyle());
        }
        if (!(node instanceof MappingNode mapping)) {
            return node;
        }
        List<NodeTuple> entries = new ArrayList<>();
        mapping.getValue().stream()
                .filter(entry -> !isMerge(entry))
                .forEach(
                        entry -> entries.add(new NodeTuple(entry.getKeyNode(), copy(entry.getValueNode(), depth + 1))));
        mapping.getValue().stream().filter(Anchors::isMerge).forEach(entry -> merge(entry, entries, depth));
        return new MappingNode(
                mapping.getTag(), true, entries, mapping.getStartMark(), mapping.getEndMark(), mapping.getFlowStyle());
    }

    /** A mapping's own keys win, then those of the sources in their order. */
    private void merge(NodeTuple merge, List<NodeTuple> entries, int depth) {
        Node sources = copy(merge.getValueNode(), depth + 1);
        for (Node source : sources instanceof SequenceNode list ? list.getValue() : List.of(sources)) {
            if (!(source instanceof MappingNode keys)) {
                throw file.error(
                        merge.getKeyNode().getStartMark().getLine() + 1,
                        "the merge key << takes keys and values, or a list of such");
            }
            Set<String> taken =
                    entries.stream().map(entry -> Names.canonical(name(entry))).collect(Collectors.toSet());
            keys.getValue().stream()
                    .filter(entry -> !taken.contains(Names.canonical(name(entry))))
                    .forEach(entries::add);
        }
    }
}
