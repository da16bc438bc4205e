package io.flipsweep.cli;

import io.flipsweep.result.LastThreshold;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.stream.Collectors;

/** A measured DFR on random regular matrices, for a person. */
record WaterfallSummary(Store store, Claim claim) {
    /** The last thresholds that are shown on each side of the best. */
    private static final int NEIGHBOURS = 2;

    String full(VerifyResult run) {
        VerifyResult.Kind kind = run.kind();
        String walkers = run.isAnnealed() ? "round trips" : "chains";
        StringBuilder text = new StringBuilder(Printer.title(run) + ", at most " + run.iterations() + " iterations\n")
                .append(Printer.entry(
                        run.isLowerEstimate() ? "DFR at least" : "DFR",
                        run.mixed()
                                ? Numbers.rateAndPower(run.dfr()) + ", 95% interval " + VerifySummary.interval(run)
                                : run.dfr() == 0
                                        ? "WARNING: the " + walkers + " found no failure, so there is no figure"
                                        : "WARNING: the " + walkers + " have not mixed, so do not quote this: "
                                                + Numbers.rateAndPower(run.dfr())))
                .append(claim.entry(run));
        if (run.mixed() && run.leftover() > 0) {
            text.append(Printer.entry("leftover", Numbers.rateAndPower(run.leftover()) + " wrong bits on average"));
        }
        if (kind.failure() != null) {
            text.append(Printer.entry(
                    "failures",
                    Numbers.format(
                            "mostly %s: %.0f%% enter the last iteration with few bits wrong",
                            kind.failure(), 100 * kind.stubbornShare())));
        }
        Integer best = kind.bestTh3();
        if (best != null && run.mixed()) {
            text.append(Printer.entry(
                    "last threshold",
                    best + " is the best; "
                            + store.read(Table.LAST_THRESHOLDS, run.runId()).stream()
                                    .filter(row -> Math.abs(row.th3() - best) <= NEIGHBOURS && row.dfr() > 0)
                                    .map(WaterfallSummary::neighbour)
                                    .collect(Collectors.joining(", "))));
            text.append(Printer.entry(
                    "",
                    Numbers.format("one that follows the syndrome weight would gain %.1f bits more", kind.gainBits())));
        } else if (run.isAnnealed() && run.iterations() == 3) {
            text.append(Printer.entry(
                    "last threshold", "annealing measures the policy's own; --method chains gives all, if they mix"));
        }
        return text.append(run.isAnnealed() ? annealing(run) : chains(run))
                .append(Printer.entry(
                        "ensemble",
                        "measured on random regular matrices; "
                                + (run.isLowerEstimate()
                                        ? "annealing may miss some kinds of stubborn bits, so the DFR may be higher"
                                        : "the figure is a DFR")))
                .append(Printer.weakKeys())
                .append(Printer.runEntry(run, null))
                .toString();
    }

    /** The precision that was asked for is the policy's own, so the others show theirs. */
    private static String neighbour(LastThreshold row) {
        double bits = Numbers.log2(row.dfr() / row.ciLow());
        return Numbers.format("%d: 2^%.1f ", row.th3(), row.log2Dfr())
                + (Double.isFinite(bits) ? Numbers.format("±%.1f", bits) : "with no interval");
    }

    private static String chains(VerifyResult run) {
        return Printer.entry(
                "chains",
                Numbers.format(
                        "%d %s of y, %s, %.0f effective failures",
                        run.bands().bands(),
                        run.bands().bands() == 1 ? "band" : "bands",
                        Boolean.TRUE.equals(run.kind().tagged()) ? "with tags" : "no tags",
                        run.kind().effectiveFailures()));
    }

    private String annealing(VerifyResult run) {
        return Printer.entry(
                "annealing",
                Numbers.format(
                        "%d round trips, %.0f effective",
                        store.read(Table.ANNEALED_TRIPS, run.runId()).size(),
                        run.kind().effectiveFailures()));
    }

    String line(VerifyResult run) {
        return Numbers.format(
                "%-24s %-23s %s",
                Numbers.rateAndPower(run.dfr()),
                run.mixed() ? VerifySummary.interval(run) : "WARNING: not mixed",
                (run.isLowerEstimate() ? "lower estimate" : "DFR") + " of " + run.iterations() + " iterations"
                        + (run.isAnnealed() ? ", annealed" : "")
                        + (run.mixed() ? ", " + run.kind().failure() + claim.suffix(run) : ""));
    }
}
