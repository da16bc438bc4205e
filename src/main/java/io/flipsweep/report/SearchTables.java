package io.flipsweep.report;

import io.flipsweep.result.DesignResult;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.TuneResult;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report's tables of tuned decoders and of designs. */
final class SearchTables {
    private SearchTables() {}

    static String html(Store store) {
        List<DesignResult> designs = store.read(Table.DESIGNS);
        List<TuneResult> tuned = store.read(Table.TUNED_RUNS);
        if (designs.isEmpty() && tuned.isEmpty()) {
            return "<p>None yet: <code>tune</code> and <code>design --ensemble qc</code> make them.</p>";
        }
        return table(
                        "designs",
                        List.of(
                                "code",
                                "decoder",
                                "keys",
                                "log2 target",
                                "wrong bits corrected for certain",
                                "log2 DFR by cause"),
                        designs.stream()
                                .map(run -> List.of(
                                        code(run),
                                        decoder(run, run.iterations()),
                                        keys(run, run.keyFilter(), run.keysKept()),
                                        bits(Numbers.log2(run.target())),
                                        Integer.toString(run.correctedBits()),
                                        causes(store, run)))
                                .toList())
                + table(
                        "tuned",
                        List.of(
                                "code",
                                "decoder",
                                "keys",
                                "log2 DFR by cause, on new seeds",
                                "the search's figures, winner first"),
                        tuned.stream()
                                .map(run -> List.of(
                                        code(run),
                                        decoder(run, run.iterations()),
                                        keys(run, run.keyFilter(), run.keysKept()),
                                        causes(store, run),
                                        neighbours(store, run)))
                                .toList());
    }

    private static String table(String id, List<String> heads, List<List<String>> rows) {
        return rows.isEmpty()
                ? ""
                : "<div class=\"scroll\"><table id=\"" + id + "\"><thead>" + row("<th>", heads) + "</thead>\n<tbody>"
                        + rows.stream().map(cells -> row("<td>", cells)).collect(Collectors.joining())
                        + "</tbody></table></div>\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> tag + Svg.escape(cell).replace("\n", "<br>"))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String code(RunResult run) {
        Headline head = run.headline();
        return Numbers.format("r = %d, n = %d, v = %d, t = %d", head.r(), head.n(), head.v(), head.t());
    }

    private static String decoder(RunResult run, int iterations) {
        return run.headline().policy() + "\n" + iterations + " iterations";
    }

    private static String keys(RunResult run, @Nullable String filter, double kept) {
        return run.ensemble() + (filter == null ? "" : Numbers.format("\n%s keeps %.3g%%", filter, 100 * kept));
    }

    private static String causes(Store store, RunResult run) {
        return store.read(Table.CAUSE_FIGURES, run.runId()).stream()
                .map(one ->
                        one.cause() + ": " + bits(one.log2Dfr()) + " (" + one.figure() + ", " + one.ensemble() + ")")
                .collect(Collectors.joining("\n"));
    }

    private static String neighbours(Store store, RunResult run) {
        List<TunedCandidate> all = store.read(Table.TUNED_CANDIDATES, run.runId());
        return Stream.of(TunedCandidate.WINNER, TunedCandidate.NEIGHBOUR)
                .flatMap(role -> all.stream().filter(one -> one.role().equals(role)))
                .map(one -> one.policy() + ": " + bits(one.log2Dfr()) + " (" + one.figure() + ")")
                .collect(Collectors.joining("\n"));
    }

    private static String bits(double log2) {
        return Double.isFinite(log2) ? Numbers.format("%.1f", log2) : "none found";
    }
}
