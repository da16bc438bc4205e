package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.rare.regular.Waterfall;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Thresholds that rise on ramps. A step of the true ones changes many decisions at once, and no walk among failures
 * would cross it. A threshold is a <em>level</em> of {@link #RAMP} for each count. Between T and T + 1, a counter of
 * exactly T is marked with a chance that falls from 1 to 0.
 */
final class SoftThresholds {
    static final int RAMP = 128;

    /** Stands for the log of 0, since it may be multiplied by 0. */
    private static final double NEVER = -1e9;

    /** A ramp takes this share of the way to the next step, so that a plateau lies between any two. */
    private static final double SHARE = 0.45;

    private static final int TILE_BITS = 7;

    /** By the place on a ramp: the chance of a mark, its log, and the log of the chance of none. */
    final double[] chances = new double[RAMP + 1];

    final double[] logMarked = new double[RAMP + 1];
    final double[] logUnmarked = new double[RAMP + 1];

    private final Waterfall decoder;
    private final List<Pass> passes;

    /** A threshold that follows the weight gains one for about so many checks. */
    private final int period;

    /** The levels near the last weights, each with y and S above it. */
    private final long[] cache;

    SoftThresholds(Waterfall decoder, List<Pass> passes) {
        this.decoder = decoder;
        this.passes = passes;
        period = Math.max(8, decoder.code().r() / decoder.code().v());
        cache = new long[passes.size() << (2 * TILE_BITS)];
        Arrays.fill(cache, -1);
    }

    void sharpen(double sharpness) {
        for (int place = 0; place <= RAMP / 2; place++) {
            double odd = Math.pow(2.0 * place / RAMP, sharpness) / 2;
            chances[place] = 1 - odd;
            chances[RAMP - place] = odd;
            logMarked[place] = Math.log1p(-odd);
            logMarked[RAMP - place] = Math.max(NEVER, sharpness * Math.log(2.0 * place / RAMP) - Math.log(2));
            logUnmarked[place] = logMarked[RAMP - place];
            logUnmarked[RAMP - place] = logMarked[place];
        }
    }

    /** The chance that a counter is marked. */
    double chance(int level, int counter) {
        return chances[place(level, counter)];
    }

    double logChance(int level, int counter, boolean marked) {
        return (marked ? logMarked : logUnmarked)[place(level, counter)];
    }

    private static int place(int level, int counter) {
        return Math.max(0, Math.min(RAMP, level - counter * RAMP));
    }

    /** The policy's own threshold, which is the nearest to a level. */
    static int exact(int level) {
        return (level + RAMP / 2) / RAMP;
    }

    int level(int pass, int y, int weight) {
        int tile = (1 << TILE_BITS) - 1;
        int slot = (pass << TILE_BITS | (y >> 1 & tile)) << TILE_BITS | (weight >> 1 & tile);
        long key = (long) y << 22 | weight;
        if (cache[slot] >>> 20 != key) {
            cache[slot] = key << 20 | find(passes.get(pass), y, weight);
        }
        return (int) cache[slot] & ((1 << 20) - 1);
    }

    private int find(Pass pass, int y, int weight) {
        int here = threshold(pass, y, weight, 0);
        int below = distance(pass, y, weight, -1);
        int above = distance(pass, y, weight, 1);
        int nearest = above < below ? above : -below;
        double way = (Math.abs(nearest) - 0.5) / (SHARE * Math.min(period, below + above - 1));
        int rise = Math.min(RAMP / 2 - 1, (int) (Math.max(0, 1 - way) * RAMP / 2));
        return here * RAMP + Integer.signum(threshold(pass, y, weight, nearest) - here) * rise;
    }

    /** How far both weights go one way until the threshold changes, and at most a period. */
    private int distance(Pass pass, int y, int weight, int way) {
        int here = threshold(pass, y, weight, 0);
        int far = period;
        int near = threshold(pass, y, weight, way * far) == here ? far : 0;
        while (far - near > 1) {
            int middle = (near + far) >>> 1;
            if (threshold(pass, y, weight, way * middle) == here) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return far;
    }

    private int threshold(Pass pass, int y, int weight, int shift) {
        Code code = decoder.code();
        int first = Math.max(1, Math.min(code.r(), y + shift));
        int now = Math.max(1, Math.min(code.r(), weight + shift));
        int still = Math.min(first, now);
        int followed = pass.iteration() == 0
                ? 0
                : decoder.policy().threshold(pass.iteration(), code.v(), first, now - still, still);
        return Math.max(1, Math.min(code.v() + 1, followed + pass.offset()));
    }

    /** Whether the thresholds rise gently enough for ramps, at the weights that a first syndrome may have. */
    boolean areGentle() {
        Code code = decoder.code();
        int top = Math.min(code.r() / 2, code.t() * code.v());
        return IntStream.range(0, passes.size())
                .allMatch(pass -> IntStream.range(top / 2, top)
                        .allMatch(y -> Math.abs(level(pass, y + 2, y + 2) - level(pass, y, y)) <= RAMP * 3 / 4));
    }
}
