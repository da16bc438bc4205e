package io.flipsweep.rare.regular;

import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import io.flipsweep.math.Tails;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Decodes a state to its end, and adds its chance of failure to the sums.
 *
 * <p>The last pass holds no new column: a held one that ends wrong is a failure, and else the chance is that of any
 * unmarked column reaching the threshold. Under tags, a failure of a few held bits is split evenly among them, and the
 * part of those that the first pass left wrong is measured by {@link Tags} and not here.
 */
final class Completion {
    /** Up to so many wrong bits share a failure among them. */
    static final int FEW = 4;

    /** From this mean on, the columns with one counter are drawn; under it one candidate gives the share that is unmarked. */
    private static final double DRAWN = 0.05;

    final LazyDecoder lazy;
    final Schedule schedule;

    /** By threshold, the involved columns that the last pass leaves wrong. */
    final int[] left;

    private final Waterfall decoder;
    private final int th1;
    private final boolean tags;
    private final boolean[] wrongAfterFirst;
    private final int[] leftToTags;
    private final int[] leftUninvolved;

    Completion(Waterfall decoder, int th1, boolean tags, Rng rng) {
        this.decoder = decoder;
        this.th1 = th1;
        this.tags = tags;
        lazy = new LazyDecoder(decoder, rng);
        schedule = decoder.policy().schedule(lazy);
        wrongAfterFirst = new boolean[lazy.wrong.length];
        left = new int[lazy.v + 2];
        leftToTags = new int[lazy.v + 2];
        leftUninvolved = new int[lazy.v + 2];
    }

    /** The policy's threshold now, at most v + 1. */
    int threshold(int iteration) {
        return Math.min(lazy.v + 1, decoder.policy().threshold(iteration, lazy.v, lazy.y(0), lazy.z0(0), lazy.z1(0)));
    }

    boolean isStubborn() {
        return lazy.wrongBits <= decoder.stubborn();
    }

    void complete(HeldColumns held, double stateWeight, FailureSums sums) {
        double weight = stateWeight;
        lazy.load(held, th1);
        int last = decoder.iterations();
        boolean drawsLast = last == 1 || !decoder.policy().isPlain(last);
        int before = lazy.wrongBits;
        for (int iteration = 1;
                iteration <= (drawsLast ? last : last - 1) && lazy.weight() > 0 && !lazy.isHopeless();
                iteration++) {
            before = lazy.wrongBits;
            weight *= iteration == 2 && tags ? drawSurplus() : 1;
            schedule.iterate(iteration);
            if (iteration == 1 && tags) {
                Arrays.fill(wrongAfterFirst, false);
                System.arraycopy(lazy.wrong, 0, wrongAfterFirst, 0, lazy.count);
            }
        }
        if (lazy.isHopeless()) {
            sums.values[FailureSums.HOPELESS] += weight;
            addCertain(weight, false, sums);
        } else if (lazy.wrongBits > 0 && drawsLast) {
            sums.values[FailureSums.LEFTOVER] += weight * lazy.wrongBits;
            addCertain(weight, before <= decoder.stubborn(), sums);
        } else if (lazy.wrongBits > 0) {
            lastPass(weight, sums);
        }
    }

    /**
     * Holds the second pass's false flips, in half of the draws more than is likely, and returns the ratio that weighs that
     * back. Each makes a false flip in the last pass several times as likely, so deep failures have 15 where 3 are usual.
     */
    private double drawSurplus() {
        int threshold = threshold(2);
        Pmf law = lazy.law();
        double mean = lazy.others() * law.sum(threshold, lazy.v);
        int most = Math.min(lazy.v / 2, decoder.hopeless());
        if (mean == 0 || mean > most) {
            return 1;
        }
        int count = lazy.rng.nextInt(2) == 0 ? lazy.rng.nextPoisson(mean) : lazy.rng.nextInt(most + 1);
        double[] counters = law.dense(lazy.v);
        Arrays.fill(counters, 0, threshold, 0);
        Tails.normalize(counters);
        for (int left = count; left > 0; left--) {
            if (lazy.drawUnmarked(lazy.rng.nextIndex(counters))) {
                lazy.hold(lazy.candidate);
            }
        }
        lazy.record(threshold);
        double natural = Math.exp(count * Math.log(mean) - mean - CombinatoricsUtils.factorialLog(count));
        return count > most ? 2 : 2 * natural / (natural + 1.0 / (most + 1));
    }

    private void addCertain(double weight, boolean stubborn, FailureSums sums) {
        sums.addFailure(weight, stubborn);
        for (int threshold = 1; threshold <= lazy.v && sums.hasThresholds(); threshold++) {
            sums.addAt(lazy.r, threshold, weight);
        }
    }

    /** Counts, for each threshold, the chosen columns that a pass would leave wrong. */
    void countLeft(IntPredicate chosen, int[] counts) {
        Arrays.fill(counts, 0);
        int[] counters = lazy.counters();
        for (int column = 0; column < lazy.count; column++) {
            if (chosen.test(column)) {
                counts[0] += lazy.wrong[column] ? 0 : 1;
                counts[counters[column] + 1] += lazy.wrong[column] ? 1 : -1;
            }
        }
        for (int threshold = 1; threshold < counts.length; threshold++) {
            counts[threshold] += counts[threshold - 1];
        }
    }

    private void lastPass(double weight, FailureSums sums) {
        countLeft(column -> lazy.involved[column], left);
        countLeft(column -> !lazy.involved[column], leftUninvolved);
        countLeft(column -> wrongAfterFirst[column], leftToTags);
        int own = threshold(decoder.iterations());
        Pmf law = lazy.law();
        double negligible = sums.hasThresholds() ? 0 : 1e-4 * law.at(own);
        double logSurvival = 0;
        double flips = 0;
        for (int threshold = lazy.v + 1; threshold >= (sums.hasThresholds() ? 1 : own); threshold--) {
            double mean = law.at(threshold) > negligible ? lazy.others() * law.at(threshold) : 0;
            // Once failure is certain, only the policy's own leftover is still to be told.
            if (mean > 0 && (threshold >= own || logSurvival > Double.NEGATIVE_INFINITY)) {
                double kept = lazy.drawUnmarked(threshold) ? mean : 0;
                flips += kept;
                logSurvival -= mean < DRAWN ? kept : isAnyUnmarked(threshold, mean) ? Double.POSITIVE_INFINITY : 0;
            }
            int wrong = left[threshold];
            int direct = wrong <= FEW ? wrong - leftToTags[threshold] : wrong;
            double chance =
                    wrong > 0 ? (double) direct / wrong : leftUninvolved[threshold] > 0 ? 1 : -Math.expm1(logSurvival);
            if (threshold == own) {
                sums.addFailure(weight * chance, isStubborn());
                sums.values[FailureSums.LEFTOVER] += weight * (direct + leftUninvolved[threshold] + flips);
            }
            if (sums.hasThresholds() && threshold <= lazy.v) {
                sums.addAt(lazy.weight(), threshold, weight * chance);
            }
        }
    }

    private boolean isAnyUnmarked(int counter, double mean) {
        for (int rest = lazy.rng.nextPoisson(Math.min(mean, 50)); rest > 0; rest--) {
            if (lazy.drawUnmarked(counter)) {
                return true;
            }
        }
        return false;
    }
}
