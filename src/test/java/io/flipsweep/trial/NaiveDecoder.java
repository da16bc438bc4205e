package io.flipsweep.trial;

import io.flipsweep.policy.AwarePolicy;
import io.flipsweep.policy.Policy;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The decoders as their descriptions read, on plain arrays: the twin that the fast ones are held to. */
public final class NaiveDecoder {
    public final boolean[] wrong;
    final int y;
    final int r;
    final int[][] columns;
    final boolean[] errors;
    int iterations;
    int weightAfterFirst;
    private final boolean[] first;

    public NaiveDecoder(int r, int[][] columns, boolean[] errors, Policy policy, int most) {
        this.r = r;
        this.columns = columns;
        this.errors = errors;
        wrong = errors.clone();
        first = syndrome();
        y = weight(true);
        NaiveRules rules = new NaiveRules(this, policy instanceof AwarePolicy aware ? aware.inner() : policy);
        boolean going = true;
        while (going && iterations < most && weight() > 0) {
            iterations++;
            going = rules.iterate();
            if (policy instanceof AwarePolicy) {
                clearNearCodeword();
            }
            weightAfterFirst = iterations == 1 ? weight() : weightAfterFirst;
        }
    }

    /** Tries every near-codeword. */
    private void clearNearCodeword() {
        if (weight() != columns[0].length) {
            return;
        }
        for (int j = 0; j < columns.length; j++) {
            int base = j / r * r;
            Set<Integer> word =
                    Arrays.stream(columns[j]).mapToObj(row -> base + row).collect(Collectors.toSet());
            flip(word::contains);
            if (weight() == 0) {
                return;
            }
            flip(word::contains);
        }
    }

    boolean[] syndrome() {
        boolean[] syndrome = new boolean[r];
        for (int j = 0; j < wrong.length; j++) {
            for (int k = 0; wrong[j] && k < columns[j].length; k++) {
                syndrome[columns[j][k]] ^= true;
            }
        }
        return syndrome;
    }

    int weight() {
        return weight(false) + weight(true);
    }

    int weight(boolean startedUnsatisfied) {
        boolean[] syndrome = syndrome();
        return count(r, row -> syndrome[row] && first[row] == startedUnsatisfied);
    }

    static int count(int length, IntPredicate chosen) {
        return (int) IntStream.range(0, length).filter(chosen).count();
    }

    /** Whether the decoder's estimate of the error has a 1 here. */
    boolean isSet(int j) {
        return wrong[j] != errors[j];
    }

    int[] counters() {
        boolean[] syndrome = syndrome();
        int[] counters = new int[columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int row : columns[j]) {
                counters[j] += syndrome[row] ? 1 : 0;
            }
        }
        return counters;
    }

    void flip(IntPredicate chosen) {
        IntStream.range(0, wrong.length).filter(chosen).forEach(j -> wrong[j] = !wrong[j]);
    }
}
