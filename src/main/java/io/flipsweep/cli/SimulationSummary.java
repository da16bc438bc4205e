package io.flipsweep.cli;

import io.flipsweep.store.Fields;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** A simulation, for a person. */
record SimulationSummary(Store store) implements Printer.Summary {
    private static final int FEW_FAILURES = 30;

    @Override
    public String full(Fields run) {
        boolean planted = isPlanted(run);
        StringBuilder text = new StringBuilder(
                        Printer.title(run) + ", at most " + run.integer("iterations") + " iterations\n")
                .append(Printer.entry(
                        "ensemble",
                        switch (run.text("ensemble")) {
                            case "qc" -> "quasi-cyclic, a new key for each trial";
                            case "regular" -> "random regular matrices";
                            default ->
                                "the given matrix, SHA-256 "
                                        + run.text("matrix_hash").substring(0, 16);
                        }))
                .append(Printer.entry(
                        "trials",
                        run.count("trials") + ", of which " + run.count("failures") + " failed"
                                + (planted ? " (errors planted on near-codewords)" : "")))
                .append(Printer.entry("DFR", dfr(run)))
                .append(Printer.entry(
                        "leftover",
                        Numbers.rate(run.real("leftover")) + " ± " + Numbers.rate(run.real("leftover_se"))
                                + " wrong bits on average"));
        if (planted) {
            text.append(Printer.entry(
                            "rests on",
                            Numbers.format("%.1f effective failures", run.real("effective_failures"))
                                    + (run.real("effective_failures") < FEW_FAILURES
                                            ? ", too few to trust the interval"
                                            : "")
                                    + "; a lower estimate, as overlaps with no failure add nothing"))
                    .append(overlaps(run))
                    .append(Printer.weakKeys());
        }
        if (run.has("model_dfr")) {
            text.append(Printer.entry(
                    "model",
                    ModelSummary.rate(run, "model_dfr") + ", leftover " + Numbers.rate(run.real("model_leftover"))
                            + ", for random regular codes"));
        }
        if (run.flag("above_model")) {
            text.append(Printer.entry(
                    "warning",
                    Numbers.format(
                            "the simulation is ABOVE the model, by a factor of %.3g",
                            run.real("dfr") / run.real("model_dfr"))));
        } else if (run.real("dfr") > run.real("model_dfr")) {
            text.append(
                    Printer.entry("", "the simulated rate is above the model's, but its interval reaches below it"));
        }
        store.read(Table.FAILURES, run.runId()).stream()
                .findFirst()
                .ifPresent(failure -> text.append(
                        Printer.entry("first failure", "add --replay " + failure.count("trial") + " to trace it")));
        return text.append(Printer.runEntry(run)).toString();
    }

    private static boolean isPlanted(Fields run) {
        return !run.text("errors").equals("uniform");
    }

    private static String dfr(Fields run) {
        if (run.real("dfr") == 0) {
            return isPlanted(run)
                    ? "no failure at any overlap, so no estimate"
                    : "< " + Numbers.rateAndPower(run.real("ci_high")) + " (upper bound, 95%)";
        }
        return Numbers.rateAndPower(run.real("dfr")) + ", 95% interval " + Numbers.rate(run.real("ci_low")) + " to "
                + Numbers.rate(run.real("ci_high"));
    }

    /** The overlaps from the last with no failure to the first at which every trial fails. */
    private String overlaps(Fields run) {
        List<Fields> rows = store.read(Table.SIMULATED_BY_OVERLAP, run.runId());
        int first = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).count("failures") > 0)
                .findFirst()
                .orElse(rows.size());
        StringBuilder text = new StringBuilder(Numbers.format(
                "  %7s %10s %10s %10s  %s\n", "overlap", "trials", "failures", "rate", "share of the DFR"));
        for (Fields row : rows.subList(Math.max(0, first - 1), rows.size())) {
            text.append(Numbers.format(
                    "  %7d %10d %10d %10s  %s\n",
                    row.integer("overlap"),
                    row.count("trials"),
                    row.count("failures"),
                    Numbers.rate(row.real("rate")),
                    Numbers.rateAndPower(row.real("dfr"))));
            if (row.real("rate") == 1) {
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
    public String line(Fields run) {
        String dfr = run.real("dfr") > 0
                ? Numbers.rate(run.real("dfr"))
                : isPlanted(run) ? "none seen" : "< " + Numbers.rate(run.real("ci_high"));
        return Numbers.format(
                "%-8s %11d %9d  %-12s %-10s %s",
                run.text("ensemble"),
                run.count("trials"),
                run.count("failures"),
                dfr,
                Numbers.rate(run.real("leftover")),
                (run.has("model_dfr") ? Numbers.rate(run.real("model_dfr")) : "")
                        + (run.flag("above_model") ? "  simulation ABOVE the model" : "")
                        + (isPlanted(run)
                                ? Numbers.format(
                                        "  lower estimate, on %.1f effective failures", run.real("effective_failures"))
                                : ""));
    }
}
