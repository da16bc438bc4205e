package io.flipsweep.rare.anneal;

/**
 * How an ensemble differs from the true one.
 *
 * @param pull a syndrome of weight y is favoured by exp(−pull·y)
 * @param crowding the log of the factor on the number of correct columns
 * @param sharpness 1 for thresholds that rise evenly with the syndrome weight; they tend to the true steps as it grows
 */
record Tilt(double pull, double crowding, double sharpness) {}
