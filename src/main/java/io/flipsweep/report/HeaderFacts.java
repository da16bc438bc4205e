package io.flipsweep.report;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a C header says of its decoder, and the key filter that it holds.
 *
 * @param rate the DFR, with the kind of figure that it is
 * @param seesWeakKeys whether that figure is about real keys
 */
public record HeaderFacts(CodeChoice code, KeyChoice keys, String runId, String rate, boolean seesWeakKeys) {
    private static final String NEXT_LINE = "\n *       ";

    /** Those of the run that made a table. */
    public static HeaderFacts of(CodeChoice code, KeyChoice keys, RunResult result) {
        if (result instanceof SimulationResult run) {
            return new HeaderFacts(
                    code,
                    keys,
                    run.runId(),
                    run.counts().failures() + " failures in " + run.counts().trials() + " trials on the "
                            + run.ensemble() + " ensemble" + run.keys().suffix() + ", so under "
                            + Numbers.rateAndPower(run.ciHigh()) + " (95%)",
                    false);
        }
        ModelResult run = (ModelResult) result;
        return new HeaderFacts(
                code,
                keys,
                run.runId(),
                (run.belowLimit() ? "below " : "") + Numbers.rateAndPower(run.dfr())
                        + ", estimated for random regular codes by the " + run.estimator() + " estimator"
                        + (!Estimators.isConservative(run.estimator()) ? ", which is not conservative" : ""),
                false);
    }

    /** Those of the largest figure that is known of a decoder. */
    public static HeaderFacts of(CodeChoice code, KeyChoice keys, boolean seesWeakKeys, CauseFigure largest) {
        String over = !seesWeakKeys
                ? ""
                : code.matrix() != null
                        ? " for the given key"
                        : keys.filter() == null
                                ? " over all quasi-cyclic keys"
                                : " over the quasi-cyclic keys that pass the filter";
        return new HeaderFacts(
                code,
                keys,
                requireNonNull(largest.measuredRunId()),
                !Double.isFinite(largest.log2Dfr())
                        ? "no failure was found" + over + ", which bounds nothing"
                        : Numbers.rateAndPower(Math.pow(2, largest.log2Dfr())) + over + "." + NEXT_LINE
                                + "That is the largest figure known, and no proof: the cause " + largest.cause() + ", "
                                + largest.figure() + ", on the " + largest.ensemble() + " ensemble",
                seesWeakKeys);
    }

    /** The values of the slots that all templates have. */
    Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        Map.of("r", code.r(), "n", code.n(), "v", code.v(), "t", code.t())
                .forEach((name, value) -> values.put(name, Integer.toString(value)));
        KeyFilter filter = keys.filter();
        values.put("run", runId);
        values.put("rate", rate);
        values.put(
                "caveat",
                String.join(
                        NEXT_LINE,
                        Stream.concat(
                                        filter == null
                                                ? Stream.empty()
                                                : Stream.of(Numbers.format(
                                                        "use only those that flipsweep_key_ok keeps, which are %.3g%% of all",
                                                        100 * keys.kept())),
                                        !seesWeakKeys
                                                ? Caveat.WEAK_KEYS.stream()
                                                : filter == null
                                                        ? Stream.of(
                                                                "no filter; the figure takes in the weak ones that flipsweep looks for")
                                                        : Stream.empty())
                                .toList()));
        values.put("filter", filter == null ? "" : source(filter));
        return values;
    }

    private String source(KeyFilter filter) {
        KeyFilter.Ceilings limits = filter.limits(code.v());
        return Resources.fill(
                Resources.text("filter.h"),
                Map.of(
                        "name", filter.name(),
                        "n0", Integer.toString(code.n() / code.r()),
                        "stack", Long.toString(4L * code.v() * (code.v() + 1)),
                        "z", Integer.toString(limits.z()),
                        "test",
                                Numbers.format(
                                        "flipsweep_under(mu, %du, zero) & flipsweep_under(mu_fewer, %du, zero)\n                 & flipsweep_under(mu + mu_fewer, %du, zero)",
                                        limits.sum(), limits.shorterSum(), limits.both())));
    }
}
