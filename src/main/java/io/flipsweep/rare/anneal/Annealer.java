package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import io.flipsweep.rare.regular.Waterfall;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Annealed importance sampling (Neal, 2001) of a decoder's DFR on random regular matrices. A failure from plain trials at
 * the anchor walks on while the tilt comes off, and is weighed by what each change of the tilt does to its density.
 */
public record Annealer(Waterfall decoder, long key) implements Serializable {
    /** A direction's pull, over the standard deviation of y, and its crowding. Failures need more or fewer false flips. */
    private static final double[][] DIRECTIONS = {{1, 0.03}, {1, 0.15}, {0.5, 0.25}, {-1, 0.05}};

    /** The search for an anchor goes out in such strides, until a fifth of so many trials fail. */
    private static final double STRIDE = 0.5;

    private static final int MOST_STRIDES = 240;

    /** Heavier syndromes than this leads to are too rare to count. */
    private static final int MOST_HEAVY_STRIDES = 60;

    private static final int PROBES = 50;
    private static final int TRIALS = 200;

    /** The walk stays at each end for a way's steps over this. */
    private static final int STAY = 16;

    /** With fewer errors the saddle point is rough, and with more the columns outgrow their numbers. */
    private static final int LEAST_ERRORS = 8;

    private static final int MOST_WEIGHT = 1000;
    private static final int MOST_CHECKS = 2_000_000;

    /** The number of directions to try. If heavy syndromes may fail, the last is theirs. */
    public int directions() {
        return DIRECTIONS.length - (mayFailWhenHeavy() ? 0 : 1);
    }

    /** Whether the first threshold stays as it is when the syndrome grows heavy, and so lets false flips through. */
    public boolean mayFailWhenHeavy() {
        PulledWeights law = new PulledWeights(decoder.code());
        return firstThreshold(law.above(0)) == firstThreshold(law.above(2 * Side.DEVIATIONS));
    }

    private int firstThreshold(double y) {
        return decoder.policy().leastFirstCounter(decoder.code().v(), (int)
                Math.min(decoder.code().r(), y));
    }

    /** Why a decoder cannot be annealed, if so. */
    public static Optional<String> obstacle(Waterfall decoder) {
        Code code = decoder.code();
        long passes = decoder.policy().passes(decoder.iterations());
        if (passes > Trajectory.MOST_PASSES || Pass.of(decoder).size() > Trajectory.MOST_PASSES) {
            return Optional.of("annealing follows at most " + Trajectory.MOST_PASSES
                    + " passes, and marking gray bits counts as one");
        }
        if (code.t() < LEAST_ERRORS
                || Math.max(code.t(), code.v()) > MOST_WEIGHT
                || code.r() > MOST_CHECKS
                || 2 * code.v() > code.r()) {
            return Optional.of("annealing needs t from " + LEAST_ERRORS + " to " + MOST_WEIGHT + ", v up to "
                    + MOST_WEIGHT + ", and r from 2·v to " + MOST_CHECKS);
        }
        if (decoder.policy().tellsChecksApart() || !Pass.describe(decoder)) {
            return Optional.of("annealing takes no table of thresholds, and only masked passes whose own are constant");
        }
        return new SoftThresholds(decoder, Pass.of(decoder)).areGentle()
                ? Optional.empty()
                : Optional.of("annealing needs thresholds that rise slowly with the syndrome weight");
    }

    /** The edge moves of a round trip. */
    public long moves(long steps) {
        return 2 * (steps + steps / STAY) * FailureWalker.movesPerStep(decoder.code());
    }

    private int sweep() {
        return Math.max(500, decoder.code().t() * decoder.code().v());
    }

    /** The nearest anchor in a direction; none if the decoder does not fail that way. */
    public List<Anchor> anchor(int direction) {
        double deviation = new PulledWeights(decoder.code()).deviation();
        FailureWalker walker = new FailureWalker(decoder, new Tilt(0, 0, 1), new Rng(key, -1 - direction));
        int most = DIRECTIONS[direction][0] < 0 ? MOST_HEAVY_STRIDES : MOST_STRIDES;
        for (int strides = 0; strides <= most; strides++) {
            Anchor anchor = new Anchor(
                    strides * STRIDE * DIRECTIONS[direction][0] / deviation,
                    strides * STRIDE * DIRECTIONS[direction][1]);
            walker.tilt(anchor.at(0));
            walker.shake(2L * sweep());
            if (failures(walker, PROBES / 5) > 0 && 5 * failures(walker, PROBES) >= PROBES) {
                return List.of(anchor);
            }
        }
        return List.of();
    }

    private int failures(FailureWalker walker, int trials) {
        int failures = 0;
        for (int trial = 0; trial < trials; trial++) {
            walker.shake(sweep() / 2);
            failures += walker.tryErrors() ? 1 : 0;
        }
        return failures;
    }

    /** Makes a round trip, whose random numbers depend on its number. */
    public RoundTrip travel(Anchor anchor, Side side, long steps, int number) {
        FailureWalker walker = new FailureWalker(decoder, anchor.at(0), new Rng(key, number));
        walker.shake(30L * sweep());
        double failing = (double) failures(walker, TRIALS) / TRIALS;
        while (failures(walker, 1) == 0) {
            walker.shake(sweep());
        }
        walker.adopt();
        for (long step = 0; step < steps / STAY; step++) {
            walker.step();
        }
        double forward = new PulledWeights(decoder.code()).logMean(anchor.pull());
        double backward = forward;
        double columns = 0;
        for (long step = 1; step <= steps; step++) {
            forward += walker.tilt(anchor.at((double) step / steps));
            columns += walker.state.count;
            walker.step();
        }
        double[] sums = stay(walker, side, steps / STAY);
        for (long step = steps - 1; step >= 0; step--) {
            backward -= walker.tilt(anchor.at((double) step / steps));
            walker.step();
        }
        return new RoundTrip(
                steps,
                columns / (double) steps / decoder.code().t(),
                failing,
                forward,
                backward,
                sums[0],
                sums[1],
                sums[2],
                sums[3]);
    }

    /** The last four parts of a {@link RoundTrip}. */
    private double[] stay(FailureWalker walker, Side side, long steps) {
        double cut = new PulledWeights(decoder.code()).above(Side.DEVIATIONS);
        List<Pass> passes = Pass.of(decoder);
        int last = passes.stream().map(Pass::iteration).toList().indexOf(decoder.iterations());
        double[] sums = new double[4];
        for (long step = 0; step < steps; step++) {
            walker.step();
            Trajectory state = walker.state;
            if (!side.holds(state.weights[0], cut)) {
                continue;
            }
            double weight = Math.exp(Corrections.log(decoder.code(), walker)) / (double) steps;
            boolean ended = state.length == passes.size();
            sums[0] += weight;
            sums[1] += ended && state.wrongBits(last) <= decoder.stubborn() ? weight : 0;
            sums[2] += ended ? 0 : weight;
            sums[3] += ended ? weight * state.wrongBits(state.length) : 0;
        }
        return sums;
    }
}
