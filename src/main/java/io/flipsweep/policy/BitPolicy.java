package io.flipsweep.policy;

import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;

/** A policy that flips single bits. */
public interface BitPolicy extends Policy {
    /** Makes the schedule that runs the policy on one decoder. */
    Schedule steps(Bits bits);

    @Override
    default boolean needsBits() {
        return true;
    }

    @Override
    default Schedule schedule(Passes passes) {
        return steps((Bits) passes);
    }
}
