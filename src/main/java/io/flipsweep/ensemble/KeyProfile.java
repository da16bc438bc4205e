package io.flipsweep.ensemble;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.CodeChoice;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How weak one key is, without giving it away.
 *
 * @param overlapInside the most rows that two columns of one block share
 * @param log2RarityInside the share of random keys with such an overlap or a larger one, by the Poisson law
 * @param leastOverlapFilter the least T for which the filter overlap:T keeps it
 * @param greatestLedaFilter the greatest t̄ for which LEDAcrypt's filter keeps it; 0 if none does
 */
public record KeyProfile(
        int overlapInside,
        double log2RarityInside,
        int overlapBetween,
        double log2RarityBetween,
        int leastOverlapFilter,
        int greatestLedaFilter) {
    /** The overlaps of a code's own key, which must be circulant. */
    public static Overlaps overlaps(CodeChoice code) {
        Key key = new Key(code);
        key.set(requireNonNull(code.matrix()).supports());
        Overlaps overlaps = new Overlaps(code);
        overlaps.set(key);
        return overlaps;
    }

    public static KeyProfile of(CodeChoice code, Overlaps overlaps) {
        int inside = overlaps.largest(true);
        int between = overlaps.largest(false);
        int corrected = 0;
        while (corrected < code.v() && new LedaFilter(corrected + 1).excess(overlaps, code.v()) == 0) {
            corrected++;
        }
        return new KeyProfile(
                inside,
                log2Rarity(code, inside, MultiplicityKeys::new),
                between,
                log2Rarity(code, between, SharedKeys::new),
                Math.max(inside, between) + 1,
                corrected);
    }

    private static double log2Rarity(CodeChoice code, int overlap, IntFunction<KeyClass> keys) {
        double[] logs = IntStream.rangeClosed(overlap, code.v())
                .mapToDouble(rows -> keys.apply(rows).logDensity(code))
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double logMean = top
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
        return (logMean < -40 ? logMean : Math.log(-Math.expm1(-Math.exp(logMean)))) / Math.log(2);
    }
}
