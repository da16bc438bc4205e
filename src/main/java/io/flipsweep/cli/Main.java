package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.StoreException;
import io.flipsweep.text.Names;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code bin/flipsweep} and of {@code spark-submit}. */
@Command(
        name = "flipsweep",
        description = "Optimal thresholds and failure rates of bit-flipping decoders.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Main.Version.class)
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 1;

    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"flipsweep " + Publication.programVersion() + ", format " + Store.FORMAT_VERSION};
        }
    }

    public static void main(String[] args) {
        int status = run(
                args,
                new PrintStream(System.out, true, StandardCharsets.UTF_8),
                new PrintStream(System.err, true, StandardCharsets.UTF_8));
        // A cluster manager may take an exit from the driver's own code for a crash.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs one command, and returns its exit status. */
    static int run(String[] args, PrintStream out, PrintStream err) {
        try (Session session = new Session(out, err)) {
            CommandLine.ParseResult parsed = parse(args);
            CommandLine.ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
            CommandLine command = last.commandSpec().commandLine();
            if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
                command.printVersionHelp(out);
            } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
                command.usage(out);
            } else if (command.getCommand() instanceof Verb verb) {
                session.run(verb, verb.prepare(session));
            } else {
                throw new BadInputException("a verb is needed: one of "
                        + String.join(", ", command.getSubcommands().keySet()) + "; see --help");
            }
            session.succeed();
            return 0;
        } catch (Exception | OutOfMemoryError | LinkageError e) {
            if (List.of(args).contains("--verbose")) {
                e.printStackTrace(err);
            }
            return explain(e, err);
        }
    }

    static CommandLine commandLine() {
        CommandLine main = new CommandLine(new Main());
        Verbs.all().forEach(verb -> main.addSubcommand(new CommandLine(verb)));
        return main.setResourceBundle(new HelpTexts()).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    static CommandLine.ParseResult parse(String... args) {
        try {
            return commandLine().parseArgs(args);
        } catch (UnmatchedArgumentException e) {
            CommandLine command = e.getCommandLine();
            String word = e.getUnmatched().get(0);
            if (word.startsWith("-")) {
                List<String> flags = command.getCommandSpec().options().stream()
                        .map(CommandLine.Model.OptionSpec::longestName)
                        .toList();
                throw new BadInputException(Names.unknown("flag", word.replaceAll("(?s)=.*", ""), flags));
            }
            throw new BadInputException(
                    command.getSubcommands().isEmpty()
                            ? "unexpected argument '" + word + "': see flipsweep " + command.getCommandName()
                                    + " --help"
                            : Names.unknown(
                                    "verb", word, command.getSubcommands().keySet()));
        } catch (ParameterException e) {
            throw new BadInputException(e.getMessage() + ": see --help");
        }
    }

    /** Prints the cause in one line. Spark wraps what a task throws, so the cause is the innermost exception. */
    static int explain(Throwable thrown, PrintStream err) {
        Throwable cause = thrown;
        while (!(cause instanceof BadInputException || cause instanceof StoreException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        boolean bad = cause instanceof BadInputException;
        boolean worded = bad || cause instanceof StoreException;
        String message = worded
                ? String.valueOf(cause.getMessage()).replaceAll("\\R", " ")
                : cause.toString().lines().findFirst().orElse("");
        String hint = worded
                ? ""
                : cause instanceof OutOfMemoryError
                        ? " (raise FLIPSWEEP_MEMORY, or the executors' memory)"
                        : " (--verbose shows more)";
        err.println("flipsweep: " + message + hint);
        return bad ? BAD_INPUT : FAILED;
    }
}
