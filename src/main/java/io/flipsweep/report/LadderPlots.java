package io.flipsweep.report;

import io.flipsweep.result.LadderLevel;
import io.flipsweep.result.LadderResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** For each measurement by ladders, every cause's share of the DFR against its level. */
final class LadderPlots {
    private static final int MOST = 12;

    /** Shares further than this under the largest are left out, in bits, unless they are a ladder's own largest. */
    private static final double DEPTH = 60;

    private LadderPlots() {}

    static List<Figure> of(Store store, List<Outcome> outcomes) {
        return outcomes.stream()
                .filter(outcome -> outcome.row() instanceof LadderResult)
                .limit(MOST)
                .flatMap(outcome -> {
                    LadderResult run = (LadderResult) outcome.row();
                    Plot plot = new Plot(
                            outcome.hue() + (run.seed() == 1 ? "" : ", seed " + run.seed()) + ": "
                                    + outcome.code(List.of("r", "v", "t")),
                            "level",
                            "share of the DFR, a lower estimate",
                            true);
                    store.read(Table.LADDER_LEVELS, run.runId()).stream()
                            .filter(level -> Double.isFinite(level.log2Share()))
                            .collect(Collectors.groupingBy(
                                    level ->
                                            level.cause() + (level.planted() == null ? "" : ", U = " + level.planted()),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .forEach((label, levels) -> {
                                double peak = levels.stream()
                                        .mapToDouble(LadderLevel::log2Share)
                                        .max()
                                        .orElseThrow();
                                double least =
                                        Math.max(-1000, Math.min(run.headline().log2Dfr() - DEPTH, peak - DEPTH / 4));
                                plot.add(
                                        label,
                                        label,
                                        levels.get(0).planted() == null ? Plot.Style.LINE : Plot.Style.DASHED,
                                        levels.stream()
                                                .filter(level -> level.log2Share() > least)
                                                .map(level ->
                                                        Plot.Point.of(level.level(), Math.pow(2, level.log2Share()))));
                            });
                    return plot.figure();
                })
                .toList();
    }
}
