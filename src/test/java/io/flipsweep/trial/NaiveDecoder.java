package io.flipsweep.trial;

import io.flipsweep.policy.BgfPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.ThresholdPolicy;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Algorithm 1 and BGF as they are written down, one bit at a time. */
public final class NaiveDecoder {
    public final boolean[] wrong;
    final int y;
    int iterations;
    int weightAfterFirst;

    private final int[][] columns;
    private final boolean[] first;
    private final int r;

    public NaiveDecoder(int r, int[][] columns, boolean[] errors, Policy policy, int most) {
        this.r = r;
        this.columns = columns;
        wrong = errors.clone();
        first = syndrome();
        y = weight(true);
        while (iterations < most && weight(false) + weight(true) > 0) {
            iterations++;
            int z0 = weight(false);
            int z1 = weight(true);
            IntUnaryOperator threshold =
                    j -> ((ThresholdPolicy) policy).threshold(iterations, columns[j].length, y, z0, z1);
            int[] counters = counters();
            flip(j -> counters[j] >= threshold.applyAsInt(j));
            if (iterations == 1 && (policy instanceof BgfPolicy || policy.equals(new DecoderTest.Erratic(true)))) {
                int[] second = counters();
                flip(j -> counters[j] >= threshold.applyAsInt(j) && second[j] >= (columns[j].length + 1) / 2 + 1);
                int[] third = counters();
                flip(j -> counters[j] < threshold.applyAsInt(j)
                        && counters[j] >= threshold.applyAsInt(j) - 3
                        && third[j] >= (columns[j].length + 1) / 2 + 1);
            }
            weightAfterFirst = iterations == 1 ? weight(false) + weight(true) : weightAfterFirst;
        }
    }

    private boolean[] syndrome() {
        boolean[] syndrome = new boolean[r];
        for (int j = 0; j < wrong.length; j++) {
            for (int row : columns[j]) {
                syndrome[row] ^= wrong[j];
            }
        }
        return syndrome;
    }

    private int weight(boolean startedUnsatisfied) {
        boolean[] syndrome = syndrome();
        return (int) IntStream.range(0, r)
                .filter(row -> syndrome[row] && first[row] == startedUnsatisfied)
                .count();
    }

    private int[] counters() {
        boolean[] syndrome = syndrome();
        int[] counters = new int[columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int row : columns[j]) {
                counters[j] += syndrome[row] ? 1 : 0;
            }
        }
        return counters;
    }

    private void flip(IntPredicate chosen) {
        IntStream.range(0, wrong.length).filter(chosen).forEach(j -> wrong[j] = !wrong[j]);
    }
}
