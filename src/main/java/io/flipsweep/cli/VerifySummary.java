package io.flipsweep.cli;

import io.flipsweep.model.first.BitClass;
import io.flipsweep.result.VerifiedChain;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A verification, for a person. */
record VerifySummary(Store store, Claim claim) implements Printer.Summary<VerifyResult> {
    /** A class is marked as rough when this share of its figure comes from chains that have not mixed. */
    private static final double ROUGH = 0.125;

    private static final List<String> MEANINGS = List.of(
            "correct bits that the first iteration left alone",
            "correct bits that the first iteration flipped",
            "errors that the first iteration corrected",
            "errors that the first iteration missed");

    @Override
    public String full(VerifyResult run) {
        if (run.isDfr()) {
            return new WaterfallSummary(store, claim).full(run);
        }
        StringBuilder text = new StringBuilder(Printer.title(run)
                        + (run.bands().yTo() != null
                                ? "; only y = " + run.bands().yFrom() + ".."
                                        + run.bands().yTo()
                                : "")
                        + "\n")
                .append(Printer.entry(
                        "measured",
                        run.mixed()
                                ? Numbers.rateAndPower(run.leftover()) + " wrong bits on average, 95% interval "
                                        + interval(run)
                                : "WARNING: the chains have not mixed, so do not quote this: "
                                        + Numbers.rateAndPower(run.leftover())))
                .append(Printer.entry("model", Numbers.rateAndPower(run.model().modelLeftover())));
        if (run.mixed()) {
            text.append(Printer.entry("margin", margin(run)));
        }
        text.append(claim.entry(run));
        List<VerifiedChain> chains = store.read(Table.VERIFIED_DFR, run.runId());
        for (BitClass kind : BitClass.ALL) {
            List<VerifiedChain> own = chains.stream()
                    .filter(chain -> chain.bitClass().equals(kind.digits()))
                    .toList();
            List<VerifiedChain> unmixed =
                    own.stream().filter(chain -> !chain.mixed()).toList();
            text.append(Printer.entry(
                    "class " + kind.digits(),
                    Numbers.format(
                            "%-23s %s%s%s",
                            Numbers.rateAndPower(leftover(own)),
                            MEANINGS.get(kind.index()),
                            kind.digits().equals(run.dominantClass()) ? ": the main cause" : "",
                            !unmixed.isEmpty() && leftover(unmixed) >= ROUGH * leftover(own) ? " (rough)" : "")));
        }
        return text.append(Printer.entry(
                        "bands",
                        run.bands().bands() + " of y"
                                + (run.bands().skippedModelLeftover() > 0
                                        ? "; skipped those that the model puts 10 bits under the total, "
                                                + Numbers.rateAndPower(
                                                        run.bands().skippedModelLeftover()) + " in all"
                                        : "")))
                .append(Printer.entry(
                        "ensemble", "measured on random regular matrices; the leftover bounds the DFR from above"))
                .append(Printer.weakKeys())
                .append(Printer.runEntry(run, null))
                .toString();
    }

    private static double leftover(List<VerifiedChain> chains) {
        return chains.stream().mapToDouble(VerifiedChain::leftover).sum();
    }

    static String interval(VerifyResult run) {
        return Numbers.format("2^%.2f to 2^%.2f", Numbers.log2(run.ciLow()), Numbers.log2(run.ciHigh()));
    }

    private static String margin(VerifyResult run) {
        return Numbers.format(
                "the measurement is %.2f bits %s the model%s",
                Math.abs(run.model().marginBits()),
                run.isAlarming() ? "ABOVE" : run.model().marginBits() < 0 ? "over" : "below",
                run.ciLow() <= run.model().modelLeftover() && run.model().modelLeftover() <= run.ciHigh()
                        ? ", which lies within the interval"
                        : "");
    }

    @Override
    public String heading() {
        return Numbers.format("%-23s %-23s %s", "measured (regular codes)", "95% interval", "class, margin");
    }

    @Override
    public String line(VerifyResult run) {
        if (run.isDfr()) {
            return new WaterfallSummary(store, claim).line(run);
        }
        return Numbers.format(
                "%-24s %-23s %s",
                Numbers.rateAndPower(run.leftover()),
                run.mixed() ? interval(run) : "WARNING: not mixed",
                run.mixed() ? run.dominantClass() + ", leftover; " + margin(run) + claim.suffix(run) : "");
    }

    @Override
    public Map<String, @Nullable Object> fields(VerifyResult run) {
        return claim.fields(run);
    }
}
