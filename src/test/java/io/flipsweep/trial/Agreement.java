package io.flipsweep.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Statistical assertions. Each is seeded, and would raise a false alarm with a chance under 1e-4 on another seed. */
public final class Agreement {
    /** The two-sided normal quantile of 6e-5. */
    public static final double SIGMAS = 4;

    private Agreement() {}

    /** Two counts of failures come from one rate. */
    public static void assertSameRate(long failures, long trials, double otherFailures, double otherTrials) {
        double pooled = (failures + otherFailures) / (trials + otherTrials);
        double deviation = Math.sqrt(pooled * (1 - pooled) * (1.0 / trials + 1 / otherTrials));
        assertThat((double) failures / trials).isCloseTo(otherFailures / otherTrials, within(SIGMAS * deviation));
    }
}
