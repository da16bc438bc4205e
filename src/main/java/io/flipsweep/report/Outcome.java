package io.flipsweep.report;

import io.flipsweep.store.Fields;
import io.flipsweep.store.ModelIndex;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run, as the plots see it.
 *
 * @param decoder what was decoded with: the policy, and whatever else changes its thresholds
 * @param method how the figure was got
 */
record Outcome(Fields row, Table source, String decoder, String method) {
    static List<Outcome> readAll(Store store) {
        List<Outcome> all = new ArrayList<>();
        Map<String, Fields> models = new HashMap<>();
        for (Fields model : store.read(Table.MODEL_DFR)) {
            models.put(model.runId(), model);
            String estimator = model.text("estimator") + (model.flag("exact") ? " exact" : "");
            all.add(new Outcome(
                    model,
                    Table.MODEL_DFR,
                    describe(model, model),
                    estimator.equals("tight") ? "model" : "model (" + estimator + ")"));
        }
        ModelIndex index = new ModelIndex(store);
        for (Fields run : store.read(Table.SIMULATED_DFR)) {
            Fields model = models.get(index.compare(run).text("model_run_id"));
            String table = model == null
                            || !run.text("policy").equals("optimized")
                            || model.text("estimator").equals("tight")
                    ? ""
                    : " by " + model.text("estimator");
            String decoder = describe(run, model)
                    + table
                    + (run.integer("iterations") == 2 ? "" : ", " + run.integer("iterations") + " iterations");
            String ensemble =
                    run.has("matrix_hash") ? "matrix " + run.text("matrix_hash").substring(0, 6) : run.text("ensemble");
            all.add(new Outcome(
                    run,
                    Table.SIMULATED_DFR,
                    decoder,
                    (run.text("errors").equals("uniform") ? "trials" : "planted") + " (" + ensemble + ")"));
        }
        for (Fields run : store.read(Table.VERIFIED_RUNS)) {
            all.add(new Outcome(
                    run,
                    Table.VERIFIED_RUNS,
                    describe(run, models.get(run.text("model_run_id"))),
                    run.has("y_to")
                            ? "verify (y = " + run.integer("y_from") + ".." + run.integer("y_to") + ")"
                            : "verify"));
        }
        all.sort(Comparator.comparingInt((Outcome outcome) -> outcome.row.integer("v"))
                .thenComparingInt(outcome -> outcome.row.integer("t"))
                .thenComparingInt(outcome -> outcome.row.integer("r"))
                .thenComparing(outcome -> !outcome.decoder.equals("optimized"))
                .thenComparing(Outcome::decoder)
                .thenComparing(Outcome::source));
        return all;
    }

    private static String describe(Fields run, @Nullable Fields model) {
        if (model == null || !run.text("policy").equals("optimized")) {
            return run.text("policy");
        }
        return (model.flag("joint") ? "joint" : "optimized")
                + (model.has("th1") ? ", th1 = " + model.integer("th1") : "")
                + (model.has("th2") ? ", th2 = " + model.integer("th2") : "")
                + (model.text("objective").equals("dfr") ? "" : " for the leftover");
    }

    boolean isModel() {
        return source == Table.MODEL_DFR;
    }

    /** Whether this is a simulation with uniform errors. */
    boolean isPlain() {
        return row.text("errors").equals("uniform");
    }

    String label() {
        return decoder + ": " + method;
    }

    /** The code, as "name = value" for the given parameters; n0 is n/r. */
    String code(List<String> names) {
        return names.stream()
                .map(name -> name + " = "
                        + (name.equals("n0")
                                ? new BigDecimal(row.real("n") / row.real("r"))
                                        .round(new MathContext(3))
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : row.text(name)))
                .collect(Collectors.joining(", "));
    }

    Plot.Style style() {
        if (isModel()) {
            return method.equals("model") ? Plot.Style.LINE : Plot.Style.DOTTED;
        }
        return source == Table.VERIFIED_RUNS || !isPlain()
                ? Plot.Style.DIAMONDS
                : row.text("ensemble").equals("regular") ? Plot.Style.DOTS : Plot.Style.SQUARES;
    }

    /** The DFR, or the leftover. A measurement that has not mixed is not drawn. */
    Plot.Point point(double x, boolean leftover) {
        if (source == Table.VERIFIED_RUNS) {
            double cap = leftover ? Double.MAX_VALUE : 1;
            return new Plot.Point(
                    x,
                    row.flag("mixed") ? Math.min(cap, row.real("leftover")) : Double.NaN,
                    Math.min(cap, row.real("ci_low")),
                    Math.min(cap, row.real("ci_high")),
                    row.flag("above_model"));
        }
        if (!leftover) {
            return new Plot.Point(x, row.real("dfr"), row.real("ci_low"), row.real("ci_high"), row.flag("above_model"));
        }
        double value = row.real("leftover");
        double margin = 1.96 * row.real("leftover_se");
        return new Plot.Point(
                x,
                value,
                Math.max(0, value - margin),
                value == 0 ? row.real("ci_high") : value + margin,
                value - margin > row.real("model_leftover"));
    }
}
