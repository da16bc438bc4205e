package io.flipsweep.cli;

import io.flipsweep.job.tune.Confirmation;
import io.flipsweep.result.KeyColumns;
import io.flipsweep.result.TuneResult;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.store.Rows;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a person is shown the winner of {@code tune}. */
record TuneSummary(Store store) implements Printer.Summary<TuneResult> {
    private List<TunedCandidate> withRole(TuneResult run, String... roles) {
        return store.read(Table.TUNED_CANDIDATES, run.runId()).stream()
                .filter(one -> List.of(roles).contains(one.role()))
                .sorted(Comparator.comparing((TunedCandidate one) -> !one.role().equals(TunedCandidate.WINNER))
                        .thenComparingDouble(
                                one -> Double.isNaN(one.log2Dfr()) ? Double.NEGATIVE_INFINITY : one.log2Dfr()))
                .toList();
    }

    @Override
    public String full(TuneResult run) {
        StringBuilder text = new StringBuilder(Printer.title(run) + ", at most " + run.iterations() + " iterations\n")
                .append(Printer.entry(
                        "use it as",
                        ShellWords.join("--policy", run.headline().policy(), "--iterations", run.iterations())
                                + (run.keyFilter() == null ? "" : " --key-filter " + run.keyFilter())))
                .append(Printer.entry(
                        "search",
                        run.candidates() + " of the family " + run.family() + ", from " + run.start() + "; "
                                + (run.converged()
                                        ? "no neighbour is better"
                                        : "it ran out of --candidates or --trials, so a neighbour may be better")))
                .append(KeyOptions.describe(
                        new KeyColumns(null, run.keyFilter(), run.keysKept(), Double.NaN, Double.NaN), false))
                .append("  the search's figures for the winner and its neighbours, which are not ones to quote:\n");
        for (TunedCandidate one : withRole(run, TunedCandidate.WINNER, TunedCandidate.NEIGHBOUR)) {
            text.append(Numbers.format(
                    "    %-36s %10s  %s\n",
                    one.policy(),
                    CauseLines.power(one.log2Dfr()),
                    one.trials() != null
                            ? one.failures() + " failures in " + one.trials() + " trials"
                            : one.figure() + part("waterfall", one.log2Waterfall()) + part("floor", one.log2Floor())));
        }
        return text.append("  the winner, measured on new seeds:\n")
                .append(CauseLines.of(store, run).table(false))
                .append(Printer.entry(
                        "DFR",
                        run.dfr() == 0
                                ? "no failure was found, so there is no estimate"
                                : Numbers.rateAndPower(run.dfr()) + ", " + verdict(run)))
                .append(run.seesWeakKeys() ? "" : Printer.weakKeys())
                .append(Printer.runEntry(run, null))
                .toString();
    }

    private static String part(String name, double log2) {
        return Double.isFinite(log2) ? Numbers.format(", %s %.1f", name, log2) : "";
    }

    private static String verdict(TuneResult run) {
        return run.figure()
                + (run.cause().equals(Confirmation.ALL_CAUSES) ? ", by plain trials" : ", by the cause " + run.cause());
    }

    @Override
    public String heading() {
        return Numbers.format("%-10s %-8s %-10s %s", "iterations", "ensemble", "DFR", "what it is");
    }

    @Override
    public String line(TuneResult run) {
        return Numbers.format(
                "%-10d %-8s %-10s %s",
                run.iterations(),
                run.ensemble(),
                CauseLines.power(run.headline().log2Dfr()),
                verdict(run));
    }

    @Override
    public Map<String, @Nullable Object> fields(TuneResult run) {
        Map<String, @Nullable Object> fields = Rows.values(run);
        fields.put("causes", CauseLines.of(store, run).fields());
        fields.put(
                "neighbours",
                withRole(run, TunedCandidate.NEIGHBOUR).stream()
                        .map(Rows::values)
                        .toList());
        return fields;
    }
}
