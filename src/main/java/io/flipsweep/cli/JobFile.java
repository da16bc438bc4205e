package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A job: YAML whose keys are the flags' names. Values stay the text that was typed, so that YAML cannot take the range
 * 10:50:5 for a number in base 60.
 *
 * @param shared the keys at the top, which serve every step that takes them
 * @param lines the line of each key at the top
 */
record JobFile(String title, Map<String, List<String>> shared, Map<String, Integer> lines, List<Step> steps) {
    /** @param verb "" if the keys imply it */
    record Step(int line, String verb, Map<String, List<String>> keys) {}

    /** @param flags for each verb that a step may have, its flags without the dashes */
    static JobFile read(TextFile file, Map<String, Set<String>> flags) {
        JobFile job = new Reader(file, flags).read();
        Set<String> taken = new HashSet<>();
        for (Step step : job.steps) {
            Set<String> own = requireNonNull(flags.get(job.verb(step)));
            taken.addAll(own);
            step.keys().keySet().stream()
                    .filter(key -> !own.contains(key))
                    .findFirst()
                    .ifPresent(key -> {
                        throw file.error(
                                job.shared.isEmpty() ? job.lines.getOrDefault(key, step.line()) : step.line(),
                                job.verb(step) + " does not take the key '" + key
                                        + "': remove it, or give another verb");
                    });
        }
        job.lines.forEach((key, line) -> {
            if (!taken.contains(key)) {
                throw file.error(line, "no step takes the key '" + key + "': remove it, or add a step that does");
            }
        });
        return job;
    }

    /** A step's own keys, over the shared ones. */
    Map<String, List<String>> keys(Step step) {
        Map<String, List<String>> keys = new LinkedHashMap<>(shared);
        keys.putAll(step.keys());
        return keys;
    }

    /**
     * Takes from a design what it shares with other steps and is not meant for it. Beside a simulation, a shared ensemble
     * is the simulation's. Returns whether that has kept a design from being for quasi-cyclic keys.
     */
    boolean withhold(Step step, Map<String, List<String>> keys) {
        if (!verb(step).equals("design")) {
            return false;
        }
        boolean forKeys = isQuasiCyclic(keys);
        if (!step.keys().containsKey("ensemble")
                && steps.stream().anyMatch(other -> verb(other).equals("simulate"))) {
            keys.remove("ensemble");
        }
        if (!isQuasiCyclic(keys)) {
            KeyDesignOptions.KEYS.stream()
                    .filter(key -> !step.keys().containsKey(key) && (steps.size() > 1 || !shared.containsKey(key)))
                    .forEach(keys::remove);
        }
        return forKeys && !isQuasiCyclic(keys);
    }

    private static boolean isQuasiCyclic(Map<String, List<String>> keys) {
        return Names.canonical(String.join(",", keys.getOrDefault("ensemble", List.of())))
                .equals(Names.of(Ensemble.QC));
    }

    String verb(Step step) {
        return step.verb().isEmpty() ? impliedVerb(keys(step)) : step.verb();
    }

    private static String impliedVerb(Map<String, List<String>> keys) {
        if (Stream.of("family", "from", "candidates").anyMatch(keys::containsKey)) {
            return "tune";
        }
        if (Stream.of("keys-kept", "max-r").anyMatch(keys::containsKey)
                || (keys.containsKey("target")
                        && Stream.of("r", "preset", "code").noneMatch(keys::containsKey))) {
            return "design";
        }
        if (Stream.of("cause", "decodes", "witnesses").anyMatch(keys::containsKey)) {
            return "verify";
        }
        if (keys.containsKey("target")) {
            return "design";
        }
        if (Stream.of("trials", "failures", "ensemble", "errors", "key-class", "key-filter")
                .anyMatch(keys::containsKey)) {
            return "simulate";
        }
        return keys.containsKey("precision") ? "verify" : keys.containsKey("policy") ? "evaluate" : "optimize";
    }

    /** The command line of a step, from those keys that its verb takes. */
    static String[] arguments(CommandSpec verb, Map<String, List<String>> keys) {
        List<String> arguments = new ArrayList<>(List.of(verb.name()));
        keys.forEach((key, values) -> {
            OptionSpec flag = verb.findOption("--" + key);
            if (flag == null) {
                return;
            }
            String joined = String.join(",", values);
            if (flag.type() == boolean.class) {
                String word = Names.choose(
                        "value of " + key, joined, List.of("true", "yes", "on", "false", "no", "off"), name -> name);
                arguments.addAll(List.of("true", "yes", "on").contains(word) ? List.of("--" + key) : List.of());
            } else if (flag.isMultiValue()) {
                // In [fixed:5,4] YAML sees two items; a bare number belongs to the policy before it.
                for (String value : values) {
                    boolean continues = key.equals("policy")
                            && value.matches("[-+.\\d][-+.eE\\d]*")
                            && arguments.get(arguments.size() - 1).startsWith("--" + key + "=");
                    arguments.add(
                            continues
                                    ? arguments.remove(arguments.size() - 1) + "," + value
                                    : "--" + key + "=" + value);
                }
            } else {
                arguments.add("--" + key + "=" + joined);
            }
        });
        return arguments.toArray(String[]::new);
    }

