package io.flipsweep.cli;

import io.flipsweep.result.DesignResult;
import io.flipsweep.result.Headline;
import io.flipsweep.store.Rows;
import io.flipsweep.store.Store;
import io.flipsweep.text.Numbers;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.primes.Primes;
import org.jspecify.annotations.Nullable;

/** How a person is shown a design for quasi-cyclic keys: its margins, what is proved of it, and the next commands. */
record DesignSummary(Store store, String out) implements Printer.Summary<DesignResult> {
    /** A check has so many times the design's decodes. */
    private static final int CHECK = 4;

    @Override
    public String full(DesignResult run) {
        Headline head = run.headline();
        String flags = ShellWords.join(
                        "--r",
                        head.r(),
                        "--n0",
                        head.n() / head.r(),
                        "--v",
                        head.v(),
                        "--t",
                        head.t(),
                        "--policy",
                        head.policy(),
                        "--iterations",
                        run.iterations(),
                        "--ensemble",
                        run.ensemble())
                + (run.keyFilter() == null ? "" : " --key-filter " + run.keyFilter())
                + (out.equals(Verb.USUAL_FOLDER) ? "" : " " + ShellWords.join("--out", out));
        return Printer.title(run) + ", at most " + run.iterations() + " iterations\n"
                + Printer.entry(
                        "target",
                        Numbers.rateAndPower(run.target()) + ", for the mean over the quasi-cyclic keys that are kept")
                + Printer.entry(
                        "filter",
                        run.keyFilter() == null
                                ? "none, since none keeps enough keys"
                                : run.keyFilter() + Numbers.format(" keeps %.3g%% of all keys", 100 * run.keysKept()))
                + CauseLines.of(store, run).table(true)
                + (run.previousR() == null
                        ? ""
                        : Printer.entry(
                                "before it",
                                "r = " + run.previousR() + " misses, by the cause " + run.previousCause() + " at "
                                        + CauseLines.power(Numbers.log2(run.previousDfr()))
                                        + (run.previousDfr() > run.target()
                                                ? ""
                                                : ", with the allowance for its noise")))
                + Printer.entry(
                        "proved",
                        run.correctedBits() == 0
                                ? "nothing"
                                : "on every kept key, the last iteration corrects any " + run.correctedBits()
                                        + " wrong bits or fewer")
                + Printer.entry(
                        "not proved",
                        "the DFR: the waterfall is about regular matrices, and a ladder sees only the failures that it looks for")
                + (Primes.isPrime(head.r())
                        ? ""
                        : Printer.entry(
                                "warning",
                                "r is not prime, and weak keys along a distance that shares a factor with it are left out: add --prime"))
                + Printer.entry(
                        "check it",
                        "flipsweep verify " + flags + " "
                                + ShellWords.join(
                                        "--seed",
                                        run.seed() + 1,
                                        "--decodes",
                                        CHECK * run.decodes(),
                                        "--target",
                                        Numbers.format("%.4g", run.target())))
                + Printer.entry("its header", "flipsweep export " + flags + " --format c")
                + Printer.runEntry(run, null);
    }

    @Override
    public String heading() {
        return Numbers.format("%-16s %-10s %s", "filter", "DFR (qc)", "its largest figure");
    }

    @Override
    public String line(DesignResult run) {
        return Numbers.format(
                "%-16s %-10s %s, %s",
                Objects.requireNonNullElse(run.keyFilter(), "none"),
                CauseLines.power(run.headline().log2Dfr()),
                run.cause(),
                run.figure());
    }

    @Override
    public Map<String, @Nullable Object> fields(DesignResult run) {
        Map<String, @Nullable Object> fields = Rows.values(run);
        fields.put("causes", CauseLines.of(store, run).fields());
        return fields;
    }
}
