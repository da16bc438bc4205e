package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.threshold.Thresholds;

/** Black-Gray-Flip, of BIKE's rounds 3 and 4: T = max(floor(a·S + b), least). The level goes by v. */
public record BgfPolicy(double a, double b, int least) implements Policy {
    /** Bits whose first counter is within this of T are gray. */
    public static final int GRAY_GAP = 3;

    public static BgfPolicy of(int v) {
        return switch (v) {
            case 71 -> new BgfPolicy(0.0069722, 13.530, 36);
            case 103 -> new BgfPolicy(0.005265, 15.2588, 52);
            case 137 -> new BgfPolicy(0.00402312, 17.8785, 69);
            default -> throw new BadInputException("bgf is defined for v = 71, 103 and 137, not for v = " + v);
        };
    }

    @Override
    public String name() {
        return "bgf";
    }

    @Override
    public int defaultIterations() {
        return 5;
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return Math.max(least, (int) (a * (z0 + z1) + b));
    }

    @Override
    public boolean blackGray() {
        return true;
    }

    @Override
    public Thresholds rule(int v) {
        throw new BadInputException("the model does not cover bgf's black and gray passes: use simulate");
    }
}
