package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        modelTransformer = RunVerb.AllFlags.class,
        description = {
            "Runs a job file, and writes the report.",
            "Any flag of a step's verb may be given, and overrides the file."
        })
final class RunVerb extends Verb {

    @Parameters(paramLabel = "FILE", description = "YAML whose keys are the flags' names.")
    String file = "";

    @CommandLine.Spec
    CommandSpec spec = CommandSpec.create();

    /** Lets the parser take the flags of every verb that a step may have. */
    static final class AllFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec run) {
            stepSpecs().values().stream()
                    .flatMap(step -> step.options().stream())
                    .forEach(flag -> {
                        if (run.findOption(flag.longestName()) == null) {
                            run.addOption(OptionSpec.builder(flag.longestName())
                                    .type(flag.type())
                                    .hidden(true)
                                    .build());
                        }
                    });
            return run;
        }
    }

    private static Map<String, CommandSpec> stepSpecs() {
        Map<String, CommandSpec> specs = new LinkedHashMap<>();
        Verbs.STEPS.stream()
                .map(type -> new CommandLine(type).getCommandSpec())
                .forEach(step -> specs.put(step.name(), step));
        return specs;
    }

    @Override
    Runnable prepare(Session session) {
        Map<String, CommandSpec> specs = stepSpecs();
        Map<String, Set<String>> flags = new LinkedHashMap<>();
        specs.forEach((verb, step) -> flags.put(
                verb,
                step.options().stream()
                        .map(flag -> flag.longestName().substring(2))
                        .collect(Collectors.toCollection(LinkedHashSet::new))));
        TextFile text = TextFile.read(file);
        JobFile job = JobFile.read(text, flags);
        Map<String, List<String>> overrides = new LinkedHashMap<>();
        spec.commandLine()
                .getParseResult()
                .matchedOptions()
                .forEach(flag -> overrides.put(
                        flag.longestName().substring(2),
                        flag.type() == boolean.class ? List.of("true") : flag.stringValues()));
        List<Runnable> steps = new ArrayList<>();
        Map<String, Verb> byFolder = new LinkedHashMap<>();
        for (JobFile.Step step : job.steps()) {
            Map<String, List<String>> keys = new LinkedHashMap<>(job.shared());
            keys.putAll(step.keys());
            String name = step.verb().isEmpty() ? impliedVerb(keys) : step.verb();
            keys.putAll(overrides);
            try {
                Verb verb = Main.parse(arguments(requireNonNull(specs.get(name)), keys))
                        .subcommand()
                        .commandSpec()
                        .commandLine()
                        .getCommand();
                Runnable work = verb.prepare(session);
                String heading =
                        "step " + (steps.size() + 1) + " of " + job.steps().size() + ": " + name;
                steps.add(() -> session.run(verb, () -> {
                    session.announce(heading);
                    work.run();
                }));
                byFolder.put(verb.out, verb);
            } catch (BadInputException e) {
                throw text.error(step.line(), String.valueOf(e.getMessage()));
            }
        }
        return () -> {
            steps.forEach(Runnable::run);
            byFolder.values().forEach(verb -> ReportVerb.write(session, verb, job.title(), true));
        };
    }

    private static String impliedVerb(Map<String, List<String>> keys) {
        if (keys.containsKey("target")) {
            return "design";
        }
        if (Stream.of("trials", "failures", "ensemble", "errors").anyMatch(keys::containsKey)) {
            return "simulate";
        }
        return keys.containsKey("precision") ? "verify" : keys.containsKey("policy") ? "evaluate" : "optimize";
    }

    /** The command line of a step, from those keys that its verb takes. */
    private static String[] arguments(CommandSpec verb, Map<String, List<String>> keys) {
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
                    boolean continues = value.matches("\\d+")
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
}
