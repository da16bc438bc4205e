package io.flipsweep.rare.anneal;

import java.io.Serializable;

/**
 * A tilted ensemble in which plain trials often fail. On the way from it to the true one the tilt falls evenly,
 * and then the thresholds' ramps narrow to steps.
 */
public record Anchor(double pull, double crowding) implements Serializable {
    /** The share of the way that takes the tilt off. */
    private static final double UNTILTING = 0.9;

    /** At the end, a decision that is not the true one is rare even beside a step. */
    private static final double SHARPEST = 400;

    public boolean pullsHeavy() {
        return pull < 0;
    }

    /** @param way from 0 at the anchor to 1 */
    Tilt at(double way) {
        double left = Math.max(0, 1 - way / UNTILTING);
        return new Tilt(
                pull * left, crowding * left, Math.pow(SHARPEST, Math.max(0, way - UNTILTING) / (1 - UNTILTING)));
    }
}
