package io.flipsweep.cli;

import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.rare.ladder.Findings;
import io.flipsweep.result.Headline;
import io.flipsweep.result.LadderCause;
import io.flipsweep.result.LadderResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.primes.Primes;
import org.jspecify.annotations.Nullable;

/** A measurement by ladders, for a person. */
record LadderSummary(Store store, Claim claim) implements Printer.Summary<LadderResult> {
    @Override
    public String full(LadderResult run) {
        Headline head = run.headline();
        StringBuilder text = new StringBuilder(Printer.title(run) + ", at most " + run.iterations() + " iterations\n")
                .append(Printer.entry(
                        "ensemble",
                        run.matrixHash() != null
                                ? "the given key, SHA-256 " + run.matrixHash().substring(0, 16)
                                : "quasi-cyclic, the mean over "
                                        + (run.keys().suffix().isEmpty() ? "all keys" : "the keys below")))
                .append(KeyOptions.describe(run.keys(), false))
                .append(Numbers.format("  %-14s %10s  %-16s %s\n", "cause", "sum", "carried by", "effective replicas"));
        store.read(Table.LADDER_CAUSES, run.runId())
                .forEach(cause -> text.append(Numbers.format(
                                        "  %-14s %10s  %-16s %s%s",
                                        cause.about().cause(),
                                        CauseLines.power(cause.log2Sum()),
                                        place(cause.about()),
                                        cause.replicas() == 0
                                                        && Double.isNaN(
                                                                cause.about().effectiveReplicas())
                                                ? ""
                                                : Numbers.format(
                                                        "%4.1f of %-4d ",
                                                        cause.about().effectiveReplicas(), cause.replicas()),
                                        ending(cause.about()))
                                .stripTrailing())
                        .append('\n'));
        text.append(Printer.entry(
                "DFR",
                run.dfr() == 0
                        ? "no ladder found a failure that counts, so there is no estimate"
                        : "about " + Numbers.rateAndPower(run.dfr()) + " or more, by the cause "
                                + run.largest().cause()));
        if (run.dfr() > 0) {
            text.append(Printer.entry(
                    "",
                    Numbers.format("above %s with 95%% confidence; ", CauseLines.power(run.log2DfrLow()))
                            + (Double.isNaN(run.precisionBits())
                                    ? "too few effective replicas for an interval: raise --decodes"
                                    : Numbers.format("the sum is good to ±%.2f bits", run.precisionBits()))));
        }
        text.append(Printer.entry("", "this is a lower estimate: it can refute a claim, and cannot prove one"));
        if (!Double.isNaN(run.model().modelDfr())) {
            text.append(Printer.entry(
                    "model",
                    ModelSummary.rate(run.model().modelDfr()) + " for random regular matrices"
                            + (run.isAboveModel()
                                    ? "; these keys are " + (run.isAlarming() ? "ABOVE" : "above") + " it by "
                                            + Numbers.excess(run.overModel())
                                    : "")));
        }
        text.append(Printer.closedForm(run.closedForm())).append(claim.entry(run));
        if (run.largest().wrongBits() != null) {
            int wrong = run.largest().wrongBits();
            text.append(Printer.entry(
                    "a failure",
                    "typically leaves " + wrong
                            + (wrong == 1
                                    ? " bit wrong"
                                    : " bits wrong, whose columns share "
                                            + run.largest().sharedRows() + " rows")));
        }
        if (run.matrixHash() == null && !Primes.isPrime(head.r())) {
            text.append(Printer.entry(
                    "warning",
                    "r is not prime, and weak keys along a distance that shares a factor with it are left out"));
        }
        return text.append(Printer.entry("decodes", Long.toString(run.decodes())))
                .append(Printer.runEntry(run, null))
                .toString();
    }

    private static String place(LadderCause cause) {
        return cause.level() == null
                ? ""
                : "level " + cause.level() + (cause.planted() == null ? "" : ", U = " + cause.planted());
    }

    private static String ending(LadderCause cause) {
        if (cause.cause().equals(Causes.WATERFALL)) {
            return switch (cause.ending()) {
                case "model" -> "the model's figure for regular matrices, not measured";
                case "pilot" -> "a short run on regular matrices stayed under this";
                case "unmixed" -> "not mixed, and left out: do not quote";
                default -> "the " + cause.ending().replace("dfr", "DFR") + ", measured on regular matrices";
            };
        }
        return switch (Names.choose(
                "ending", cause.ending(), List.of(Findings.Ending.values()), Findings.Ending::label)) {
            case PEAKED -> "";
            case DIED -> cause.level() == null ? "died before any level that has a share" : "died near its peak";
            case GROWING -> "died while still growing";
            case UNANCHORED -> "no plain trial failed at any level";
        };
    }

    @Override
    public String heading() {
        return Numbers.format(
                "%-30s %-10s %-10s %-10s %s",
                "keys", "DFR from", "low end", "regular", "cause (each DFR is a lower estimate)");
    }

    @Override
    public String line(LadderResult run) {
        String ending = ending(run.largest());
        return Numbers.format(
                "%-30s %-10s %-10s %-10s %s",
                (run.matrixHash() == null
                                ? run.ensemble()
                                : "key " + run.matrixHash().substring(0, 8))
                        + run.keys().suffix(),
                CauseLines.power(run.headline().log2Dfr()),
                CauseLines.power(run.log2DfrLow()),
                CauseLines.power(Numbers.log2(run.model().modelDfr())),
                run.largest().cause() + ", " + run.iterations() + " iterations"
                        + (ending.isEmpty() ? "" : ", " + ending) + claim.suffix(run));
    }

    @Override
    public Map<String, @Nullable Object> fields(LadderResult run) {
        return claim.fields(run);
    }
}
