package io.flipsweep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** One axis of a plot: its range, its ticks, and the map from values to pixels. */
final class Axis {
    /** A mark on the axis; the exponent is "" on a linear axis. */
    record Tick(double value, String text, String exponent) {}

    /** Rates that go below this are marked in powers of two, as cryptographers quote them. */
    private static final double DEEP = 1e-15;

    final List<Tick> ticks = new ArrayList<>();
    private final boolean log;
    private final double low;
    private final double high;
    private final double start;
    private final double end;

    /** Covers least..most with the pixels from start to end. */
    Axis(double least, double most, boolean log, double start, double end) {
        this.log = log;
        this.start = start;
        this.end = end;
        if (log) {
            int base = least < DEEP ? 2 : 10;
            double from = Math.log(least) / Math.log(base);
            double to = Math.log(most) / Math.log(base);
            int step = base == 2
                    ? Math.max(2, Integer.highestOneBit((int) ((to - from) / 5) + 1))
                    : 1 + (int) ((to - from) / 10);
            int first = step * (int) Math.floor(from / step - 0.02);
            int last = Math.max(first + step, step * (int) Math.ceil(to / step - 1e-9));
            for (int power = first; power <= last; power += step) {
                ticks.add(new Tick(
                        Math.pow(base, power),
                        Integer.toString(base),
                        Integer.toString(power).replace('-', '−')));
            }
            low = first * Math.log(base);
            high = last * Math.log(base);
        } else {
            double pad = Math.max(0.5, (most - least) / 40);
            low = least - pad;
            high = most + pad;
            double rough = Math.max(1, (high - low) / 8);
            double decade = Math.pow(10, Math.floor(Math.log10(rough)));
            long step = (long) (decade
                    * DoubleStream.of(1, 2, 5, 10)
                            .filter(factor -> factor * decade >= rough)
                            .findFirst()
                            .orElseThrow());
            for (long value = step * (long) Math.ceil(low / step); value <= high; value += step) {
                ticks.add(new Tick((double) value, Long.toString(value), ""));
            }
        }
    }

    /** The pixel of a value, kept within the axis. */
    double at(double value) {
        double share = ((log ? Math.log(value) : value) - low) / (high - low);
        return start + Math.max(0, Math.min(1, share)) * (end - start);
    }
}
