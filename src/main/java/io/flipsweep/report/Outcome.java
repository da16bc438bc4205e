package io.flipsweep.report;

import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.job.model.ModelIndex;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.Policies;
import io.flipsweep.result.Headline;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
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
record Outcome(RunResult row, String decoder, String method) {
    static List<Outcome> readAll(Store store) {
        List<Outcome> all = new ArrayList<>();
        Map<String, ModelResult> models = new HashMap<>();
        for (ModelResult model : store.read(Table.MODEL_DFR)) {
            models.put(model.runId(), model);
            all.add(new Outcome(
                    model,
                    describe(model, model),
                    isDefault(model)
                            ? "model"
                            : "model (" + model.estimator() + (model.choice().exact() ? " exact)" : ")")));
        }
        ModelIndex index = new ModelIndex(store);
        for (SimulationResult stored : store.read(Table.SIMULATED_DFR)) {
            SimulationResult run = index.compare(stored);
            ModelResult model = models.get(run.model().modelRunId());
            String table = model == null || !isOptimized(run) || isDefault(model) ? "" : " by " + model.estimator();
            String decoder = describe(run, model) + table + iterations(run, run.iterations());
            String ensemble =
                    run.matrixHash() != null ? "matrix " + run.matrixHash().substring(0, 6) : run.ensemble();
            all.add(new Outcome(
                    run,
                    decoder,
                    (run.isWeighted() ? "planted" : "trials") + " (" + ensemble
                            + run.keys().suffix()
                            + (run.isWeighted() || run.errors().equals(ErrorChoice.UNIFORM.name())
                                    ? ""
                                    : ", errors " + run.errors())
                            + ")"));
        }
        for (VerifyResult run : store.read(Table.VERIFIED_RUNS)) {
            VerifyResult.Bands bands = run.bands();
            all.add(new Outcome(
                    run,
                    describe(run, models.get(run.model().modelRunId())) + iterations(run, run.iterations()),
                    bands.yTo() != null
                            ? "verify (y = " + bands.yFrom() + ".." + bands.yTo() + ")"
                            : !run.isDfr()
                                    ? "verify"
                                    : (run.isAnnealed() ? "annealing (" : "chains (")
                                            + run.ensemble()
                                            + (run.isLowerEstimate() ? ", lower estimate)" : ")")));
        }
        for (LadderResult run : store.read(Table.LADDER_RUNS)) {
            all.add(new Outcome(
                    run,
                    describe(run, models.get(run.model().modelRunId())) + iterations(run, run.iterations()),
                    "lower estimate ("
                            + (run.matrixHash() != null
                                    ? "key " + run.matrixHash().substring(0, 6)
                                    : run.ensemble()) + run.keys().suffix()
                            + (run.causes() == null ? "" : ", " + run.causes()) + ")"));
        }
        // The sort is stable, so the model comes before what is measured.
        all.sort(Comparator.comparingInt((Outcome outcome) -> outcome.head().v())
                .thenComparingInt(outcome -> outcome.head().t())
                .thenComparingInt(outcome -> outcome.head().r())
                .thenComparing(outcome -> !outcome.decoder.equals("optimized"))
                .thenComparing(Outcome::decoder));
        return all;
    }

    /** A limit that a decoder of single flips never reaches would only split its curve. */
    private static String iterations(RunResult run, int count) {
        Headline head = run.headline();
        return count == 2 || count >= Math.min(head.r(), (long) head.t() * head.v())
                ? ""
                : ", " + count + " iterations";
    }

    private static boolean isDefault(ModelResult model) {
        return Estimators.rank(model.estimator()) == 0;
    }

    private static boolean isOptimized(RunResult run) {
        return run.headline().policy().equals(Policies.OPTIMIZED.name());
    }

    private static String describe(RunResult run, @Nullable ModelResult model) {
        if (model == null || !isOptimized(run)) {
            return run.headline().policy();
        }
        ModelResult.Choice choice = model.choice();
        return (choice.joint() ? "joint" : "optimized")
                + (choice.th1() != null ? ", th1 = " + choice.th1() : "")
                + (choice.th2() != null ? ", th2 = " + choice.th2() : "")
                + (choice.objective().equals(ModelSpec.Objective.DFR.label()) ? "" : " for the leftover");
    }

