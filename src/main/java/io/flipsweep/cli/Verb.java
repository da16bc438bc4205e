package io.flipsweep.cli;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A verb of the command line, with the flags that all share. */
abstract class Verb {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 90,
            description = "The results folder: any path or URI that Hadoop can write (default: results).")
    String out = "results";

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 91,
            description = "The Spark master (default: the one of spark-submit, or local[*]).")
    @Nullable
    String master;

    @Option(names = "--json", order = 92, description = "Print one JSON object a line, and nothing else.")
    boolean json;

    @Option(names = "--quiet", order = 93, description = "Show no progress and no notes.")
    boolean quiet;

    @Option(names = "--verbose", order = 94, description = "Show Spark's log, and stack traces.")
    boolean verbose;

    /** Checks all input, without starting Spark, and returns the work. */
    abstract Runnable prepare(Session session);

    static long whole(String name, @Nullable String text, long least, long most, long fallback) {
        return text == null ? fallback : Numbers.whole(name, text, least, most);
    }

    /** Every combination of a code and a policy, with the policy changing fastest. */
    static <T> List<T> combine(
            List<CodeChoice> codes, List<String> policies, BiFunction<CodeChoice, PolicyName, T> request) {
        List<PolicyName> names = policies.stream().map(PolicyName::parse).toList();
        Numbers.requirePoints((long) codes.size() * names.size());
        return codes.stream()
                .flatMap(code -> names.stream().map(name -> request.apply(code, name)))
                .toList();
    }
}
