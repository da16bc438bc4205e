package io.flipsweep.report;

import io.flipsweep.text.Numbers;

/** Builds an SVG picture with a framed plotting area and a legend at its right. All text is escaped here. */
final class Svg {
    static final int LEFT = 68;
    static final int RIGHT = 568;
    static final int TOP = 34;
    static final int BOTTOM = 364;
    static final int LEGEND = RIGHT + 16;

    private static final int LEAST_HEIGHT = 412;

    private final StringBuilder body = new StringBuilder();
    private int legendRows;
    private int legendWidth = 40;

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    static String number(double pixel) {
        return Numbers.format("%.1f", pixel);
    }

    Svg raw(String markup) {
        body.append(markup);
        return this;
    }

    Svg path(String steps, String style) {
        return raw("<path d=\"" + steps + "\" " + style + "/>");
    }

    static String move(double x, double y) {
        return "M" + number(x) + " " + number(y);
    }

    /** Draws the title, the grid and the labels. */
    Svg frame(String title, Axis x, String xLabel, Axis y, String yLabel) {
        raw("<title>" + escape(title) + "</title>");
        text(LEFT, 20, "font-weight=\"bold\"", escape(title));
        for (Axis.Tick tick : x.ticks) {
            path(move(x.at(tick.value()), TOP) + "V" + BOTTOM, "stroke=\"#e3e3e3\"");
            text(x.at(tick.value()), BOTTOM + 17, "text-anchor=\"middle\"", tick.text());
        }
        for (Axis.Tick tick : y.ticks) {
            path(move(LEFT, y.at(tick.value())) + "H" + RIGHT, "stroke=\"#e3e3e3\"");
            text(
                    LEFT - 6,
                    y.at(tick.value()) + 4,
                    "text-anchor=\"end\"",
                    tick.text()
                            + (tick.exponent().isEmpty()
                                    ? ""
                                    : "<tspan dy=\"-5\" font-size=\"10\">" + tick.exponent() + "</tspan>"));
        }
        path(move(LEFT, TOP) + "H" + RIGHT + "V" + BOTTOM + "H" + LEFT + "Z", "fill=\"none\" stroke=\"#222\"");
        text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "text-anchor=\"middle\"", escape(xLabel));
        return text(-(TOP + BOTTOM) / 2.0, 16, "text-anchor=\"middle\" transform=\"rotate(-90)\"", escape(yLabel));
    }

    private Svg text(double x, double y, String style, String markup) {
        return raw("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" " + style + ">" + markup + "</text>");
    }

    /** Adds a label to the legend, and returns the height at which its sample belongs. */
    double legend(String label) {
        double y = TOP + 8 + 17.0 * legendRows++;
        text(LEGEND + 32, y + 4, "font-size=\"12\"", escape(label));
        legendWidth = Math.max(legendWidth, 40 + (int) (6.2 * label.length()));
        return y;
    }

    @Override
    public String toString() {
        int width = Math.max(760, LEGEND + legendWidth);
        int height = Math.max(LEAST_HEIGHT, TOP + 17 * legendRows + 8);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width
                + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#111\">"
                + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>" + body + "</svg>";
    }
}
