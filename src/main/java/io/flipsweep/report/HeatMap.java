package io.flipsweep.report;

import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The th2 table of one parity, as coloured tiles. */
final class HeatMap {
    /** Stops of a dark-to-light scale that also reads in grey. */
    private static final int[][] SCALE = {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};

    private static final int LEGEND_ROWS = 18;

    private HeatMap() {}

    /** @param tiles in order of z0, then z1 */
    static Figure of(String title, List<ThresholdTable.Second> tiles, Tiling tiling) {
        IntUnaryOperator next = z -> tiling.corner(tiling.index(z) + 1);
        // Where each tile is one state, only every other z1 has this parity, and it is drawn over its neighbour too.
        IntUnaryOperator above = z -> Math.max(z + 2, next.applyAsInt(z));
        IntSummaryStatistics z0 =
                tiles.stream().mapToInt(ThresholdTable.Second::z0).summaryStatistics();
        IntSummaryStatistics z1 =
                tiles.stream().mapToInt(ThresholdTable.Second::z1).summaryStatistics();
        IntSummaryStatistics th2 =
                tiles.stream().mapToInt(ThresholdTable.Second::th2).summaryStatistics();
        Axis x = new Axis(z0.getMin(), next.applyAsInt(z0.getMax()), false, Svg.LEFT, Svg.RIGHT);
        Axis y = new Axis(z1.getMin(), above.applyAsInt(z1.getMax()), false, Svg.BOTTOM, Svg.TOP);
        Svg svg = new Svg()
                .frame(title, x, "z0: checks that became unsatisfied", y, "z1: checks that stayed unsatisfied");
        Map<Integer, StringBuilder> shapes = new TreeMap<>();
        for (int from = 0, to = 0; from < tiles.size(); from = ++to) {
            ThresholdTable.Second first = tiles.get(from);
            while (to + 1 < tiles.size()
                    && tiles.get(to + 1).z0() == first.z0()
                    && tiles.get(to + 1).th2() == first.th2()
                    && tiles.get(to + 1).z1() <= above.applyAsInt(tiles.get(to).z1())) {
                to++;
            }
            shapes.computeIfAbsent(first.th2(), key -> new StringBuilder())
                    .append(Svg.move(x.at(first.z0()), y.at(first.z1())) + "H"
                            + Svg.number(x.at(next.applyAsInt(first.z0()))) + "V"
                            + Svg.number(y.at(above.applyAsInt(tiles.get(to).z1()))) + "H"
                            + Svg.number(x.at(first.z0())) + "z");
        }
        shapes.forEach(
                (value, steps) -> svg.path(steps.toString(), fill(value, th2) + " shape-rendering=\"crispEdges\""));
        for (int value = th2.getMax();
                value >= th2.getMin();
                value -= 1 + (th2.getMax() - th2.getMin()) / LEGEND_ROWS) {
            svg.path(Svg.move(Svg.LEGEND, svg.legend("th2 = " + value) - 8) + "h26v16h-26z", fill(value, th2));
        }
        return new Figure(
                title,
                svg.toString(),
                tiles.stream()
                        .map(tile -> tile.z0() + "," + tile.z1() + "," + tile.th2() + "\n")
                        .collect(Collectors.joining("", "z0,z1,th2\n", "")));
    }

    private static String fill(int value, IntSummaryStatistics range) {
        double place = (SCALE.length - 1.0) * (value - range.getMin()) / Math.max(1, range.getMax() - range.getMin());
        int stop = Math.min(SCALE.length - 2, (int) place);
        return IntStream.range(0, 3)
                .mapToObj(channel -> Numbers.format(
                        "%02x",
                        Math.round(SCALE[stop][channel]
                                + (place - stop) * (SCALE[stop + 1][channel] - SCALE[stop][channel]))))
                .collect(Collectors.joining("", "fill=\"#", "\""));
    }
}
