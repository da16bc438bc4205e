package io.flipsweep.trial;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The counts of a range of trials. Tallies of consecutive ranges add up.
 *
 * @param wrongBits the wrong bits left, summed over the trials
 * @param wrongSquares the sum of their squares
 * @param byY for each first syndrome weight: trials, failures and wrong bits
 * @param byIterations for each number of iterations begun: trials and failures
 * @param byWeight for each syndrome weight after one iteration: trials
 * @param byOverlap for each planted overlap: trials and failures
 * @param weighted for each planted overlap, sums over its failures of w, w², w·wrong and (w·wrong)²
 * @param first the earliest failures
 */
public record Tally(
        long trials,
        long failures,
        long wrongBits,
        double wrongSquares,
        Map<Integer, long[]> byY,
        Map<Integer, long[]> byIterations,
        Map<Integer, long[]> byWeight,
        Map<Integer, long[]> byOverlap,
        Map<Integer, double[]> weighted,
        List<Failure> first)
        implements Serializable {
    public static final int RECORDED_FAILURES = 100;
    public static final Tally EMPTY =
            new Tally(0, 0, 0, 0, Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of());

    /** A failed trial, which its number replays. */
    public record Failure(long trial, int y, int iterations, int wrongBits) implements Serializable {}

    /** The tally of these trials and the ones that follow them. */
    public Tally merge(Tally later) {
        Map<Integer, double[]> sums = new TreeMap<>(weighted);
        later.weighted.forEach((key, row) -> sums.merge(
                key,
                row,
                (a, b) -> IntStream.range(0, a.length)
                        .mapToDouble(i -> a[i] + b[i])
                        .toArray()));
        return new Tally(
                trials + later.trials,
                failures + later.failures,
                wrongBits + later.wrongBits,
                wrongSquares + later.wrongSquares,
                add(byY, later.byY),
                add(byIterations, later.byIterations),
                add(byWeight, later.byWeight),
                add(byOverlap, later.byOverlap),
                sums,
                Stream.concat(first.stream(), later.first.stream())
                        .limit(RECORDED_FAILURES)
                        .toList());
    }

    /** The sum of two tables of counts. */
    public static <K extends Comparable<K>> Map<K, long[]> add(Map<K, long[]> some, Map<K, long[]> more) {
        Map<K, long[]> sum = new TreeMap<>(some);
        more.forEach((key, row) -> sum.merge(
                key,
                row,
                (a, b) ->
                        IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray()));
        return sum;
    }
}
