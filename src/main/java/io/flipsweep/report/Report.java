package io.flipsweep.report;

import io.flipsweep.result.LadderResult;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.store.Store;
import io.flipsweep.text.Numbers;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One HTML page of everything in a results folder. It loads nothing, so it works offline. */
public final class Report {
    /** The codes that get plots of their own; a sweep of hundreds would bury the page. */
    private static final int DETAILED_CODES = 8;

    private Report() {}

    public static String html(Store store, String title) {
        List<Outcome> outcomes = Outcome.readAll(store);
        Collection<List<Outcome>> codes = Curves.group(outcomes, outcome -> outcome.code(List.of("r", "n", "v", "t")));
        // Codes that stand alone come first, then the middle one of each sweep.
        List<CodePlots> detailed = Curves.group(outcomes, outcome -> outcome.code(List.of("n0", "v", "t"))).stream()
                .map(family -> List.copyOf(
                        Curves.group(family, outcome -> outcome.head().r())))
                .sorted(Comparator.comparingInt(List::size))
                .flatMap(family ->
                        codes.size() <= DETAILED_CODES ? family.stream() : Stream.of(family.get(family.size() / 2)))
                .limit(DETAILED_CODES)
                .map(runs -> new CodePlots(store, runs))
                .toList();

        List<Figure> ladders = LadderPlots.of(store, outcomes);
        return Resources.fill(
                Resources.text("report.html"),
                Map.of(
                        "title",
                        Svg.escape(title.isEmpty() ? "flipsweep results" : title),
                        "summary",
                        outcomes.size() + " runs on " + codes.size()
                                + (codes.size() == 1 ? " code." : " codes.")
                                + above(outcomes),
                        "caveat",
                        Svg.escape(String.join(" ", Caveat.WEAK_KEYS)),
                        "curves",
                        figures(Curves.of(outcomes)),
                        "shown",
                        detailed.size() < codes.size()
                                ? "These are " + detailed.size() + " of the " + codes.size()
                                        + " codes; the tables hold them all."
                                : "",
                        "codes",
                        IntStream.range(0, detailed.size())
                                .mapToObj(i -> "<h3 id=\"code-" + i + "\">"
                                        + Svg.escape(detailed.get(i).name()) + "</h3>\n"
                                        + figures(detailed.get(i).figures()))
                                .collect(Collectors.joining()),
                        "contents",
                        IntStream.range(0, detailed.size())
                                .mapToObj(i -> "<li><a href=\"#code-" + i + "\">"
                                        + Svg.escape(detailed.get(i).name()) + "</a></li>")
                                .collect(Collectors.joining()),
                        "ladders",
                        outcomes.stream().noneMatch(outcome -> outcome.row() instanceof LadderResult)
                                ? "<p>None yet: <code>verify --ensemble qc</code> measures them.</p>"
                                : realKeys(outcomes) + figures(ladders),
                        "searches",
                        SearchTables.html(store),
                        "rows",
                        outcomes.stream().map(Report::row).collect(Collectors.joining())));
    }

    /** The ladders' results beside the regular model's, as powers of two. */
    private static String realKeys(List<Outcome> outcomes) {
        StringBuilder rows = new StringBuilder();
        for (Outcome outcome : outcomes) {
            if (outcome.row() instanceof LadderResult run) {
                String preset = run.headline().preset();
                rows.append("<tr>" + cell(preset.isEmpty() ? outcome.code(List.of("r", "n", "v", "t")) : preset)
                        + cell(outcome.decoder())
                        + cell(run.ensemble() + run.keys().suffix() + (run.seed() == 1 ? "" : ", seed " + run.seed()))
                        + bits(run.headline().log2Dfr()) + bits(run.log2DfrLow())
                        + cell(run.largest().cause())
                        + bits(Numbers.log2(run.model().modelDfr())) + "</tr>\n");
            }
        }
        return "<div class=\"scroll\"><table id=\"real-keys\"><thead><tr><th>code<th>decoder<th>keys<th>log2 DFR, lower estimate<th>above, with 95% confidence<th>cause<th>model, regular matrices</tr></thead>\n<tbody>"
                + rows + "</tbody></table></div>\n";
    }

    private static String bits(double log2) {
        return cell(log2, Double.isFinite(log2) ? Numbers.format("%.1f", log2) : "");
    }

    private static String above(List<Outcome> outcomes) {
        List<RunResult> above = outcomes.stream()
                .map(Outcome::row)
                .filter(RunResult::isAboveModel)
                .toList();
        if (above.isEmpty()) {
            return "";
        }
        String text = "Measured above the model: " + above.size() + ", by " + (above.size() > 1 ? "up to " : "")
                + Numbers.excess(
                        above.stream().mapToDouble(RunResult::overModel).max().orElseThrow()) + ".";
        return above.stream().anyMatch(RunResult::isAlarming)
                ? " <strong class=\"above\">" + text + "</strong>"
                : " " + text;
    }

    private static String figures(List<Figure> figures) {
        return figures.stream()
                .map(
                        figure -> "<figure data-name=\""
                                + figure.title()
                                        .replaceAll("[^A-Za-z0-9]+", "-")
                                        .toLowerCase(Locale.ROOT) + "\">"
                                + figure.svg() + "<pre hidden>" + Svg.escape(figure.csv()) + "</pre>"
                                + "<figcaption><button data-save=\"svg\">Save SVG</button> <button data-save=\"csv\">Save CSV</button></figcaption></figure>\n")
                .collect(Collectors.joining("", "<div class=\"figures\">\n", "</div>\n"));
    }

    private static String row(Outcome outcome) {
        RunResult run = outcome.row();
        boolean bound = run.dfr() == 0 && run.ciHigh() > 0;
        double dfr = bound ? run.ciHigh() : run.dfr();
        String less = bound || (run instanceof ModelResult model && model.belowLimit()) ? "< " : "";
        return (run.isAlarming() ? "<tr class=\"above\">" : "<tr>")
                + run.headline().parameters().stream().map(Report::cell).collect(Collectors.joining())
                + cell(outcome.decoder()) + cell(outcome.method())
                + cell(dfr, dfr == 0 && run instanceof LadderResult ? "none found" : less + Numbers.rate(dfr))
                + cell(dfr, dfr > 0 ? less + Numbers.format("%.2f", Numbers.log2(dfr)) : "")
                + cell(
                        run.ciHigh(),
                        run.ciHigh() > 0
                                ? Numbers.rate(run.ciLow()) + " to " + Numbers.rate(run.ciHigh())
                                : run.ciLow() > 0 ? "above " + Numbers.rate(run.ciLow()) : "")
                + cell(run.leftover(), Double.isNaN(run.leftover()) ? "" : Numbers.rate(run.leftover()))
                + (run instanceof SimulationResult trials
                        ? cell(trials.counts().trials()) + cell(trials.counts().failures())
                        : cell(Double.NaN, "").repeat(2))
                + cell(
                        run.headline().seconds(),
                        Numbers.format("%.1f", run.headline().seconds()))
                + cell(outcome.note()) + cell(run.runId()) + "</tr>\n";
    }

    private static String cell(long count) {
        return cell((double) count, Long.toString(count));
    }

    private static String cell(String text) {
        return "<td>" + Svg.escape(text) + "</td>";
    }

    private static String cell(double value, String text) {
        return "<td data-value=\"" + (Double.isNaN(value) ? -1 : value) + "\">" + Svg.escape(text) + "</td>";
    }
}
