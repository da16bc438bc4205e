package io.flipsweep.rare.regular;

import java.io.Serializable;

/**
 * The log weights of a waterfall's chain by place, on an even grid. Beyond either end they stay as they are.
 *
 * @param start the place of the first
 * @param typical the mean place of typical states
 * @param peak the place up to which the failures lie, which a trip must reach
 */
public record Profile(double start, double[] weights, double typical, double peak) implements Serializable {
    static final int STEPS_PER_PLACE = 4;

    double at(double place) {
        double steps = Math.max(0, (place - start) * STEPS_PER_PLACE);
        int step = (int) steps;
        return step + 1 >= weights.length
                ? weights[weights.length - 1]
                : weights[step] + (steps - step) * (weights[step + 1] - weights[step]);
    }

    double end() {
        return start + (weights.length - 1.0) / STEPS_PER_PLACE;
    }
}
