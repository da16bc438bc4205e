package io.flipsweep.job.design.qc;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.CorrectingFilter;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.ensemble.KeySource;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.math.ClopperPearson;
import io.flipsweep.math.Rng;
import io.flipsweep.tune.Family;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The most wrong bits that one threshold corrects for certain on enough of a code's keys, and the thresholds that do so.
 *
 * @param wrongBits t̄; 0 if no filter keeps enough keys, and then the thresholds are all
 */
record FilterChoice(int wrongBits, Family.Axis thresholds) {
    private static final int MOST_KEYS = 10_000;
    private static final int LEAST_KEYS = 400;
    private static final double MOST_WORK = 6e8;

    /** The share must be reached with 95% confidence, on draws that depend on no seed. */
    static FilterChoice of(CodeChoice code, double share) {
        int v = code.v();
        int keys = (int) Math.max(LEAST_KEYS, Math.min(MOST_KEYS, MOST_WORK / KeyChoice.filterWork(code)));
        int[][] kept = new int[v + 1][v + 1];
        Key key = new Key(code);
        Overlaps overlaps = new Overlaps(code);
        Rng rng = new Rng(0, 0);
        for (int drawn = 0; drawn < keys; drawn++) {
            KeySource.UNIFORM.draw(rng, key);
            overlaps.set(key);
            for (int bits = 1; bits <= v && overlaps.largestSum(bits) + overlaps.largestSum(bits - 1) < v; bits++) {
                for (int threshold = v - overlaps.largestSum(bits - 1), low = overlaps.largestSum(bits);
                        threshold > low;
                        threshold--) {
                    kept[bits][threshold]++;
                }
            }
        }
        for (int bits = v; bits > 0; bits--) {
            int[] counts = kept[bits];
            IntPredicate enough = threshold ->
                    counts[threshold] >= share * keys && ClopperPearson.lowerBound(counts[threshold], keys) >= share;
            int best = IntStream.rangeClosed(1, v)
                    .boxed()
                    .max(Comparator.comparingInt(threshold -> counts[threshold]))
                    .orElseThrow();
            if (enough.test(best)) {
                int least = best;
                int most = best;
                while (least > 1 && enough.test(least - 1)) {
                    least--;
                }
                while (most < v && enough.test(most + 1)) {
                    most++;
                }
                return new FilterChoice(bits, new Family.Axis(least, most, 1));
            }
        }
        return new FilterChoice(0, new Family.Axis(1, v, 1));
    }

    @Nullable
    KeyFilter filter(int lastThreshold) {
        return wrongBits == 0 ? null : new CorrectingFilter(wrongBits, lastThreshold);
    }
}
