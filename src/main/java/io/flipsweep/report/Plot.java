package io.flipsweep.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A plot of lines and points. On a log axis a point of zero is drawn as an upper bound, at the top of its interval. */
final class Plot {
    /** Okabe and Ito's colours, which stay apart for colour-blind readers, and two more. */
    private static final List<String> COLOURS = List.of(
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#7b3294", "#8c6d31",
            "#999999", "#a6d854", "#b2182b");

    private static final String FLAG = "fill=\"none\" stroke=\"#e00000\" stroke-width=\"1.6\"";

    enum Style {
        LINE,
        DASHED,
        DOTTED,
        DOTS,
        SQUARES,
        DIAMONDS,
        CROSSES,
        ARROWS,
        SPECKS,
        DASHES
    }

    /** @param low with high, the interval; NaN for none */
    record Point(double x, double y, double low, double high, boolean aboveModel, boolean alarming) {
        static Point of(double x, double y) {
            return new Point(x, y, Double.NaN, Double.NaN, false, false);
        }
    }

    private record Series(String label, String colour, Style style, List<Point> points) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final boolean log;
    private final List<Series> series = new ArrayList<>();
    private final List<String> hues = new ArrayList<>();
    private double widestGap = Double.POSITIVE_INFINITY;

    Plot(String title, String xLabel, String yLabel, boolean log) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.log = log;
    }

    /** Leaves a gap in a line where the next point is further than this in x. */
    void breakLinesBeyond(double gap) {
        widestGap = gap;
    }

    /** Series with the same hue share a colour. */
    void add(String label, String hue, Style style, Stream<Point> points) {
        List<Point> drawn = points.filter(point -> Double.isFinite(height(point)))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        if (!drawn.isEmpty()) {
            if (!hues.contains(hue)) {
                hues.add(hue);
            }
            series.add(new Series(label, COLOURS.get(hues.indexOf(hue) % COLOURS.size()), style, drawn));
        }
    }

    private boolean isBound(Point point) {
        return log && point.y() == 0;
    }

    private double height(Point point) {
        return isBound(point) ? (point.high() > 0 ? point.high() : Double.NaN) : point.y();
    }

    /** The figure, unless there is nothing to draw. */
    Stream<Figure> figure() {
        List<Point> all = series.stream().flatMap(one -> one.points().stream()).toList();
        if (all.isEmpty()) {
            return Stream.empty();
        }
        DoubleSummaryStatistics xs = all.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = all.stream().mapToDouble(this::height).summaryStatistics();
        Axis x = new Axis(xs.getMin(), xs.getMax(), false, Svg.LEFT, Svg.RIGHT);
        Axis y = new Axis(ys.getMin(), ys.getMax(), log, Svg.BOTTOM, Svg.TOP);
        Svg svg = new Svg().frame(title, x, xLabel, y, yLabel);
        series.forEach(one -> draw(svg, one, x, y));
        if (all.stream().anyMatch(this::isBound)) {
            svg.path(
                    bound(Svg.LEGEND + 13, svg.legend("no failure: upper bound") - 3), "fill=\"none\" stroke=\"#555\"");
        }
        if (all.stream().anyMatch(Point::alarming)) {
            svg.path(circle(Svg.LEGEND + 13, svg.legend("1.5 times the model or more"), 6.5), FLAG);
        }
        return Stream.of(new Figure(title, svg.toString(), csv()));
    }

    private void draw(Svg svg, Series one, Axis x, Axis y) {
        String stroke = "fill=\"none\" stroke=\"" + one.colour() + "\"";
        String fill = "fill=\"" + one.colour() + "\"";
        double key = svg.legend(one.label());
        boolean line = EnumSet.of(Style.LINE, Style.DASHED, Style.DOTTED).contains(one.style());
        if (line && one.points().size() > 1) {
            String dashes = one.style() == Style.LINE
                    ? ""
                    : one.style() == Style.DASHED ? " stroke-dasharray=\"6 4\"" : " stroke-dasharray=\"2 3\"";
            StringBuilder steps = new StringBuilder();
            double last = Double.NaN;
            for (Point point : one.points()) {
                String place = Svg.number(x.at(point.x())) + " " + Svg.number(y.at(point.y()));
                steps.append(point.x() - last <= widestGap ? "L" + place : "M" + place + "m-1 0h2m-1 0");
                last = point.x();
            }
            svg.path(steps + Svg.move(Svg.LEGEND, key) + "h26", stroke + " stroke-width=\"1.6\"" + dashes);
            return;
        }
        StringBuilder marks = new StringBuilder(mark(one.style(), Svg.LEGEND + 13, key));
        StringBuilder bars = new StringBuilder();
        for (Point point : one.points()) {
            double at = x.at(point.x());
            if (isBound(point)) {
                bars.append(bound(at, y.at(point.high())));
                continue;
            }
            marks.append(mark(one.style(), at, y.at(point.y())));
            if (point.high() > point.low() && one.style() != Style.SPECKS) {
                bars.append(Svg.move(at - 3, y.at(point.high())) + "h6m-3 0V"
                        + Svg.number(y.at(Math.max(log ? Double.MIN_VALUE : point.low(), point.low()))) + "m-3 0h6");
            }
            if (point.alarming()) {
                svg.path(circle(at, y.at(point.y()), 6.5), "class=\"above\" " + FLAG);
            }
        }
        svg.path(bars.toString(), stroke).path(marks.toString(), fill);
    }

    private static String mark(Style style, double x, double y) {
        return switch (style) {
            case DOTS -> circle(x, y, 3);
            case SPECKS -> circle(x, y, 1.5);
            case SQUARES -> Svg.move(x - 2.8, y - 2.8) + "h5.6v5.6h-5.6z";
            case DIAMONDS -> Svg.move(x, y - 4.5) + "l4.5 4.5l-4.5 4.5l-4.5 -4.5z";
            case CROSSES -> Svg.move(x - 1.2, y - 6) + "h2.4v4.8h4.8v2.4h-4.8v4.8h-2.4v-4.8h-4.8v-2.4h4.8z";
            case ARROWS -> Svg.move(x, y - 6) + "l5 9h-10z";
            default -> Svg.move(x - 9, y - 0.9) + "h18v1.8h-18z";
        };
    }

    private static String circle(double x, double y, double radius) {
        String arc = "a" + radius + " " + radius + " 0 1 0 ";
        return Svg.move(x - radius, y) + arc + 2 * radius + " 0" + arc + -2 * radius + " 0";
    }

    private static String bound(double x, double y) {
        return Svg.move(x - 4, y) + "h8l-4 7z";
    }

    /** One row for each point. pgfplots picks a series by its number, and reads nan as a gap. */
    private String csv() {
        StringBuilder text = new StringBuilder("series,x,y,low,high,above_model,label\n");
        for (int index = 0; index < series.size(); index++) {
            String label = StringEscapeUtils.escapeCsv(series.get(index).label().replace(",", ";"));
            for (Point point : series.get(index).points()) {
                text.append(DoubleStream.of(
                                index, point.x(), point.y(), point.low(), point.high(), point.aboveModel() ? 1 : 0)
                        .mapToObj(value -> Double.isNaN(value)
                                ? "nan"
                                : value == (long) value ? Long.toString((long) value) : Double.toString(value))
                        .collect(Collectors.joining(",", "", "," + label + "\n")));
            }
        }
        return text.toString();
    }
}
