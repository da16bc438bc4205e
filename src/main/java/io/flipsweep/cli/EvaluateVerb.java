package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Gives the model's failure rate of a policy's first two iterations.")
final class EvaluateVerb extends Verb {
    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(
            names = "--policy",
            paramLabel = "P",
            order = 10,
            description = "fixed:A,B, majority, majority+D, bike-flip or table:FILE. May be repeated.")
    List<String> policies = new ArrayList<>();

    @Option(names = "--iterations", paramLabel = "2", order = 11, hidden = true)
    @Nullable
    String iterations;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        if (!List.of(0, 2).containsAll(iterationCounts(iterations))) {
            throw new BadInputException("the model covers two iterations, not " + iterations + ": use simulate");
        }
        if (policies.isEmpty() && model.th1 != null && model.th2 != null) {
            policies.add("fixed:" + model.th1 + "," + model.th2);
            model.th1 = null;
            model.th2 = null;
        }
        List<CodeChoice> chosen = codes.resolve(session);
        if (policies.isEmpty()) {
            throw new BadInputException("--policy is missing: give fixed:A,B, majority+D, bike-flip or table:FILE");
        }
        return OptimizeVerb.sweep(
                session,
                this,
                combine(session, chosen, policies, null, (code, policy, most) -> model.request(code, policy)));
    }
}
