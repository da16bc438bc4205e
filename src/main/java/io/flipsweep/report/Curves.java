package io.flipsweep.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plots of the failure rate across codes. */
final class Curves {
    private static final List<String> PARAMETERS = List.of("r", "v", "t", "n0");

    private Curves() {}

    static <K> Collection<List<Outcome>> group(List<Outcome> outcomes, Function<Outcome, K> key) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static List<String> without(String... names) {
        return PARAMETERS.stream()
                .filter(name -> !List.of(names).contains(name))
                .toList();
    }

    /** A curve for each set of runs that differ in r alone, or failing that in t or in v; then the runs on no curve. */
    static List<Figure> of(List<Outcome> outcomes) {
        List<Figure> figures = new ArrayList<>();
        List<Outcome> rest = outcomes;
        for (String axis : List.of("r", "t", "v")) {
            Map<Boolean, List<List<Outcome>>> families = group(rest, outcome -> outcome.code(without(axis))).stream()
                    .collect(Collectors.partitioningBy(family ->
                            group(family, outcome -> outcome.parameter(axis)).size() > 1));
            List<List<Outcome>> curves = requireNonNull(families.get(true));
            if (axis.equals("r")) {
                Stream.of("v", "t").flatMap(varied -> overviews(curves, varied)).forEach(figures::add);
            }
            curves.stream().flatMap(family -> family(family, axis)).forEach(figures::add);
            rest = requireNonNull(families.get(false)).stream()
                    .flatMap(List::stream)
                    .toList();
        }
        Plot single = new Plot("Single codes", "r", "DFR", true);
        group(rest, Outcome::label)
                .forEach(series -> single.add(
                        series.get(0).label(),
                        series.get(0).hue(),
                        series.get(0).isModel()
                                ? Plot.Style.DASHES
                                : series.get(0).style(),
                        series.stream().map(outcome -> outcome.point("r", false))));
        single.figure().forEach(figures::add);
        return figures;
    }

    /** Several curves in one plot, as the paper has them: the model beside simulation, and beside majority. */
    private static Stream<Figure> overviews(List<List<Outcome>> curves, String varied) {
        List<Outcome> all = curves.stream().flatMap(List::stream).toList();
        return group(all, outcome -> outcome.code(without("r", varied))).stream()
                .filter(set -> group(set, outcome -> outcome.parameter(varied)).size() > 1)
                .flatMap(set -> Stream.concat(
                        overview(
                                set,
                                varied,
                                "Model and simulation",
                                outcome -> outcome.decoder().equals("optimized") && !outcome.isModel()),
                        overview(
                                set,
                                varied,
                                "Optimised and majority thresholds",
                                outcome -> outcome.decoder().equals("majority") && outcome.isModel())));
    }

    private static Stream<Figure> overview(List<Outcome> set, String varied, String title, Predicate<Outcome> beside) {
        if (set.stream().noneMatch(beside)) {
            return Stream.empty();
        }
        Plot plot = new Plot(
                title + ": " + set.get(0).code(without("r", varied)),
                "code length n",
                "DFR after two iterations",
                true);
        List<Outcome> shown = set.stream()
                .filter(beside.or(outcome -> outcome.label().equals("optimized: model")))
                .toList();
        for (List<Outcome> series : group(shown, outcome -> outcome.code(List.of(varied)) + outcome.label())) {
            Outcome first = series.get(0);
            boolean majority = first.decoder().equals("majority");
            String hue = first.code(List.of(varied));
            plot.add(
                    hue + ": " + (majority ? "majority" : first.method()),
                    hue,
                    majority ? Plot.Style.DASHED : first.style(),
                    series.stream().map(outcome -> outcome.point("n", false)));
        }
        return plot.figure();
    }

    /** The DFR of one family; and its leftover too, where that says more because a decoder mostly fails. */
    private static Stream<Figure> family(List<Outcome> family, String axis) {
        boolean saturated = group(family, Outcome::label).stream()
                .anyMatch(series -> series.size() > 1
                        && series.stream().allMatch(outcome -> outcome.row().dfr() > 0.5));
        return Stream.of(false, true).filter(leftover -> !leftover || saturated).flatMap(leftover -> {
            String quantity = leftover ? "Mean wrong bits" : "DFR";
            Plot plot = new Plot(quantity + ": " + family.get(0).code(without(axis)), axis, quantity, true);
            group(family, Outcome::label)
                    .forEach(series -> plot.add(
                            series.get(0).label(),
                            series.get(0).hue(),
                            series.get(0).style(),
                            series.stream().map(outcome -> outcome.point(axis, leftover))));
            if (axis.equals("r") && !leftover) {
                Extrapolation.addTo(plot, family);
            }
            return plot.figure();
        });
    }
}
