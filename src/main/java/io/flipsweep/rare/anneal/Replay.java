package io.flipsweep.rare.anneal;

import io.flipsweep.math.Rng;
import io.flipsweep.rare.regular.Waterfall;
import java.util.List;

/**
 * Decodes on from a pass at which a trajectory was changed, on the same matrix as far as that is known. The columns that
 * later passes had drawn stay while some pass still marks them. A new candidate is dropped if one of those passes would
 * have drawn it. On a ramp a column is marked if its own uniform number is under the chance, and that number stays too.
 * So the new end has its true law given the change, and resembles the old one as far as it can.
 */
final class Replay {
    private final List<Pass> passes;
    private final SoftThresholds thresholds;
    private final Candidates candidates;
    private final Rng rng;
    private final int hopeless;

    Replay(Waterfall decoder, List<Pass> passes, SoftThresholds thresholds, Candidates candidates, Rng rng) {
        this.passes = passes;
        this.thresholds = thresholds;
        this.candidates = candidates;
        this.rng = rng;
        hopeless = decoder.hopeless();
    }

    /**
     * Returns whether the decoder still fails. What the old passes make of a new column is noted in the old trajectory's
     * empty columns.
     *
     * @param next a changed copy of the old one, whose counters and decisions are final up to a pass; −1 for none
     */
    boolean fails(Trajectory old, Trajectory next, int last) {
        forgetAfter(old, next, last);
        next.overflown = false;
        int wrongBits = last < 0 ? next.count : flip(next, last);
        for (next.length = last + 1;
                next.length < passes.size() && wrongBits > 0 && wrongBits <= hopeless;
                next.length++) {
            int pass = next.length;
            next.levels[pass] = thresholds.level(pass, next.weights[0], next.weights[pass]);
            boolean isOpen = passes.get(pass).isOpen();
            if (isOpen && candidates.areTooMany(pass, next.weights[pass], next.levels[pass])) {
                next.overflown = true;
                break;
            }
            judge(old, next, pass);
            if (isOpen && !draw(old, next, pass, last)) {
                return false;
            }
            wrongBits = flip(next, pass);
        }
        for (int column = next.count - 1; column >= 0 && wrongBits > 0; column--) {
            if (next.births[column] == Trajectory.UNMARKED) {
                next.remove(column);
            }
        }
        return wrongBits > 0;
    }

    /** Takes a column out of a changed copy. Its own pass must be the last that is final. */
    static void drop(Trajectory next, int column) {
        next.births[column] = Trajectory.UNMARKED;
        next.marks[column] = 0;
        next.judged[column] = 0;
    }

    private void forgetAfter(Trajectory old, Trajectory next, int last) {
        int kept = Trajectory.upTo(last);
        int shift = Integer.SIZE - 1 - Math.max(0, last);
        short[] checks = next.checks;
        for (int row = 0; row < checks.length; row++) {
            checks[row] = (short) (checks[row] << shift >> shift);
        }
        for (int column = 0; column < next.count; column++) {
            int birth = next.births[column];
            if (birth > last && birth != Trajectory.UNMARKED) {
                boolean gone = old.isGhost(column) || isMarkedBy(old, next, column, next.open & kept);
                next.births[column] = Trajectory.UNMARKED;
                next.judged[column] = gone ? 0 : next.judged[column];
            }
            next.marks[column] &= next.births[column] == Trajectory.UNMARKED ? 0 : kept;
            next.judged[column] &= kept;
            next.wrong[column] = next.wrong[column] << shift >> shift;
        }
    }

    private boolean isMarkedBy(Trajectory old, Trajectory next, int column, int chosen) {
        boolean marked = false;
        for (int rest = chosen; rest != 0; rest &= rest - 1) {
            int pass = Integer.numberOfTrailingZeros(rest);
            marked |= follow(old, column, pass, thresholds.chance(next.levels[pass], next.counter(column, pass)));
        }
        return marked;
    }

    /** Decides with a chance, given what another trajectory has decided in the same pass. */
    private boolean follow(Trajectory known, int column, int pass, double chance) {
        if (chance == 0 || chance == 1) {
            return chance == 1;
        }
        double number = rng.nextDouble();
        if ((known.judged[column] >> pass & 1) == 1) {
            double other = thresholds.chance(known.levels[pass], known.counter(column, pass));
            number = (known.marks[column] >> pass & 1) == 1 ? number * other : other + number * (1 - other);
        }
        return number < chance;
    }

    private void judge(Trajectory old, Trajectory next, int pass) {
        Pass rule = passes.get(pass);
        int v = next.v;
        for (int column = 0; column < next.count; column++) {
            // Pass 0 has looked at every column that is still there.
            boolean isThere =
                    next.births[column] == Trajectory.UNMARKED ? next.judged[column] != 0 : !next.isGhost(column);
            if (isThere && rule.looksAt(next.marks[column])) {
                int sum = 0;
                for (int edge = column * v; edge < column * v + v; edge++) {
                    sum += next.checks[next.rows[edge]] & 1 << pass;
                }
                next.judged[column] |= 1 << pass;
                if (follow(old, column, pass, thresholds.chance(next.levels[pass], sum >> pass))) {
                    next.marks[column] |= 1 << pass;
                    next.births[column] = Math.min(pass, next.births[column]);
                }
            }
        }
    }

    /** Returns whether there was room. */
    private boolean draw(Trajectory old, Trajectory next, int pass, int last) {
        double mean = candidates.mean(next.weights[pass], next.levels[pass]);
        for (int left = rng.nextPoisson(Math.min(mean, 2.0 * next.births.length)); left > 0; left--) {
            if (next.isFull()) {
                return false;
            }
            candidates.draw(next, pass);
            if (next.isGhost(next.count) || firstOldMark(old, next) <= last) {
                next.count++;
            }
        }
        return true;
    }

    /** The first old pass that would have marked the new candidate, or −1. */
    private int firstOldMark(Trajectory old, Trajectory next) {
        int column = next.count;
        old.count(next.rows, column * next.v, old.counters, column * old.words);
        old.judged[column] = 0;
        old.marks[column] = 0;
        for (int rest = old.open & Trajectory.upTo(old.length - 1); rest != 0; rest &= rest - 1) {
            int pass = Integer.numberOfTrailingZeros(rest);
            old.judged[column] |= 1 << pass;
            if (follow(next, column, pass, thresholds.chance(old.levels[pass], old.counter(column, pass)))) {
                old.marks[column] = 1 << pass;
                return pass;
            }
        }
        return -1;
    }

    /** Returns the bits that are wrong after the pass. */
    private int flip(Trajectory next, int pass) {
        next.weights[pass + 1] = next.weights[pass];
        for (int column = 0; column < next.count && passes.get(pass).flips(); column++) {
            if ((next.marks[column] >> pass & 1) == 1 && !next.isGhost(column)) {
                next.flip(column, pass);
            }
        }
        return next.wrongBits(pass + 1);
    }
}
