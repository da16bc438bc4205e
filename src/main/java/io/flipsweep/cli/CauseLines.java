package io.flipsweep.cli;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.tune.Confirmation;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Rows;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fresh measurement of a tuned or designed decoder, as lines of a summary and as JSON. */
record CauseLines(List<CauseFigure> figures) {
    static CauseLines of(Store store, RunResult run) {
        return new CauseLines(store.read(Table.CAUSE_FIGURES, run.runId()));
    }

    static String power(double log2) {
        return Double.isFinite(log2) ? Numbers.format("2^%.2f", log2) : "none";
    }

    /** A design's table also has the margins. */
    String table(boolean margins) {
        StringBuilder text = new StringBuilder(line("cause", "DFR", margins ? "margin" : "", "what it is"));
        figures.forEach(one -> text.append(line(
                one.cause(),
                power(one.log2Dfr()),
                Double.isFinite(one.marginBits()) ? Numbers.format("%.1f bits", one.marginBits()) : "",
                kind(one))));
        return text.toString();
    }

    private static String line(String cause, String dfr, String margin, String kind) {
        return Numbers.format("  %-14s %10s %11s  %s\n", cause, dfr, margin, kind);
    }

    private static String kind(CauseFigure one) {
        String where = one.ensemble().equals(Names.of(Ensemble.REGULAR))
                ? "on random regular matrices"
                : one.ensemble().equals(Names.of(Ensemble.QC)) ? "on quasi-cyclic keys" : "on the given matrix";
        if (!Double.isFinite(one.log2Dfr())) {
            return one.cause().equals(Confirmation.PLANTED)
                    ? "plain trials of planted pairs found no more"
                    : "no failure was found, which bounds nothing";
        }
        return switch (one.figure()) {
            case CauseFigure.UNMIXED -> "chains " + where + " that have not mixed: do not quote";
            case CauseFigure.MEASUREMENT ->
                (one.cause().equals(Confirmation.ALL_CAUSES) ? "plain trials " : "measured ") + where;
            default -> one.figure() + " " + where;
        };
    }

    List<Map<String, @Nullable Object>> fields() {
        return figures.stream().map(Rows::values).toList();
    }
}
