package io.flipsweep.trial;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.flipsweep.policy.Policy;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * The counts of a range of trials. Tallies of consecutive ranges add up.
 *
 * @param wrongBits the wrong bits left, summed over the trials
 * @param wrongSquares the sum of their squares
 * @param byY for each first syndrome weight
 * @param byIterations for each number of iterations begun
 * @param byWeight for each syndrome weight after one iteration
 * @param byOverlap for each planted overlap
 * @param weighted for each planted overlap, its failures weighed back
 * @param first the earliest failures
 */
public record Tally(
        @JsonProperty("trials") long trials,
        @JsonProperty("failures") long failures,
        @JsonProperty("wrongBits") long wrongBits,
        @JsonProperty("wrongSquares") double wrongSquares,
        @JsonProperty("byY") Map<Integer, Outcomes> byY,
        @JsonProperty("byIterations") Map<Integer, Rate> byIterations,
        @JsonProperty("byWeight") Map<Integer, Count> byWeight,
        @JsonProperty("byOverlap") Map<Integer, Rate> byOverlap,
        @JsonProperty("weighted") Map<Integer, Weighted> weighted,
        @JsonProperty("first") List<Failure> first)
        implements Serializable {
    public static final int RECORDED_FAILURES = 100;
    public static final Tally EMPTY =
            new Tally(0, 0, 0, 0, Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of());

    /** A failed trial, which its number replays. */
    public record Failure(
            @JsonProperty("trial") long trial,
            @JsonProperty("y") int y,
            @JsonProperty("iterations") int iterations,
            @JsonProperty("wrongBits") int wrongBits)
            implements Serializable {}

    /** A number of trials. A checkpoint holds this and the next three as arrays, in the order of their components. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Count(long trials) implements Serializable {
        Count merge(Count more) {
            return new Count(trials + more.trials);
        }
    }

    /** Trials and their failures. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Rate(long trials, long failures) implements Serializable {
        public double value() {
            return failures == 0 ? 0 : (double) failures / (double) trials;
        }

        Rate merge(Rate more) {
            return new Rate(trials + more.trials, failures + more.failures);
        }
    }

    /** Trials, their failures, and the wrong bits that those leave. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Outcomes(long trials, long failures, long wrongBits) implements Serializable {
        Outcomes merge(Outcomes more) {
            return new Outcomes(trials + more.trials, failures + more.failures, wrongBits + more.wrongBits);
        }
    }

    /** Sums over failures of their weight w, of w², of w·wrong and of (w·wrong)². */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Weighted(double failures, double failureSquares, double wrongBits, double wrongSquares)
            implements Serializable {
        public static final Weighted NONE = new Weighted(0, 0, 0, 0);

        static Weighted of(double weight, int wrong) {
            return new Weighted(weight, weight * weight, weight * wrong, weight * wrong * weight * wrong);
        }

        Weighted merge(Weighted more) {
            return new Weighted(
                    failures + more.failures,
                    failureSquares + more.failureSquares,
                    wrongBits + more.wrongBits,
                    wrongSquares + more.wrongSquares);
        }
    }

    /** The tally of these trials and the ones that follow them. */
    public Tally merge(Tally later) {

        return new Tally(
                trials + later.trials,
                failures + later.failures,
                wrongBits + later.wrongBits,
                wrongSquares + later.wrongSquares,
                add(byY, later.byY, Outcomes::merge),
                add(byIterations, later.byIterations, Rate::merge),
                add(byWeight, later.byWeight, Count::merge),
                add(byOverlap, later.byOverlap, Rate::merge),
                add(weighted, later.weighted, Weighted::merge),
                Stream.concat(first.stream(), later.first.stream())
                        .limit(RECORDED_FAILURES)
                        .toList());
    }

    /** The passes that a trial of the policy took, on average. */
    public double meanPasses(Policy policy) {
        return byIterations.entrySet().stream()
                        .mapToDouble(row -> (double) policy.passes(row.getKey())
                                * (double) row.getValue().trials())
                        .sum()
                / (double) trials;
    }

    private static <T> Map<Integer, T> add(Map<Integer, T> some, Map<Integer, T> more, BinaryOperator<T> merge) {
        Map<Integer, T> sum = new TreeMap<>(some);
        more.forEach((key, row) -> sum.merge(key, row, merge));
        return sum;
    }
}