    Headline head() {
        return row.headline();
    }

    boolean isModel() {
        return row instanceof ModelResult;
    }

    /** Whether this is a simulation with uniform errors. */
    boolean isPlain() {
        return row instanceof SimulationResult run && !run.isWeighted() && !run.isConditional();
    }

    /** Series of one decoder on one choice of keys share a colour. */
    String hue() {
        return decoder
                + (row instanceof LadderResult run
                        ? run.keys().suffix()
                        : row instanceof SimulationResult trials ? trials.keys().suffix() : "");
    }

    String label() {
        return decoder + ": " + method;
    }

    /** A parameter of the code: r, n, v, t, or n0, which is n/r to three digits. */
    BigDecimal parameter(String name) {
        return name.equals("n0")
                ? new BigDecimal((double) head().n() / head().r())
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                : BigDecimal.valueOf(
                        head().parameters().get(List.of("r", "n", "v", "t").indexOf(name)));
    }

    /** The code, as "name = value" for the given parameters. */
    String code(List<String> names) {
        return names.stream()
                .map(name -> name + " = " + parameter(name).toPlainString())
                .collect(Collectors.joining(", "));
    }

    Plot.Style style() {
        if (isModel()) {
            return method.equals("model") ? Plot.Style.LINE : Plot.Style.DOTTED;
        }
        if (row instanceof VerifyResult run && run.isAnnealed()) {
            return Plot.Style.CROSSES;
        }
        return row instanceof LadderResult
                ? Plot.Style.ARROWS
                : !isPlain()
                        ? Plot.Style.DIAMONDS
                        : row.ensemble().equals("regular") ? Plot.Style.DOTS : Plot.Style.SQUARES;
    }

    /** The DFR, or the leftover, against a parameter. A measurement that has not mixed is not drawn. */
    Plot.Point point(String axis, boolean leftover) {
        double x = parameter(axis).doubleValue();
        if (row instanceof VerifyResult run) {
            double cap = leftover ? Double.MAX_VALUE : 1;
            return new Plot.Point(
                    x,
                    !run.mixed() || (leftover && run.isDfr())
                            ? Double.NaN
                            : Math.min(cap, run.isDfr() ? run.dfr() : run.leftover()),
                    Math.min(cap, run.ciLow()),
                    Math.min(cap, run.ciHigh()),
                    run.isAboveModel(),
                    run.isAlarming());
        }
        if (row instanceof LadderResult && (leftover || row.dfr() == 0)) {
            return Plot.Point.of(x, Double.NaN);
        }
        if (!leftover) {
            return new Plot.Point(x, row.dfr(), row.ciLow(), row.ciHigh(), row.isAboveModel(), row.isAlarming());
        }
        double value = row.leftover();
        if (!(row instanceof SimulationResult run)) {
            return Plot.Point.of(x, value);
        }
        double margin = 1.96 * run.counts().leftoverSe();
        double model = run.model().modelLeftover();
        return new Plot.Point(
                x,
                value,
                Math.max(0, value - margin),
                value == 0 ? run.ciHigh() : value + margin,
                value - margin > model,
                value - margin > model && value >= RunResult.ALARMING_FACTOR * model);
    }

    /** What a reader must know before quoting the figure. */
    String note() {
        if (row instanceof LadderResult run) {
            return "lower estimate, by " + run.largest().cause()
                    + (run.isAboveModel() ? "; above the model by " + Numbers.excess(row.overModel()) : "");
        }
        return row.isAboveModel()
                ? "above the model by " + Numbers.excess(row.overModel())
                : row instanceof VerifyResult run && !run.mixed()
                        ? "not mixed: do not quote"
                        : row instanceof ModelResult model && !Estimators.isConservative(model.estimator())
                                ? "not conservative"
                                : row instanceof SimulationResult run && run.isWeighted() ? "lower estimate" : "";
    }
}
