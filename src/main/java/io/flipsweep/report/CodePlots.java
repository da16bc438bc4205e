package io.flipsweep.report;

import io.flipsweep.math.ClopperPearson;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.SyndromePmf;
import io.flipsweep.result.WeightPmf;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.threshold.ThresholdTable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The plots of one code: its laws, its thresholds, and its failure rate given y. */
record CodePlots(Store store, List<Outcome> outcomes) {
    /** Laws are drawn down to this, since what a simulation or a reader can check lies above it. */
    private static final double LEAST_PROBABILITY = 1e-9;

    /** A rate from fewer trials is not drawn. */
    private static final int LEAST_TRIALS = 100;

    String name() {
        return outcomes.get(0).code(List.of("r", "n", "v", "t"));
    }

    List<Figure> figures() {
        return Stream.of(
                        syndromeWeight(),
                        weightAfterFirst(),
                        firstThresholds(),
                        secondThresholds(),
                        dfrByY(),
                        overlaps())
                .flatMap(Function.identity())
                .toList();
    }

    private <T> Stream<T> rows(Table<T> table, Outcome outcome) {
        return store.read(table, outcome.row().runId()).stream();
    }

    private Stream<Plot.Point> syndromeLaw(Outcome model) {
        return rows(Table.SYNDROME_PMF, model)
                .filter(row -> row.probability() >= LEAST_PROBABILITY)
                .map(row -> Plot.Point.of(row.y(), row.probability()));
    }

    private static Stream<Plot.Point> law(Stream<WeightPmf> rows) {
        return rows.filter(row -> row.probability() >= LEAST_PROBABILITY)
                .map(row -> Plot.Point.of(row.z(), row.probability()));
    }

    private Stream<Figure> syndromeWeight() {
        Plot plot = new Plot("Syndrome weight: " + name(), "y", "Pr(y)", true);
        outcomes.stream()
                .filter(Outcome::isModel)
                .limit(1)
                .forEach(model -> plot.add("model", "model", Plot.Style.LINE, syndromeLaw(model)));
        for (List<Outcome> same :
                Curves.group(outcomes.stream().filter(Outcome::isPlain).toList(), Outcome::method)) {
            Outcome run = same.get(0);
            plot.add(
                    run.method(),
                    run.method(),
                    Plot.Style.SPECKS,
                    rows(Table.SIMULATED_BY_Y, run)
                            .map(row -> Plot.Point.of(
                                    row.y(),
                                    (double) row.trials()
                                            / (double) ((SimulationResult) run.row())
                                                    .counts()
                                                    .trials())));
        }
        return plot.figure();
    }

    /** One plot for each decoder. With an odd v the even and the odd weights lie on two curves. */
    private Stream<Figure> weightAfterFirst() {
        return Curves.group(outcomes, Outcome::decoder).stream().limit(3).flatMap(same -> {
            Plot plot = new Plot(
                    "Weight after one iteration, " + same.get(0).decoder() + ": " + name(),
                    "z = z0 + z1",
                    "Pr(z)",
                    true);
            plot.breakLinesBeyond(2);
            for (Outcome run : same) {
                List<WeightPmf> rows = rows(Table.WEIGHT1_PMF, run).toList();
                for (String parity : run.isModel() ? List.of("even", "odd") : List.<String>of()) {
                    String label = run.method() + ", z " + parity;
                    plot.add(
                            label,
                            label,
                            run.style(),
                            law(rows.stream().filter(row -> (row.z() % 2 == 0) == parity.equals("even"))));
                }
                plot.add(
                        run.method(),
                        run.method(),
                        Plot.Style.SPECKS,
                        law(run.isModel() ? Stream.empty() : rows.stream()));
            }
            return plot.figure();
        });
    }

    private Stream<Outcome> tables() {
        return outcomes.stream().filter(run -> run.head().policy().equals(run.isModel() ? "optimized" : "learned"));
    }

    private Stream<Figure> firstThresholds() {
        Plot plot = new Plot("First threshold: " + name(), "y", "th1(y)", false);
        tables().forEach(run -> plot.add(
                run.label(),
                run.label(),
                run.isModel() ? run.style() : Plot.Style.DASHED,
                rows(Table.FIRST_THRESHOLDS, run).map(row -> Plot.Point.of(row.y(), row.th1()))));
        return plot.figure();
    }

    /** A table that depends on y is shown at the likeliest y. */
    private Stream<Figure> secondThresholds() {
        return tables().filter(run -> !(run.row() instanceof ModelResult model) || model.tiles() > 1)
                .limit(2)
                .flatMap(run -> {
                    ThresholdTable table = store.thresholds(run.row().runId());
                    int y = rows(Table.SYNDROME_PMF, run)
                            .max(Comparator.comparingDouble(SyndromePmf::probability))
                            .map(SyndromePmf::y)
                            .orElse(0);
                    return Stream.of(0, 1).flatMap(parity -> {
                        List<ThresholdTable.Second> tiles = table.seconds().stream()
                                .filter(tile -> tile.parity() == parity && table.layer(tile.y()) == table.layer(y))
                                .toList();
                        String title = "th2, " + run.decoder() + (table.layers().size() > 1 ? " at y = " + y : "")
                                + ", z0 + z1 " + (parity == 0 ? "even" : "odd") + ": " + name();
                        return tiles.isEmpty() ? Stream.empty() : Stream.of(HeatMap.of(title, tiles, table.tiling()));
                    });
                });
    }

    private Stream<Figure> dfrByY() {
        Plot plot = new Plot("DFR given y: " + name(), "y", "DFR given y", true);
        for (Outcome run : outcomes) {
            if (run.isModel()) {
                // Where most of the figure is dropped mass, it says how deep the sweep went and not how the decoder
                // does.
                plot.add(
                        run.label(),
                        run.decoder(),
                        run.style(),
                        rows(Table.DFR_BY_Y, run)
                                .filter(row -> row.dropped() < row.dfr() / 2 && row.probability() > 1e-7)
                                .map(row -> Plot.Point.of(row.y(), row.dfr())));
            } else if (run.isPlain() && run.row().dfr() > 0) {
                plot.add(
                        run.label(),
                        run.decoder(),
                        Plot.Style.SPECKS,
                        rows(Table.SIMULATED_BY_Y, run)
                                .filter(row -> row.trials() >= LEAST_TRIALS && row.failures() > 0)
                                .map(row -> rate(row.y(), row.failures(), row.trials())));
            }
        }
        outcomes.stream()
                .filter(run -> run.isModel() && run.row().dfr() > LEAST_PROBABILITY)
                .limit(1)
                .forEach(model -> plot.add(
                        "Pr(y)", "Pr(y)", Plot.Style.DASHED, syndromeLaw(model).filter(point -> point.y() > 1e-7)));
        return plot.figure();
    }

    private static Plot.Point rate(int x, long failures, long trials) {
        return new Plot.Point(
                x,
                (double) failures / (double) trials,
                ClopperPearson.lowerBound(failures, trials),
                ClopperPearson.upperBound(failures, trials),
                false,
                false);
    }

    private Stream<Figure> overlaps() {
        Plot plot = new Plot("Failures by overlap with a near-codeword: " + name(), "overlap", "failure rate", true);
        outcomes.forEach(run -> plot.add(
                run.label(),
                run.label(),
                Plot.Style.DOTS,
                rows(Table.SIMULATED_BY_OVERLAP, run).map(row -> rate(row.overlap(), row.failures(), row.trials()))));
        return plot.figure();
    }
}
