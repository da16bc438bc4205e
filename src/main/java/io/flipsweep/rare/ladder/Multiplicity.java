package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.MultiplicityKeys;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.ensemble.RunErrors;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/**
 * The cause {@code multiplicity}: the level is how often the distance 1 occurs in block 0. Multiplying a key by a unit
 * changes nothing, so it stands for every distance that is a unit, in every block.
 */
record Multiplicity(CodeChoice code) implements Structure {
    /** Rows this close raise the overlaps of the columns in one window, which is what keeps a run of errors wrong. */
    private static final int NEAR = RunErrors.WINDOW - 1;

    @Override
    public int lowest() {
        return Math.max(1, 2 * code.v() - code.r());
    }

    @Override
    public int highest() {
        return code.v() - 1;
    }

    @Override
    public double logDensity(int level) {
        return new MultiplicityKeys(level).logDensity(code);
    }

    @Override
    public boolean shapesKey() {
        return true;
    }

    @Override
    public void draw(Rng rng, Pair pair, int level) {
        pair.drawKey(rng, new MultiplicityKeys(level)::plant);
        pair.drawErrors(rng, code.t());
    }

    @Override
    public double move(Rng rng, Pair pair) {
        return rng.nextInt(4) > 0 ? moveKey(rng, pair) : pair.moveAnyError(rng) ? 1 : 0;
    }

    /**
     * A uniform move hardly ever finds a row another neighbour, so alone it would freeze the rows that make the key weak.
     * The other moves take a row to another's side, and a whole run of rows far away or near to another.
     */
    double moveKey(Rng rng, Pair pair) {
        int choice = rng.nextInt(16);
        if (choice == 0) {
            return pair.moveAnyRow(rng, 1 + rng.nextInt(pair.key.blocks() - 1)) ? 1 : 0;
        }
        int index = rng.nextInt(pair.v);
        int from = row(pair, index);
        if (choice >= 6 && pair.r > 2 * (pair.v + NEAR + 2)) {
            return moveRun(rng, pair, from, choice >= 10);
        }
        int to = choice < 2 ? rng.nextInt(pair.r) : beside(rng, pair, index);
        int neighbours = neighbours(pair, from, from);
        return to >= 0 && neighbours(pair, to, from) == neighbours && pair.moveKey(0, index, to) ? 1 : 0;
    }

    /** Moves the run of rows that starts at a row, if one does, to where it touches no other. */
    private static double moveRun(Rng rng, Pair pair, int from, boolean near) {
        if (pair.key.has(0, pair.wrap(from - 1))) {
            return 0;
        }
        int length = 1;
        while (pair.key.has(0, pair.wrap(from + length))) {
            length++;
        }
        int to = rng.nextInt(pair.r);
        double back = 1;
        if (near) {
            int other = row(pair, rng.nextInt(pair.v));
            int gap = 2 + rng.nextInt(NEAR - 1);
            to = pair.wrap(rng.nextInt(2) == 0 ? other + gap : other - gap - length + 1);
            back = pair.wrap(other - from) < length ? 0 : rowsNear(pair, from, length);
        }
        for (int k = -1; k <= length; k++) {
            if (back == 0 || pair.key.has(0, pair.wrap(to + k))) {
                return 0;
            }
        }
        for (int k = 0; k < length; k++) {
            pair.moveKey(0, pair.key.indexOf(0, pair.wrap(from + k)), pair.wrap(to + k));
        }
        return near ? back / rowsNear(pair, to, length) : 1;
    }

    /** The ways in which a move to near another row proposes this place for a run. */
    private static int rowsNear(Pair pair, int start, int length) {
        int count = 0;
        for (int gap = 2; gap <= NEAR; gap++) {
            count += (pair.key.has(0, pair.wrap(start - gap)) ? 1 : 0)
                    + (pair.key.has(0, pair.wrap(start + length - 1 + gap)) ? 1 : 0);
        }
        return count;
    }

    private static int row(Pair pair, int index) {
        return pair.key.support(0)[index];
    }

    /** A place beside another element, each as often as it has such neighbours; or −1. */
    private static int beside(Rng rng, Pair pair, int index) {
        int other = rng.nextInt(pair.v);
        return other == index ? -1 : pair.wrap(row(pair, other) + 2 * rng.nextInt(2) - 1);
    }

    /** The elements beside a place, but for the one that is leaving. */
    private static int neighbours(Pair pair, int place, int leaving) {
        int below = pair.wrap(place - 1);
        int above = pair.wrap(place + 1);
        return (below != leaving && pair.key.has(0, below) ? 1 : 0)
                + (above != leaving && pair.key.has(0, above) ? 1 : 0);
    }

    /** For each element, the places that it can take with the given change in the level. */
    private static int[] places(Pair pair, int step) {
        // The free places by their neighbours. One with two is met from both sides.
        int[] free = new int[3];
        for (int row : pair.key.support(0)) {
            for (int side = -1; side <= 1; side += 2) {
                if (!pair.key.has(0, pair.wrap(row + side))) {
                    free[pair.key.has(0, pair.wrap(row + 2 * side)) ? 2 : 1]++;
                }
            }
        }
        free[2] /= 2;
        free[0] = pair.r - pair.v - free[1] - free[2];
        int[] places = new int[pair.v];
        for (int index = 0; index < pair.v; index++) {
            int row = row(pair, index);
            int wanted = neighbours(pair, row, row) + step;
            if (wanted < 0 || wanted > 2) {
                continue;
            }
            places[index] = free[wanted];
            // The free places beside it lose a neighbour when it leaves.
            for (int side = -1; side <= 1; side += 2) {
                int place = pair.wrap(row + side);
                int after = neighbours(pair, place, row);
                places[index] += pair.key.has(0, place) ? 0 : after == wanted ? 1 : after + 1 == wanted ? -1 : 0;
            }
        }
        return places;
    }

    @Override
    public double steps(Pair pair, int level, int step) {
        return sum(places(pair, step));
    }

    private static int sum(int[] counts) {
        int sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    @Override
    public void step(Rng rng, Pair pair, int level, int step) {
        int[] places = places(pair, step);
        int index = 0;
        for (int rest = rng.nextInt(sum(places)); rest >= places[index]; index++) {
            rest -= places[index];
        }
        int from = row(pair, index);
        int wanted = neighbours(pair, from, from) + step;
        int to;
        do {
            to = wanted == 0 ? rng.nextInt(pair.r) : beside(rng, pair, index);
        } while (to < 0 || neighbours(pair, to, from) != wanted || !pair.moveKey(0, index, to));
    }

    @Override
    public int ties(Pair pair, int level) {
        Overlaps overlaps = pair.overlaps();
        long ties = 0;
        for (int block = 0; block < overlaps.blocks(); block++) {
            if (pair.primeSize) {
                ties += overlaps.atLeast(block, block, level + 1) > 0
                        ? Integer.MIN_VALUE
                        : overlaps.atLeast(block, block, level) / 2;
                continue;
            }
            for (int distance = 1, left = overlaps.atLeast(block, block, level);
                    2 * distance < pair.r && left > 0;
                    distance++) {
                int count = overlaps.count(block, block, distance);
                if (count >= level) {
                    left -= 2;
                    ties += !Counting.isUnit(distance, pair.r) ? 0 : count > level ? Integer.MIN_VALUE : 1;
                }
            }
        }
        return (int) Math.max(0, ties);
    }
}
