package io.flipsweep.math;

import java.util.function.IntToDoubleFunction;

/** Where a function of an index in from..to is least or greatest. A tie goes to the first index. */
public final class Extremes {
    private Extremes() {}

    public static int least(int from, int to, IntToDoubleFunction values) {
        int least = from;
        double lowest = values.applyAsDouble(from);
        for (int index = from + 1; index <= to; index++) {
            double value = values.applyAsDouble(index);
            if (value < lowest) {
                least = index;
                lowest = value;
            }
        }
        return least;
    }

    public static int least(double[] values) {
        return least(0, values.length - 1, index -> values[index]);
    }

    public static int greatest(int from, int to, IntToDoubleFunction values) {
        return least(from, to, index -> -values.applyAsDouble(index));
    }

    public static int greatest(double[] values) {
        return greatest(0, values.length - 1, index -> values[index]);
    }
}