    private record Reader(TextFile file, Map<String, Set<String>> flags) {
        JobFile read() {
            Map<String, Node> top = entries(compose(), List.of("title", "steps", "verb"), allFlags());
            Node titleNode = top.remove("title");
            String title = titleNode == null ? "" : String.join(", ", values(titleNode));
            Node stepsNode = top.remove("steps");
            Node verbNode = top.remove("verb");
            String verb = verbNode == null ? "" : verb(verbNode);
            Map<String, Integer> lines = new LinkedHashMap<>();
            top.forEach((key, node) -> lines.put(key, node.getStartMark().getLine() + 1));
            if (stepsNode == null) {
                return new JobFile(title, Map.of(), lines, List.of(new Step(1, verb, values(top))));
            }
            List<Node> steps = stepsNode instanceof SequenceNode list ? list.getValue() : List.of(stepsNode);
            if (steps.isEmpty()) {
                throw error(stepsNode, "steps is empty");
            }
            return new JobFile(
                    title,
                    values(top),
                    lines,
                    steps.stream().map(step -> step(step, verb)).toList());
        }

        private Node compose() {
            LoaderOptions options = new LoaderOptions();
            options.setMaxAliasesForCollections(Anchors.MOST_NODES);
            try {
                Node root =
                        new Yaml(options).compose(new StringReader(file.text().replace("\t", "  ")));
                if (root == null) {
                    throw file.cutShort("any key");
                }
                return Anchors.resolve(
                        file,
                        root,
                        key -> Stream.concat(Stream.of("title", "steps", "verb"), allFlags().stream())
                                .map(Names::canonical)
                                .anyMatch(Names.canonical(key)::equals));
            } catch (MarkedYAMLException e) {
                throw file.error(e.getProblemMark().getLine() + 1, "this is not valid YAML: " + e.getProblem());
            } catch (YAMLException e) {
                throw file.error(1, "this is not valid YAML: " + e.getMessage());
            }
        }

        private Set<String> allFlags() {
            return flags.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
        }

        /** A step is "VERB", "VERB: {keys}", or keys with "verb: VERB" among them. */
        private Step step(Node node, String inherited) {
            int line = node.getStartMark().getLine() + 1;
            if (node instanceof ScalarNode) {
                return new Step(line, verb(node), Map.of());
            }
            if (node instanceof MappingNode mapping && mapping.getValue().size() == 1) {
                NodeTuple only = mapping.getValue().get(0);
                if (only.getValueNode() instanceof MappingNode keys) {
                    String verb = verb(only.getKeyNode());
                    return new Step(line, verb, values(entries(keys, List.of(), requireNonNull(flags.get(verb)))));
                }
                if (only.getKeyNode() instanceof ScalarNode key
                        && flags.containsKey(key.getValue())
                        && values(only.getValueNode()).isEmpty()) {
                    return new Step(line, key.getValue(), Map.of());
                }
            }
            Node verbNode = entries(node, List.of("verb"), allFlags()).get("verb");
            String verb = verbNode == null ? inherited : verb(verbNode);
            Map<String, Node> keys = entries(node, List.of("verb"), flags.getOrDefault(verb, allFlags()));
            keys.remove("verb");
            return new Step(line, verb, values(keys));
        }

        private String verb(Node node) {
            return choose(node, "verb", flags.keySet());
        }

        private String choose(Node node, String what, Collection<String> known) {
            String typed = String.join(",", values(node));
            try {
                return Names.choose(what, typed, known, name -> name);
            } catch (BadInputException e) {
                throw error(node, Names.unknown(what, typed, known));
            }
        }

        private Map<String, Node> entries(Node node, List<String> own, Set<String> allowed) {
            if (!(node instanceof MappingNode mapping)) {
                throw error(node, "expected keys and values, such as r: 600");
            }
            List<String> known =
                    Stream.concat(own.stream(), allowed.stream()).distinct().toList();
            Map<String, Node> entries = new LinkedHashMap<>();
            for (NodeTuple tuple : mapping.getValue()) {
                String key = choose(tuple.getKeyNode(), "key", known);
                if (entries.put(key, tuple.getValueNode()) != null) {
                    throw error(tuple.getKeyNode(), "the key '" + key + "' is repeated");
                }
            }
            return entries;
        }

        private Map<String, List<String>> values(Map<String, Node> entries) {
            Map<String, List<String>> values = new LinkedHashMap<>();
            entries.forEach((key, node) -> {
                values.put(key, values(node));
                if (values(node).isEmpty()) {
                    throw error(node, "the key '" + key + "' has no value");
                }
            });
            return values;
        }

        private List<String> values(Node node) {
            List<String> values = new ArrayList<>();
            for (Node item : node instanceof SequenceNode list ? list.getValue() : List.of(node)) {
                if (!(item instanceof ScalarNode scalar)) {
                    throw error(item, "expected a value or a list of values");
                }
                if (scalar.getValue().indexOf(TextFile.UNREADABLE) >= 0) {
                    throw error(item, "this value is not UTF-8: save the file as UTF-8");
                }
                if (!scalar.getValue().isBlank()) {
                    values.add(scalar.getValue().strip());
                }
            }
            return values;
        }

        private BadInputException error(Node node, String message) {
            return file.error(node.getStartMark().getLine() + 1, message);
        }
    }
}
