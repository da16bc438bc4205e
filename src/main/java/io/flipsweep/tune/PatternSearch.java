package io.flipsweep.tune;

import io.flipsweep.policy.Policy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A local search on a family's lattice. It moves to a better neighbour while there is one, first by the axes' strides
 * and then by units. It never returns to a point, so it ends however noisy its judge is.
 */
public final class PatternSearch {
    private final Family family;
    private final Set<List<Integer>> left = new HashSet<>();
    private List<Integer> point;
    private List<Integer> lastMove;

    public PatternSearch(Family family) {
        this.family = family;
        point = family.starts().get(0);
        lastMove = move(0, 0, 0, 0);
    }

    public List<Integer> point() {
        return point;
    }

    public Policy incumbent() {
        return family.at(point).orElseThrow();
    }

    /** Goes on from where it stands. Returns whether it ended because no neighbour is better. */
    public boolean run(Judge judge) {
        List<List<Integer>> starts = family.starts().stream()
                .filter(start -> !start.equals(point) && !left.contains(start))
                .toList();
        if (!starts.isEmpty() && step(judge, starts) == Judge.CANNOT_TELL) {
            return false;
        }
        lastMove = move(0, 0, 0, 0);
        for (boolean coarse :
                family.axes().stream().anyMatch(axis -> axis.stride() > 1) ? List.of(true, false) : List.of(false)) {
            int answer;
            do {
                answer = step(
                        judge,
                        around(moves(coarse, judge.isCheap())).stream()
                                .filter(other -> !left.contains(other))
                                .toList());
            } while (answer >= 0);
            if (answer == Judge.CANNOT_TELL) {
                return false;
            }
        }
        return true;
    }

    /** The decoders within a stride of the incumbent along one axis. */
    public List<Policy> neighbours() {
        return policies(around(Stream.concat(axisMoves(false, 1), axisMoves(true, 1))));
    }

    private int step(Judge judge, List<List<Integer>> others) {
        int answer = judge.better(incumbent(), policies(others));
        if (answer >= 0) {
            List<Integer> from = point;
            List<Integer> to = others.get(answer);
            lastMove = IntStream.range(0, to.size())
                    .mapToObj(i -> to.get(i) - from.get(i))
                    .toList();
            left.add(from);
            point = to;
        }
        return answer;
    }

    /** The last move comes first. A cheap judge also gets double steps and diagonals, which cross the ripples of parity. */
    private Stream<List<Integer>> moves(boolean coarse, boolean many) {
        Stream<List<Integer>> diagonals = IntStream.range(4, 4 * point.size())
                .mapToObj(k -> move(
                        k / 4 - 1,
                        (k % 2 * 2 - 1) * length(k / 4 - 1, coarse),
                        k / 4,
                        (k / 2 % 2 * 2 - 1) * length(k / 4, coarse)));
        Stream<List<Integer>> few = Stream.concat(Stream.of(lastMove), axisMoves(coarse, 1));
        return many ? Stream.concat(few, Stream.concat(axisMoves(coarse, 2), diagonals)) : few;
    }

    private Stream<List<Integer>> axisMoves(boolean coarse, int times) {
        return IntStream.range(0, 2 * point.size())
                .mapToObj(k -> move(k / 2, (k % 2 * 2 - 1) * times * length(k / 2, coarse), 0, 0));
    }

    private int length(int axis, boolean coarse) {
        return coarse ? family.axes().get(axis).stride() : 1;
    }

    private List<Integer> move(int axis, int step, int other, int otherStep) {
        return IntStream.range(0, point.size())
                .mapToObj(i -> (i == axis ? step : 0) + (i == other ? otherStep : 0))
                .toList();
    }

    private List<List<Integer>> around(Stream<List<Integer>> moves) {
        return moves.map(move -> IntStream.range(0, move.size())
                        .mapToObj(i -> point.get(i) + move.get(i))
                        .toList())
                .distinct()
                .filter(other -> !other.equals(point) && family.at(other).isPresent())
                .toList();
    }

    private List<Policy> policies(List<List<Integer>> points) {
        return points.stream().map(other -> family.at(other).orElseThrow()).toList();
    }
}
