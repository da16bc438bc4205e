package io.flipsweep.rare.anneal;

import java.io.Serializable;

/**
 * One walk from the anchor to the true ensemble and back.
 *
 * @param steps of each way
 * @param bulk the columns of a state on the way out, on average and over t, which the time of a step follows
 * @param failing the share of plain trials that failed at the anchor
 * @param forward the log of an unbiased estimate of the ratio of the two ends' chances of failure; mostly too low
 * @param backward the same from the way back, whose inverse is unbiased; mostly too high
 * @param correction the mean of the {@link Corrections} at the far end, with 0 for the states of the other {@link Side}
 * @param stubborn its part from failures of few stubborn bits
 * @param hopeless its part from failures that were not followed to their end
 * @param leftover the mean of its product with the wrong bits that the others leave
 */
public record RoundTrip(
        long steps,
        double bulk,
        double failing,
        double forward,
        double backward,
        double correction,
        double stubborn,
        double hopeless,
        double leftover)
        implements Serializable {}
