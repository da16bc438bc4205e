package io.flipsweep.cli;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A verb of the command line, with the flags that all share. */
abstract class Verb {
    static final int MAX_ITERATIONS = 10_000;
    static final String USUAL_FOLDER = "results";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 90,
            description = "The results folder: any path or URI that Hadoop can write (default: results).")
    String out = USUAL_FOLDER;

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 91,
            description = "The Spark master (default: the one of spark-submit, or local[*]).")
    @Nullable
    String master;

    @Option(names = "--json", order = 92, description = "Print one JSON object a line, and nothing else.")
    boolean json;

    @Option(names = "--quiet", order = 93, description = "Show no progress.")
    boolean quiet;

    @Option(names = "--verbose", order = 94, description = "Show Spark's log, and stack traces.")
    boolean verbose;

    /** Checks all input, without starting Spark, and returns the work. */
    abstract Runnable prepare(Session session);

    static long whole(String name, @Nullable String text, long least, long most, long fallback) {
        return text == null ? fallback : Numbers.whole(name, text, least, most);
    }

    /** The numbers of {@code --iterations}; 0 stands for the policy's own. */
    static List<Integer> iterationCounts(@Nullable String text) {
        return text == null ? List.of(0) : Numbers.list("iterations", text, 1, MAX_ITERATIONS);
    }

    /** Makes the request for one point of a sweep. */
    interface Point<T> {
        T request(CodeChoice code, PolicyName policy, int iterations);
    }

    /** Every combination of a code, a policy and a number of iterations, with the last changing fastest. */
    static <T> List<T> combine(
            Session session,
            List<CodeChoice> codes,
            List<String> policies,
            @Nullable String iterations,
            Point<T> point) {
        List<PolicyName> names = policies.stream().map(PolicyName::parse).toList();
        List<Integer> counts = iterationCounts(iterations);
        Numbers.requirePoints((long) codes.size() * names.size() * counts.size());
        List<T> requests = new ArrayList<>();
        for (CodeChoice code : codes) {
            for (PolicyName name : names) {
                counts.forEach(count -> requests.add(point.request(code, name, count)));
                name.direct(code).flatMap(policy -> policy.misfit(code)).ifPresent(session::warn);
            }
        }
        return requests;
    }
}
