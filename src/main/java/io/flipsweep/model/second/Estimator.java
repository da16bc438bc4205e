package io.flipsweep.model.second;

import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.simd.DoubleKernels;

/** The ways to get the laws of the counters. Each is one {@link SecondIteration}. */
public enum Estimator {
    TIGHT,
    PAPER,
    MARGINAL,
    REGULAR;

    public SecondIteration create(ModelSpec spec, DoubleKernels kernels) {
        return switch (this) {
            case TIGHT -> new TightEstimator(spec.code().v(), kernels);
            case PAPER -> new PaperEstimator(spec, kernels);
            case MARGINAL -> new MarginalEstimator(spec.code().v());
            case REGULAR -> new RegularEstimator(spec, kernels);
        };
    }

    /** Whether the law of (z0, z1) is needed. */
    public boolean usesChain() {
        return this != MARGINAL;
    }
}
