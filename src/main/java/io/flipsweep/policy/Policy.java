package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.util.Optional;

/** A decoder: which passes it runs, and with which thresholds. */
public interface Policy extends Serializable {
    /** The name as {@code --policy} takes it. */
    String name();

    /** A text that is equal for two policies on one code only if they decide alike. */
    default String identity() {
        return name();
    }

    default int defaultIterations() {
        return 2;
    }

    /** Makes the schedule that runs the policy on one decoder, with all the buffers that it needs. */
    Schedule schedule(Passes passes);

    /** Whether its schedule takes {@link io.flipsweep.decoder.Bits}, and so one trial at a time. */
    default boolean needsBits() {
        return false;
    }

    /** Whether it reads the structure of a circulant key. */
    default boolean needsCirculant() {
        return false;
    }

    /** The DFR by the formula of the decoder's authors, a model that takes checks as independent; NaN if there is none. */
    default double closedForm(CodeChoice code, int iterations) {
        return Double.NaN;
    }

    /** A warning, if the policy's constants were made for another code. */
    default Optional<String> misfit(CodeChoice code) {
        return Optional.empty();
    }

    /** Whether the model covers the first two iterations. */
    default boolean isModelled(int v) {
        try {
            firstTwo(v);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    /** The first two iterations, for the model. */
    default Thresholds firstTwo(int v) {
        throw new BadInputException("the model does not cover " + name() + ": use simulate");
    }

    /** The passes over the counters that so many iterations take. */
    default long passes(int iterations) {
        return iterations;
    }
}
