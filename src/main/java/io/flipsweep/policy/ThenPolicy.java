package io.flipsweep.policy;

/** Two iterations of another policy, and then a constant threshold. */
public record ThenPolicy(ThresholdPolicy first, int last) implements ThresholdPolicy {
    public static final int ITERATIONS = 3;

    @Override
    public String name() {
        return first.name() + " then " + last;
    }

    @Override
    public String identity() {
        return first.identity() + " then " + last;
    }

    @Override
    public int defaultIterations() {
        return ITERATIONS;
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return iteration < ITERATIONS ? first.threshold(iteration, v, y, z0, z1) : last;
    }

    @Override
    public boolean tellsChecksApart() {
        return first.tellsChecksApart();
    }
}
