package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
        overrides.keySet().stream()
                .filter(flag -> job.steps().stream()
                        .noneMatch(step ->
                                requireNonNull(flags.get(job.verb(step))).contains(flag)))
                .forEach(flag -> session.warn("no step of " + file + " takes --" + flag + ", so it has no effect"));
        List<Runnable> steps = new ArrayList<>();
        Map<String, Verb> byFolder = new LinkedHashMap<>();
        for (JobFile.Step step : job.steps()) {
            Map<String, List<String>> keys = job.keys(step);
            String name = job.verb(step);
            keys.putAll(overrides);
            if (job.withhold(step, keys)) {
                session.warn("the design at line " + step.line()
                        + " is for regular matrices: for real keys, give that step its own ensemble: qc");
            }
            try {
                new JobPaths(file).locate(keys, overrides.keySet());
                Verb verb = Main.parse(JobFile.arguments(requireNonNull(specs.get(name)), keys))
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
}
