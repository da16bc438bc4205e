package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.policy.ThenPolicy;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that add to the end of a policy. */
final class EndingOptions {
    @Option(
            names = "--then",
            paramLabel = "N",
            order = 10,
            description = "The threshold from iteration 3 on, after a table's two (implies 3 iterations).")
    @Nullable
    String last;

    @Option(
            names = "--near-codeword-aware",
            order = 10,
            description = "After each iteration, clear a near-codeword that the syndrome gives away.")
    boolean aware;

    boolean isGiven() {
        return last != null || aware;
    }

    /** A policy with these endings. */
    PolicySource end(PolicySource policy, CodeChoice code, int iterations) {
        if (last != null && iterations > 0 && iterations < ThenPolicy.ITERATIONS) {
            throw new BadInputException(
                    "--then is the threshold of iteration 3, so it cannot be combined with --iterations " + iterations);
        }
        PolicySource longer = policy.then(
                last == null
                        ? 0
                        : Thresholds.require((int) Numbers.whole("then", last, 1, Integer.MAX_VALUE), code.v()));
        return aware ? longer.aware() : longer;
    }
}
