package io.flipsweep.cli;

import io.flipsweep.model.first.BitClass;
import io.flipsweep.store.Fields;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.List;

/** A verification, for a person. */
record VerifySummary(Store store) implements Printer.Summary {
    /** A class is marked as rough when this share of its figure comes from chains that have not mixed. */
    private static final double ROUGH = 0.125;

    private static final List<String> MEANINGS = List.of(
            "correct bits that the first iteration left alone",
            "correct bits that the first iteration flipped",
            "errors that the first iteration corrected",
            "errors that the first iteration missed");

    @Override
    public String full(Fields run) {
        StringBuilder text = new StringBuilder(Printer.title(run)
                        + (run.has("y_to") ? "; only y = " + run.integer("y_from") + ".." + run.integer("y_to") : "")
                        + "\n")
                .append(Printer.entry(
                        "measured",
                        run.flag("mixed")
                                ? Numbers.rateAndPower(run.real("leftover")) + " wrong bits on average, 95% interval "
                                        + interval(run)
                                : "WARNING: the chains have not mixed, so do not quote this: "
                                        + Numbers.rateAndPower(run.real("leftover"))))
                .append(Printer.entry("model", Numbers.rateAndPower(run.real("model_leftover"))));
        if (run.flag("mixed")) {
            text.append(Printer.entry("margin", margin(run)));
        }
        List<Fields> chains = store.read(Table.VERIFIED_DFR, run.runId());
        for (BitClass kind : BitClass.ALL) {
            List<Fields> own = chains.stream()
                    .filter(chain -> chain.text("class").equals(kind.digits()))
                    .toList();
            List<Fields> unmixed =
                    own.stream().filter(chain -> !chain.flag("mixed")).toList();
            text.append(Printer.entry(
                    "class " + kind.digits(),
                    Numbers.format(
                            "%-23s %s%s%s",
                            Numbers.rateAndPower(leftover(own)),
                            MEANINGS.get(kind.index()),
                            kind.digits().equals(run.text("dominant_class")) ? ": the main cause" : "",
                            !unmixed.isEmpty() && leftover(unmixed) >= ROUGH * leftover(own) ? " (rough)" : "")));
        }
        return text.append(Printer.entry(
                        "bands",
                        run.integer("bands") + " of y"
                                + (run.real("skipped_model_leftover") > 0
                                        ? "; skipped those that the model puts 10 bits under the total, "
                                                + Numbers.rateAndPower(run.real("skipped_model_leftover")) + " in all"
                                        : "")))
                .append(Printer.entry(
                        "ensemble", "measured on random regular matrices; the leftover bounds the DFR from above"))
                .append(Printer.weakKeys())
                .append(Printer.runEntry(run))
                .toString();
    }

    private static double leftover(List<Fields> chains) {
        return chains.stream().mapToDouble(chain -> chain.real("leftover")).sum();
    }

    private static String interval(Fields run) {
        return Numbers.format("2^%.2f to 2^%.2f", Numbers.log2(run.real("ci_low")), Numbers.log2(run.real("ci_high")));
    }

    private static String margin(Fields run) {
        return Numbers.format(
                "the measurement is %.2f bits %s the model%s",
                Math.abs(run.real("margin_bits")),
                run.flag("above_model") ? "ABOVE" : "below",
                run.real("ci_low") <= run.real("model_leftover") && run.real("model_leftover") <= run.real("ci_high")
                        ? ", which lies within the interval"
                        : "");
    }

    @Override
    public String heading() {
        return Numbers.format("%-23s %-23s %s", "leftover (regular codes)", "95% interval", "class, margin");
    }

    @Override
    public String line(Fields run) {
        return Numbers.format(
                "%-24s %-23s %s",
                Numbers.rateAndPower(run.real("leftover")),
                run.flag("mixed") ? interval(run) : "WARNING: not mixed",
                run.flag("mixed") ? run.text("dominant_class") + ", " + margin(run) : "");
    }
}
