package io.flipsweep.report;

import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.VerifyResult;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The usual guess at a DFR that trials cannot reach: the straight line in (r, log DFR) through the two largest r at which
 * they saw enough failures. It is drawn only beside a measurement that can contradict it.
 */
final class Extrapolation {
    private static final int LEAST_FAILURES = 10;

    private Extrapolation() {}

    /** Adds a line for each series of plain trials in a family along r. */
    static void addTo(Plot plot, List<Outcome> family) {
        for (List<Outcome> series : Curves.group(family, Outcome::label)) {
            List<Outcome> counted = series.stream()
                    .filter(one -> one.isPlain()
                            && one.row() instanceof SimulationResult run
                            && run.counts().failures() >= LEAST_FAILURES)
                    .sorted(Comparator.comparingInt(one -> -one.head().r()))
                    .toList();
            List<Outcome> deep = family.stream()
                    .filter(one -> one.hue().equals(series.get(0).hue())
                            && one.row() instanceof VerifyResult run
                            && run.isDfr())
                    .toList();
            if (counted.size() < 2 || deep.isEmpty()) {
                continue;
            }
            Outcome last = counted.get(0);
            Outcome before = counted.get(1);
            double slope = Math.log(last.row().dfr() / before.row().dfr())
                    / (last.head().r() - before.head().r());
            int end = deep.stream().mapToInt(one -> one.head().r()).max().orElseThrow();
            if (slope < 0 && end > last.head().r()) {
                plot.add(
                        last.decoder() + ": extrapolated",
                        last.hue(),
                        Plot.Style.DASHED,
                        Stream.of(before.head().r(), end)
                                .map(r -> Plot.Point.of(
                                        r,
                                        Math.max(
                                                Double.MIN_NORMAL,
                                                last.row().dfr()
                                                        * Math.exp(slope
                                                                * (r
                                                                        - last.head()
                                                                                .r()))))));
            }
        }
    }
}
