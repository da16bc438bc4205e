package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.policy.ThenPolicy;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that ends a table with a constant threshold. */
final class ThenOption {
    @Option(
            names = "--then",
            paramLabel = "N",
            order = 10,
            description = "The threshold from iteration 3 on, after a table's two (implies 3 iterations).")
    @Nullable
    String last;

    /** The threshold, or 0 if there is none. */
    int of(CodeChoice code, int iterations) {
        if (last != null && iterations > 0 && iterations < ThenPolicy.ITERATIONS) {
            throw new BadInputException(
                    "--then is the threshold of iteration 3, so it cannot be combined with --iterations " + iterations);
        }
        return last == null ? 0 : Thresholds.require((int) Numbers.whole("then", last, 1, Integer.MAX_VALUE), code.v());
    }
}
