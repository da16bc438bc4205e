package io.flipsweep.tune;

import io.flipsweep.policy.Policy;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Decoders that differ in a few numbers, as the points of a lattice.
 *
 * @param starts where a search may begin; it takes the best
 * @param maker the decoder at a point within the axes, if there is one
 */
public record Family(List<Axis> axes, List<List<Integer>> starts, Function<List<Integer>, Optional<Policy>> maker) {
    /**
     * One coordinate.
     *
     * @param stride the first steps along it, which change a decoder about as much as one unit of a threshold does
     */
    public record Axis(int least, int most, int stride) {
        public int clamp(int value) {
            return Math.max(least, Math.min(most, value));
        }
    }

    public Optional<Policy> at(List<Integer> point) {
        return IntStream.range(0, axes.size()).allMatch(i -> axes.get(i).clamp(point.get(i)) == point.get(i))
                ? maker.apply(point)
                : Optional.empty();
    }
}
