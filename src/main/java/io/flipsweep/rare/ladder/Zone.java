package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import java.util.Arrays;

/** Some positions, and the moves that keep or change the number of errors among them. */
interface Zone {
    int size(Pair pair);

    int position(Pair pair, int index);

    default boolean contains(Pair pair, int position) {
        for (int index = 0; index < size(pair); index++) {
            if (position(pair, index) == position) {
                return true;
            }
        }
        return false;
    }

    /** Draws the errors, so many of them inside. */
    default void plant(Rng rng, Pair pair, int inside) {
        int[] pattern = new int[size(pair)];
        Arrays.setAll(pattern, index -> position(pair, index));
        pair.drawErrors(rng, pair.code.t(), pattern, inside);
    }

    /** Moves an error that is inside within the zone. The proposal is symmetric. */
    default boolean moveInside(Rng rng, Pair pair) {
        int from = position(pair, rng.nextInt(size(pair)));
        int to = position(pair, rng.nextInt(size(pair)));
        return pair.isError(from)
                ? pair.moveError(pair.indexOfError(from), to)
                : pair.isError(to) && pair.moveError(pair.indexOfError(to), from);
    }

    /** Moves an error that is outside to another position outside. The proposal is symmetric. */
    default boolean moveOutside(Rng rng, Pair pair) {
        int index = rng.nextInt(pair.weight);
        int to = rng.nextInt(pair.code.n());
        return !contains(pair, pair.errors[index]) && !contains(pair, to) && pair.moveError(index, to);
    }

    /** The ways to move one error in (step 1) or out (step −1), with so many inside. */
    default double crossings(Pair pair, int inside, int step) {
        int outside = pair.weight - inside;
        return step > 0
                ? (double) outside * (size(pair) - inside)
                : (double) inside * (pair.code.n() - size(pair) - outside);
    }

    /** Takes one of those ways, all alike. */
    default void cross(Rng rng, Pair pair, int step) {
        int index;
        do {
            index = rng.nextInt(pair.weight);
        } while (contains(pair, pair.errors[index]) == (step > 0));
        int to;
        do {
            to = step > 0 ? position(pair, rng.nextInt(size(pair))) : rng.nextInt(pair.code.n());
        } while (pair.isError(to) || (step < 0 && contains(pair, to)));
        pair.moveError(index, to);
    }

    /**
     * How many of the r shifts of a pattern within a block hold exactly so many errors, one or more. If one holds more,
     * the result is negative even when it is added to all other such results.
     */
    static long shiftsHolding(Pair pair, int block, int[] pattern, int errors) {
        short[] counts = pair.scratch;
        long reached = 0;
        boolean beaten = false;
        for (int i = 0; i < pair.weight; i++) {
            int position = pair.errors[i] - block * pair.r;
            if (position >= 0 && position < pair.r) {
                for (int offset : pattern) {
                    int shift = position - offset;
                    int count = ++counts[shift + (pair.r & shift >> 31)];
                    reached += count == errors ? 1 : 0;
                    beaten |= count > errors;
                }
            }
        }
        Arrays.fill(counts, (short) 0);
        return beaten ? Integer.MIN_VALUE : reached;
    }
}
