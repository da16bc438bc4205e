package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Numbers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The DFR that {@code --target} claims, which a measurement can refute and never prove. */
record Claim(double dfr) {
    static final Claim NONE = new Claim(Double.NaN);

    static Claim parse(@Nullable String target) {
        if (target == null) {
            return NONE;
        }
        double rate = Numbers.real("target", target);
        if (!(rate > ModelSpec.LEAST_RATE && rate < 1)) {
            throw new BadInputException("target = " + target + " must be between 2^-800 and 1, such as 2^-128");
        }
        return new Claim(rate);
    }

    private String verdict(RunResult run) {
        return run.ciLow() > dfr ? "refuted" : "not refuted";
    }

    /** The line of a summary. */
    String entry(RunResult run) {
        return Double.isNaN(dfr)
                ? ""
                : Printer.entry(
                        "target",
                        Numbers.format("2^%.2f is %s", Numbers.log2(dfr), verdict(run))
                                + (run.ciLow() > dfr ? "" : ", which does not prove it"));
    }

    /** The end of a line of a table. */
    String suffix(RunResult run) {
        return Double.isNaN(dfr) ? "" : ", " + verdict(run);
    }

    /** The run's fields, with the verdict if there is a claim. */
    Map<String, @Nullable Object> fields(RunResult run) {
        Map<String, @Nullable Object> fields = Rows.values(run);
        if (!Double.isNaN(dfr)) {
            fields.put("target", dfr);
            fields.put("refuted", run.ciLow() > dfr);
            fields.put("verdict", verdict(run));
        }
        return fields;
    }
}
