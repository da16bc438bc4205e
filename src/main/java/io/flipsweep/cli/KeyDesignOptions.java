package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.design.qc.KeyDesignJob;
import io.flipsweep.job.design.qc.KeyDesignRequest;
import io.flipsweep.job.tune.Effort;
import io.flipsweep.result.DesignResult;
import io.flipsweep.text.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code design} for quasi-cyclic keys. */
final class KeyDesignOptions {
    /** The same as keys of a job. */
    static final List<String> KEYS = List.of("iterations", "keys-kept", "max-r", "decodes", "seed");

    @Option(
            names = "--iterations",
            paramLabel = "LIST",
            order = 8,
            description = "With --ensemble qc, the iterations (default: 2).")
    @Nullable
    String iterations;

    @Option(
            names = "--keys-kept",
            paramLabel = "P",
            order = 9,
            description = "With --ensemble qc, the least share of keys that the filter keeps (default: 0.5).")
    @Nullable
    String keysKept;

    @Option(
            names = "--max-r",
            paramLabel = "N",
            order = 10,
            description = "With --ensemble qc, the largest r (default: 4 times what the waterfall needs).")
    @Nullable
    String maxR;

    @Option(
            names = "--decodes",
            paramLabel = "N",
            order = 11,
            description = "With --ensemble qc, the ladders' budget at each r (default: 8e6).")
    @Nullable
    String decodes;

    @Option(names = "--seed", paramLabel = "N", order = 12, description = "With --ensemble qc, the seed (default: 1).")
    @Nullable
    String seed;

    /** Refuses them in a design for regular matrices, which has two iterations. */
    void requireNone() {
        if (keysKept != null
                || maxR != null
                || decodes != null
                || seed != null
                || (iterations != null && !Verb.iterationCounts(iterations).equals(List.of(2)))) {
            throw new BadInputException(
                    "--iterations, --keys-kept, --max-r, --decodes and --seed are about a design for quasi-cyclic keys: add --ensemble qc");
        }
    }

    /** The work of designing for the n0, v and t of each shape. */
    Runnable work(Session session, Verb verb, List<CodeChoice> shapes, double target, boolean prime) {
        List<Integer> counts = iterations == null ? List.of(2) : Verb.iterationCounts(iterations);
        Numbers.requirePoints((long) shapes.size() * counts.size());
        List<KeyDesignRequest> requests = shapes.stream()
                .flatMap(shape -> counts.stream()
                        .map(count -> new KeyDesignRequest(
                                shape.n() / shape.r(),
                                shape.v(),
                                shape.t(),
                                count,
                                target,
                                prime,
                                keysKept == null
                                        ? KeyDesignRequest.USUAL_KEYS_KEPT
                                        : Numbers.real("keys-kept", keysKept),
                                (int) Verb.whole("max-r", maxR, 1, Integer.MAX_VALUE, 0),
                                Verb.whole("decodes", decodes, 1, TrialOptions.MAX_TRIALS / 4, Effort.USUAL_DECODES),
                                Verb.whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE, 1))))
                .toList();
        Cluster cluster = session.cluster(verb);
        Printer<DesignResult> printer =
                new Printer<>(session, verb, requests.size(), new DesignSummary(cluster.store(), verb.out));
        return () -> requests.stream().map(new KeyDesignJob(cluster)::run).forEach(printer);
    }
}
