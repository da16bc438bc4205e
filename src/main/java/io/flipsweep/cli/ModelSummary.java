package io.flipsweep.cli;

import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.store.Fields;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.ThresholdTable;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A run of the model, for a person. */
record ModelSummary(Store store) implements Printer.Summary {
    @Override
    public String full(Fields run) {
        StringBuilder text = new StringBuilder(Printer.title(run))
                .append("; estimator " + run.text("estimator") + (run.flag("exact") ? " (exact)" : "")
                        + (run.flag("joint") ? ", joint" : "") + "\n");
        if (run.integer("t") > 0) {
            text.append(Printer.entry("th1", firstThresholds(run))).append(Printer.entry("th2", secondThresholds(run)));
        }
        text.append(Printer.entry(
                        "DFR",
                        rate(run, "dfr")
                                + (run.real("dropped") > 0 && !run.flag("below_limit")
                                        ? ", of which " + Numbers.rate(run.real("dropped")) + " is dropped mass"
                                        : "")))
                .append(Printer.entry(
                        "leftover",
                        (run.flag("below_limit") ? "below " : "") + Numbers.rate(run.real("leftover"))
                                + " wrong bits on average, from " + Numbers.rate(run.real("mean_wrong1"))
                                + " after one iteration"));
        if (run.has("split_dfr") && run.real("dfr") > 0) {
            text.append(Printer.entry(
                    "split",
                    rate(run, "split_dfr")
                            + Numbers.format(
                                    ": the joint optimisation gains %.2f bits",
                                    Numbers.log2(run.real("split_dfr") / run.real("dfr")))));
        }
        if (run.has("fixed_dfr")) {
            text.append(Printer.entry(
                    "best fixed",
                    "th2 = " + run.integer("fixed_th2") + " with the same th1 gives " + rate(run, "fixed_dfr")));
        }
        if (run.has("majority_dfr")) {
            text.append(Printer.entry(
                    "majority",
                    "th1 = th2 = " + ThresholdTable.majority(run.integer("v")) + " gives " + rate(run, "majority_dfr")
                            + " (estimator " + run.text("majority_estimator") + ")"));
        }
        if (run.real("saturated") > 0) {
            text.append(
                    Printer.entry(
                            "saturated",
                            Numbers.rate(run.real("saturated"))
                                    + " of the mass is hopeless: it counts as failure, and its leftover is the marginal estimator's"));
        }
        if (run.text("estimator").equals("regular")) {
            text.append(
                    Printer.entry("warning", "the regular estimator is not conservative: the true rate may be higher"));
        }
        return text.append(Printer.entry("ensemble", "a model of the mean over random regular matrices"))
                .append(Printer.weakKeys())
                .append(Printer.runEntry(run))
                .toString();
    }

    static String rate(Fields run, String name) {
        double value = run.real(name);
        return value > 0 && value <= ModelSpec.LEAST_RATE
                ? Numbers.format("below 2^%.0f", Numbers.log2(ModelSpec.LEAST_RATE))
                : Numbers.rateAndPower(value);
    }

    private String firstThresholds(Fields run) {
        List<Fields> rows = store.read(Table.FIRST_THRESHOLDS, run.runId());
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < rows.size(); from = ++to) {
            while (to + 1 < rows.size()
                    && rows.get(to + 1).integer("th1") == rows.get(from).integer("th1")) {
                to++;
            }
            ranges.add(
                    rows.get(from).integer("th1") + " for y = " + rows.get(from).integer("y")
                            + (to > from ? ".." + rows.get(to).integer("y") : ""));
        }
        return String.join("\n" + " ".repeat(16), ranges);
    }

    private String secondThresholds(Fields run) {
        IntSummaryStatistics range = store.read(Table.SECOND_THRESHOLDS, run.runId()).stream()
                .mapToInt(row -> row.integer("th2"))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return "none: no state after the first iteration needs one";
        }
        return (range.getMin() == range.getMax() ? "" + range.getMin() : range.getMin() + ".." + range.getMax())
                + (range.getCount() == 1
                        ? ", fixed"
                        : ", in a table of " + range.getCount() + " tiles (" + run.integer("tile_bits")
                                + " tile bits)");
    }

    @Override
    public String heading() {
        return Numbers.format("%-10s %-22s %-10s %s", "estimator", "DFR (regular codes)", "leftover", "majority");
    }

    @Override
    public String line(Fields run) {
        return Numbers.format(
                "%-10s %-22s %-10s %s",
                run.text("estimator"),
                rate(run, "dfr"),
                Numbers.rate(run.real("leftover")),
                (run.has("majority_dfr") ? Numbers.rate(run.real("majority_dfr")) : "")
                        + (run.text("estimator").equals("regular") ? "  (not conservative)" : ""));
    }
}
