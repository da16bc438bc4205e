package io.flipsweep.model.second;

import io.flipsweep.simd.DoubleKernels;
import java.io.Serializable;

/** A way to get the laws of the counters. {@link Estimators} lists them. */
public interface Estimator extends Serializable {
    /** The name as {@code --estimator} takes it. Run ids hold it in capitals. */
    String name();

    /** Makes its account of the second iteration; if exact, every cell gets the tagged chains of Appendix C. */
    SecondIteration create(int v, boolean exact, DoubleKernels kernels);

    /** The multiply-adds that the costs of one tile take, roughly. */
    double tileWork(double v, double wrongBits);

    /** Whether the law of (z0, z1) is needed. */
    default boolean usesChain() {
        return true;
    }

    /** Whether the counters' laws come from the chain of a cell and its neighbours, and not from independent checks. */
    default boolean readsLawsOffChain() {
        return false;
    }

    /** Whether the figure is meant to err high. */
    default boolean conservative() {
        return true;
    }

    default boolean allowsExact() {
        return false;
    }

    /** Whether a cell gets the tagged chains. */
    default boolean tags(boolean exact, double wrongBits) {
        return false;
    }

    /** Whether its cost grows so fast that it serves small codes alone. It then evaluates no block of tiles. */
    default boolean smallCodesOnly() {
        return false;
    }

    /** The DFR that it will probably find, given the marginal estimator's. */
    default double guess(double marginalRate, int v) {
        return marginalRate;
    }

    /** The estimator of the majority baseline beside its figure. */
    default Estimator baseline() {
        return this;
    }
}
