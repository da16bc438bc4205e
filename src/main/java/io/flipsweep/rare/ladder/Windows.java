package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.KeyProfile;
import io.flipsweep.ensemble.Overlaps;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The cause {@code run} where the key is given, or drawn from a class: windows of columns along its weakest distances.
 * They are long, since only errors can be added to make the decoder fail.
 *
 * @param blocks the block of each window
 * @param windows the positions of each
 */
record Windows(CodeChoice code, int[] blocks, int[][] windows) implements Patterns {
    private static final int LENGTH = 16;
    private static final int DISTANCES = 4;

    /** Along the distance at which a class plants its structure. */
    static List<Structure> ofClass(CodeChoice code) {
        return along(code, List.of(1));
    }

    /** Along the most frequent distances of the code's own key. */
    static List<Structure> ofKey(CodeChoice code) {
        Overlaps overlaps = KeyProfile.overlaps(code);
        int r = code.r();
        return along(
                code,
                IntStream.range(0, code.n())
                        .filter(at -> at % r <= r / 2 && r / ArithmeticUtils.gcd(at % r, r) > LENGTH)
                        .boxed()
                        .sorted(Comparator.comparingInt(at -> -overlaps.count(at / r, at / r, at % r)))
                        .limit(DISTANCES)
                        .toList());
    }

    /** A distance d in block b is given as b·r + d. */
    private static List<Structure> along(CodeChoice code, List<Integer> distances) {
        int r = code.r();
        return distances.isEmpty() || r <= LENGTH
                ? List.of()
                : List.of(new Windows(
                        code,
                        distances.stream().mapToInt(at -> at / r).toArray(),
                        distances.stream()
                                .map(at -> IntStream.range(0, LENGTH)
                                        .map(k -> k * (at % r) % r)
                                        .toArray())
                                .toArray(int[][]::new)));
    }

    @Override
    public int count() {
        return windows.length;
    }

    @Override
    public int size() {
        return LENGTH;
    }

    @Override
    public int block(int pattern) {
        return blocks[pattern];
    }

    @Override
    public int[] offsets(Pair pair, int pattern) {
        return windows[pattern];
    }
}
