package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Rng;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;

/**
 * Errors that overlap a near-codeword on purpose. A quasi-cyclic code has n of them: block b's own support, shifted,
 * placed in block b. An overlap u is drawn with probability q(u), and the error is weighed back by
 *
 * <pre>1 / [ (1/n) · Σ_c q(u_c) / Hyp(n, v, t; u_c) ]</pre>
 *
 * where u_c is its overlap with near-codeword c.
 */
public final class PlantedErrors implements ErrorSource {
    /** Keeps the ratios, and the squares of the weights, within the range of a double. */
    private static final double LEAST_LOG_PROBABILITY = -400 * Math.log(2);

    private static final double FLAT_SHARE = 0.2;

    private final CodeChoice code;
    private final double[] overlaps;
    private final double[] ratios;
    private final int[] counts;
    private final boolean[] taken;
    private final int[] word;
    private int overlap;

    /** Plants overlaps with the law q. */
    public PlantedErrors(CodeChoice code, double[] overlaps) {
        this.code = code;
        this.overlaps = overlaps;
        double[] natural = natural(code);
        ratios = new double[code.v() + 1];
        Arrays.setAll(ratios, u -> u < overlaps.length && overlaps[u] > 0 ? overlaps[u] / natural[u] : 0);
        counts = new int[code.n()];
        taken = new boolean[code.n()];
        word = new int[code.v()];
    }

    /** Hyp(n, v, t; u): the probability that a uniform error overlaps one given near-codeword in u bits. */
    public static double[] natural(CodeChoice code) {
        HypergeometricDistribution law = new HypergeometricDistribution(null, code.n(), code.v(), code.t());
        return IntStream.rangeClosed(0, Math.min(code.v(), code.t()))
                .mapToDouble(law::logProbability)
                .map(log -> log < LEAST_LOG_PROBABILITY ? 0 : Math.exp(log))
                .toArray();
    }

    /** Every possible overlap alike, for the pilot. */
    public static double[] flat(CodeChoice code) {
        return normalized(Arrays.stream(natural(code)).map(Math::signum).toArray());
    }

    /**
     * The law that aims at the overlaps which carry the variance: q(u) ∝ share(u)·sqrt(rate(u)), where share is the
     * part of all errors that have such an overlap. Under the least overlap that failed in the pilot, the rate is taken
     * to fall by a factor of 30 for each step, for two steps. A flat part keeps every overlap in reach.
     */
    public static double[] aimed(CodeChoice code, IntToDoubleFunction pilotRate) {
        double[] natural = natural(code);
        double[] aim = new double[natural.length];
        double[] flat = flat(code);
        double rate = 0;
        for (int u = natural.length - 1, unseen = 0; u >= 0; u--) {
            double seen = pilotRate.applyAsDouble(u);
            unseen = seen > 0 ? 0 : unseen + 1;
            rate = seen > 0 ? seen : unseen <= 2 ? rate / 30 : 0;
            aim[u] = Math.min(1, code.n() * natural[u]) * Math.sqrt(rate);
        }
        // The lowest overlap has by far the largest share, so the aim is tempered to reach its neighbours too.
        double[] tempered = normalized(Arrays.stream(aim).map(Math::cbrt).toArray());
        Arrays.setAll(aim, u -> FLAT_SHARE * flat[u] + (1 - FLAT_SHARE) * tempered[u]);
        return normalized(aim);
    }

    private static double[] normalized(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> sum > 0 ? weight / sum : 0).toArray();
    }

    @Override
    public int overlap() {
        return overlap;
    }

    @Override
    public void draw(Rng rng, Key key, int[] errors) {
        int r = code.r();
        overlap = rng.nextIndex(overlaps);
        int block = rng.nextInt(code.n() / r);
        int shift = rng.nextInt(r);
        for (int k = 0; k < word.length; k++) {
            word[k] = block * r + (key.support(block)[k] + shift) % r;
        }
        plant(rng, word, overlap, taken, errors);
    }

    /**
     * Draws errors of which exactly so many lie in a pattern, which it shuffles.
     *
     * @param taken false for each position, as it is again afterwards
     */
    public static void plant(Rng rng, int[] pattern, int inside, boolean[] taken, int[] errors) {
        for (int k = 0; k < pattern.length; k++) {
            int position = pattern[k];
            int other = rng.nextInt(k + 1);
            pattern[k] = pattern[other];
            pattern[other] = position;
            taken[position] = true;
        }
        System.arraycopy(pattern, 0, errors, 0, inside);
        for (int count = inside; count < errors.length; ) {
            errors[count] = rng.nextInt(taken.length);
            if (!taken[errors[count]]) {
                taken[errors[count++]] = true;
            }
        }
        for (int position : pattern) {
            taken[position] = false;
        }
        for (int position : errors) {
            taken[position] = false;
        }
    }

    @Override
    public double weight(Key key, int[] errors) {
        int r = code.r();
        double sum = 0;
        int untouched = code.n();
        // The first pass counts the overlaps, and the second collects and clears them.
        for (int pass = 0; pass < 2; pass++) {
            for (int position : errors) {
                int block = position / r;
                for (int k = 0; k < word.length; k++) {
                    int codeword = position - key.support(block)[k];
                    codeword += codeword < block * r ? r : 0;
                    if (pass == 0) {
                        counts[codeword]++;
                    } else if (counts[codeword] > 0) {
                        sum += ratios[counts[codeword]];
                        counts[codeword] = 0;
                        untouched--;
                    }
                }
            }
        }
        return code.n() / (sum + untouched * ratios[0]);
    }
}
