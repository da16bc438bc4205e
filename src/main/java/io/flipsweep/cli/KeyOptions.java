package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.result.KeyColumns;
import io.flipsweep.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which quasi-cyclic keys are drawn. */
final class KeyOptions {
    @Option(names = "--key-class", paramLabel = "CLASS", order = 18, description = "Draw weak keys: ${bundle:classes}.")
    @Nullable
    String keyClass;

    @Option(
            names = "--key-filter",
            paramLabel = "FILTER",
            order = 19,
            description = "Reject weak keys: ${bundle:filters}.")
    @Nullable
    String keyFilter;

    /** What a filter keeps is measured once for all policies and error weights. */
    private final Map<List<Integer>, KeyChoice> choices = new HashMap<>();

    boolean isGiven() {
        return keyClass != null || keyFilter != null;
    }

    KeyChoice choice(CodeChoice code, Ensemble ensemble) {
        if (!isGiven()) {
            return KeyChoice.ALL;
        }
        if (ensemble != Ensemble.QC || code.matrix() != null) {
            throw new BadInputException(
                    (keyClass != null ? "--key-class" : "--key-filter") + " is about random quasi-cyclic keys: "
                            + (code.matrix() != null
                                    ? "leave out --code, or see flipsweep keys for a filter's verdict on it"
                                    : "give --ensemble qc"));
        }
        ensemble.require(code);
        return choices.computeIfAbsent(
                List.of(code.r(), code.n(), code.v()),
                size -> KeyChoice.of(
                        code,
                        keyClass == null ? null : KeySources.keyClass(keyClass),
                        keyFilter == null ? null : KeySources.filter(keyFilter)));
    }

    /** The lines of a summary that describe the keys. */
    static String describe(KeyColumns keys, boolean plantedErrors) {
        return (keys.keyFilter() == null
                        ? ""
                        : Printer.entry(
                                "filter",
                                keys.keyFilter() + Numbers.format(" keeps %.3g%% of all keys", 100 * keys.keysKept())))
                + (Double.isNaN(keys.log2Density())
                        ? ""
                        : Printer.entry(
                                keys.keyClass() == null ? "class" : "key class",
                                Objects.requireNonNullElse(keys.keyClass(), "these errors")
                                        + Numbers.format(", of density 2^%.2f at most", keys.log2Density())
                                        + (plantedErrors && keys.keyClass() != null ? " with its errors" : "")
                                        + (Double.isFinite(keys.log2DensityDfr())
                                                ? Numbers.format("; density × DFR = 2^%.2f", keys.log2DensityDfr())
                                                : "")));
    }
}
