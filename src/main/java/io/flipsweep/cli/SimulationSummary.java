package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.result.SimulatedByOverlap;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** A simulation, for a person. */
record SimulationSummary(Store store) implements Printer.Summary<SimulationResult> {
    private static final int FEW_FAILURES = 30;

    @Override
    public String full(SimulationResult run) {
        boolean planted = run.isWeighted();
        StringBuilder text = new StringBuilder(Printer.title(run) + ", at most " + run.iterations() + " iterations\n")
                .append(Printer.entry(
                        "ensemble",
                        switch (run.ensemble()) {
                            case "qc" -> "quasi-cyclic, a new key for each trial";
                            case "regular" -> "random regular matrices";
                            default ->
                                "the given matrix, SHA-256 "
                                        + requireNonNull(run.matrixHash()).substring(0, 16);
                        }))
                .append(Printer.entry(
                        "trials",
                        run.counts().trials() + ", of which " + run.counts().failures() + " failed"
                                + (planted
                                        ? " (errors planted on near-codewords)"
                                        : isRun(run) ? " (errors planted as " + run.errors() + ")" : "")))
                .append(Printer.entry("DFR", dfr(run) + (run.isConditional() ? ", within the class" : "")))
                .append(Printer.entry(
                        "leftover",
                        Numbers.rate(run.leftover()) + " ± "
                                + Numbers.rate(run.counts().leftoverSe()) + " wrong bits on average"))
                .append(KeyOptions.describe(run.keys(), isRun(run)));
        text.append(Printer.closedForm(run.closedForm()));
        if (run.iterations() > 2 && !Double.isNaN(run.meanPasses())) {
            text.append(Printer.entry("cost", Numbers.format("%.2f passes on average", run.meanPasses())));
        }
        if (planted) {
            text.append(Printer.entry(
                            "rests on",
                            Numbers.format(
                                            "%.1f effective failures",
                                            run.counts().effectiveFailures())
                                    + (run.counts().effectiveFailures() < FEW_FAILURES
                                            ? ", too few to trust the interval"
                                            : "")
                                    + "; a lower estimate, as overlaps with no failure add nothing"))
                    .append(overlaps(run))
                    .append(Printer.weakKeys());
        }
        if (!Double.isNaN(run.model().modelDfr())) {
            text.append(Printer.entry(
                    "model",
                    ModelSummary.rate(run.model().modelDfr()) + ", leftover "
                            + Numbers.rate(run.model().modelLeftover()) + ", for random regular codes"));
        }
        if (run.isAlarming()) {
            text.append(Printer.entry(
                    "warning", "the simulation is ABOVE the model, by " + Numbers.excess(run.overModel())));
        } else if (run.isAboveModel()) {
            text.append(Printer.entry("", "the simulation is above the model by " + Numbers.excess(run.overModel())));
        } else if (run.dfr() > run.model().modelDfr()) {
            text.append(
                    Printer.entry("", "the simulated rate is above the model's, but its interval reaches below it"));
        }
        store.read(Table.FAILURES, run.runId()).stream()
                .findFirst()
                .ifPresent(failure -> text.append(
                        Printer.entry("first failure", "add --replay " + failure.trial() + " to trace it")));
        return text.append(Printer.runEntry(run, run.kernel())).toString();
    }

    private static boolean isRun(SimulationResult run) {
        return ErrorChoice.parse(run.errors()).planted() >= 0;
    }

    private static String dfr(SimulationResult run) {
        if (run.dfr() == 0) {
            return run.isWeighted()
                    ? "no failure at any overlap, so no estimate"
                    : "< " + Numbers.rateAndPower(run.ciHigh()) + " (upper bound, 95%)";
        }
        return Numbers.rateAndPower(run.dfr()) + ", 95% interval " + Numbers.rate(run.ciLow()) + " to "
                + Numbers.rate(run.ciHigh());
    }

    /** The overlaps from the last with no failure to the first at which every trial fails. */
    private String overlaps(SimulationResult run) {
        List<SimulatedByOverlap> rows = store.read(Table.SIMULATED_BY_OVERLAP, run.runId());
        int first = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).failures() > 0)
                .findFirst()
                .orElse(rows.size());
        StringBuilder text = new StringBuilder(Numbers.format(
                "  %7s %10s %10s %10s  %s\n", "overlap", "trials", "failures", "rate", "share of the DFR"));
        for (SimulatedByOverlap row : rows.subList(Math.max(0, first - 1), rows.size())) {
            text.append(Numbers.format(
                    "  %7d %10d %10d %10s  %s\n",
                    row.overlap(),
                    row.trials(),
                    row.failures(),
                    Numbers.rate(row.rate()),
                    Numbers.rateAndPower(row.dfr())));
            if (row.rate() == 1) {
                break;
            }
        }
        return text.toString();
    }

    @Override
    public String heading() {
        return Numbers.format(
                "%-8s %11s %9s  %-12s %-10s %s", "ensemble", "trials", "failures", "DFR", "leftover", "model");
    }

    @Override
    public String line(SimulationResult run) {
        String dfr = run.dfr() > 0
                ? Numbers.rate(run.dfr())
                : run.isWeighted() ? "none seen" : "< " + Numbers.rate(run.ciHigh());
        return Numbers.format(
                "%-8s %11d %9d  %-12s %-10s %s",
                run.ensemble(),
                run.counts().trials(),
                run.counts().failures(),
                dfr,
                Numbers.rate(run.leftover()),
                (!Double.isNaN(run.model().modelDfr())
                                ? Numbers.rate(run.model().modelDfr())
                                : "")
                        + (run.isAboveModel()
                                ? "  simulation " + (run.isAlarming() ? "ABOVE" : "above") + " the model by "
                                        + Numbers.excess(run.overModel())
                                : "")
                        + (run.isWeighted()
                                ? Numbers.format(
                                        "  lower estimate, on %.1f effective failures",
                                        run.counts().effectiveFailures())
                                : "")
                        + (run.iterations() == 2 ? "" : "  " + run.iterations() + " iterations")
                        + (run.matrixHash() == null
                                ? ""
                                : "  matrix " + run.matrixHash().substring(0, 8))
                        + (isRun(run) ? " errors " + run.errors() : "")
                        + (Double.isNaN(run.closedForm()) ? "" : " closed form " + Numbers.rate(run.closedForm()))
                        + run.keys().suffix()
                        + (Double.isNaN(run.keys().log2DensityDfr())
                                ? ""
                                : Numbers.format(
                                        ", density × DFR = 2^%.1f", run.keys().log2DensityDfr())));
    }
}
