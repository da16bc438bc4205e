package io.flipsweep.cli;

import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.FirstThresholdRow;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.SecondThresholdRow;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.ThresholdTable;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A run of the model, for a person. */
record ModelSummary(Store store) implements Printer.Summary<ModelResult> {
    @Override
    public String full(ModelResult run) {
        StringBuilder text = new StringBuilder(Printer.title(run))
                .append("; estimator " + run.estimator() + (run.choice().exact() ? " (exact)" : "")
                        + (run.choice().joint() ? ", joint" : "") + "\n");
        if (run.headline().t() > 0) {
            text.append(Printer.entry("th1", firstThresholds(run))).append(Printer.entry("th2", secondThresholds(run)));
        }
        text.append(Printer.entry(
                        "DFR",
                        rate(run.dfr())
                                + (run.dropped() > 0 && !run.belowLimit()
                                        ? ", of which " + Numbers.rate(run.dropped()) + " is dropped mass"
                                        : "")))
                .append(Printer.entry(
                        "leftover",
                        (run.belowLimit() ? "below " : "") + Numbers.rate(run.leftover())
                                + " wrong bits on average, from " + Numbers.rate(run.meanWrong1())
                                + " after one iteration"));
        if (!Double.isNaN(run.baselines().splitDfr()) && run.dfr() > 0) {
            text.append(Printer.entry(
                    "split",
                    rate(run.baselines().splitDfr())
                            + Numbers.format(
                                    ": the joint optimisation gains %.2f bits",
                                    Numbers.log2(run.baselines().splitDfr() / run.dfr()))));
        }
        if (!Double.isNaN(run.baselines().fixedDfr())) {
            text.append(Printer.entry(
                    "best fixed",
                    "th2 = " + run.baselines().fixedTh2() + " with the same th1 gives "
                            + rate(run.baselines().fixedDfr())));
        }
        if (!Double.isNaN(run.baselines().majorityDfr())) {
            text.append(Printer.entry(
                    "majority",
                    "th1 = th2 = " + ThresholdTable.majority(run.headline().v()) + " gives "
                            + rate(run.baselines().majorityDfr()) + " (estimator "
                            + run.baselines().majorityEstimator() + ")"));
        }
        if (run.saturated() > 0) {
            text.append(
                    Printer.entry(
                            "saturated",
                            Numbers.rate(run.saturated())
                                    + " of the mass is hopeless: it counts as failure, and its leftover is the marginal estimator's"));
        }
        if (!Estimators.isConservative(run.estimator())) {
            text.append(Printer.entry(
                    "warning",
                    "the " + run.estimator() + " estimator is not conservative: the true rate may be higher"));
        }
        return text.append(Printer.entry("ensemble", "a model of the mean over random regular matrices"))
                .append(Printer.weakKeys())
                .append(Printer.runEntry(run, run.kernel()))
                .toString();
    }

    static String rate(double value) {
        return value > 0 && value <= ModelSpec.LEAST_RATE
                ? Numbers.format("below 2^%.0f", Numbers.log2(ModelSpec.LEAST_RATE))
                : Numbers.rateAndPower(value);
    }

    private String firstThresholds(ModelResult run) {
        List<FirstThresholdRow> rows = store.read(Table.FIRST_THRESHOLDS, run.runId());
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < rows.size(); from = ++to) {
            while (to + 1 < rows.size()
                    && rows.get(to + 1).th1() == rows.get(from).th1()) {
                to++;
            }
            ranges.add(rows.get(from).th1() + " for y = " + rows.get(from).y()
                    + (to > from ? ".." + rows.get(to).y() : ""));
        }
        return String.join("\n" + " ".repeat(16), ranges);
    }

    private String secondThresholds(ModelResult run) {
        IntSummaryStatistics range = store.read(Table.SECOND_THRESHOLDS, run.runId()).stream()
                .mapToInt(SecondThresholdRow::th2)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return "none: no state after the first iteration needs one";
        }
        return (range.getMin() == range.getMax() ? "" + range.getMin() : range.getMin() + ".." + range.getMax())
                + (range.getCount() == 1
                        ? ", fixed"
                        : ", in a table of " + range.getCount() + " tiles (" + run.tileBits() + " tile bits)");
    }

    @Override
    public String heading() {
        return Numbers.format("%-10s %-22s %-10s %s", "estimator", "DFR (regular codes)", "leftover", "majority");
    }

    @Override
    public String line(ModelResult run) {
        return Numbers.format(
                "%-10s %-22s %-10s %s",
                run.estimator(),
                rate(run.dfr()),
                Numbers.rate(run.leftover()),
                (!Double.isNaN(run.baselines().majorityDfr())
                                ? Numbers.rate(run.baselines().majorityDfr())
                                : "")
                        + (!Estimators.isConservative(run.estimator()) ? "  (not conservative)" : ""));
    }
}
