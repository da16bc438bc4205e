package io.flipsweep.result;

/**
 * One round trip of an annealing.
 *
 * @param side the first syndromes whose failures it counts: all, light or heavy
 * @param pull the anchor favours a syndrome of weight y by exp(−pull·y)
 * @param crowding it has exp(crowding) times as many correct columns
 * @param log2Forward that side's DFR by the way out, which is mostly too low
 * @param log2Backward that by the way back, which is mostly too high
 */
public record AnnealedTrip(
        int trip, String side, double pull, double crowding, long steps, double log2Forward, double log2Backward) {}
