package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/**
 * Metropolis–Hastings moves of one edge that leave every decision as it is, and so a failure a failure. With occ the
 * errors in a row, m the mean number of a pass's candidates and N the number of all, the density is
 *
 * <pre>Π_rows w! / (w − occ)! · exp(−pull·y) · crowd^N · Π_passes exp(−m) · Π_decisions their chance</pre>
 *
 * A pass's threshold lies on the ramp above its <em>base</em>. Only a counter that equals the base is in doubt.
 */
final class EdgeMoves {
    double pull;

    /** The columns that the proposed move touches, and their counters after it. */
    private final int[] touched;

    private final long[] proposed;
    private int touchedCount;

    /** By pass, after the proposed move. */
    private final int[] weights;

    private final int[] levels;

    private final SoftThresholds thresholds;
    private final Candidates candidates;
    private final Rng rng;
    private final Code code;
    private final int v;
    private final int words;
    private final int[] errors;

    /** The edges through each row, as a linked list. */
    private final int[] firsts;

    private final int[] nexts;
    private final char[] owners;
    private final long[] seen;
    private long proposals;
    private final int[] bases;

    /** Added to a counter, it sets the top bit from the base on. */
    private final long[] biases;

    /** The marked and the unmarked columns in doubt, as {@link Lanes}; and the same after the proposed move. */
    private final long[] doubts;

    private final long[] newDoubts;
    private Trajectory state;

    /** The log of the density's last two factors. */
    private double potential;

    EdgeMoves(Code code, Trajectory state, SoftThresholds thresholds, Candidates candidates, Rng rng) {
        this.code = code;
        this.state = state;
        this.thresholds = thresholds;
        this.candidates = candidates;
        this.rng = rng;
        v = code.v();
        words = state.words;
        touched = new int[state.births.length];
        proposed = new long[touched.length * words];
        seen = new long[touched.length];
        weights = new int[state.weights.length];
        levels = new int[state.levels.length];
        bases = new int[state.levels.length];
        errors = new int[code.r()];
        firsts = new int[code.r()];
        nexts = new int[state.rows.length];
        owners = new char[state.rows.length];
        biases = new long[words];
        doubts = new long[2 * words];
        newDoubts = new long[2 * words];
    }

    /** Takes up a trajectory whose counters need not be up to date. */
    void load(Trajectory trajectory) {
        state = trajectory;
        Arrays.fill(firsts, -1);
        Arrays.fill(errors, 0);
        for (int edge = 0; edge < code.t() * v; edge++) {
            errors[state.rows[edge]]++;
        }
        for (int column = 0; column < state.count; column++) {
            state.count(state.rows, column * v, state.counters, column * words);
            link(column);
        }
        for (int pass = 0; pass < state.length; pass++) {
            bases[pass] = state.levels[pass] / SoftThresholds.RAMP;
        }
        tally();
    }

    void link(int column) {
        for (int edge = column * v; edge < column * v + v; edge++) {
            owners[edge] = (char) column;
            nexts[edge] = firsts[state.rows[edge]];
            firsts[state.rows[edge]] = edge;
        }
    }

    void unlink(int column) {
        for (int edge = column * v; edge < column * v + v; edge++) {
            cut(edge);
        }
    }

    private void cut(int edge) {
        int before = firsts[state.rows[edge]];
        if (before == edge) {
            firsts[state.rows[edge]] = nexts[edge];
            return;
        }
        while (nexts[before] != edge) {
            before = nexts[before];
        }
        nexts[before] = nexts[edge];
    }

    /** Counts the columns in doubt afresh, and returns the potential. It must follow any change of the tilt or the columns. */
    double tally() {
        Arrays.fill(biases, Lanes.ONES << (Lanes.BITS - 1));
        for (int pass = 0; pass < state.length; pass++) {
            biases[pass / Lanes.PER_WORD] -= (long) bases[pass] << (Lanes.BITS * pass);
        }
        Arrays.fill(doubts, 0);
        for (int column = 0; column < state.count; column++) {
            for (int word = 0; word < words; word++) {
                long doubt = doubt(state.counters[column * words + word], word);
                doubts[word] += doubt & Lanes.spread(state.marks[column], word);
                doubts[words + word] += doubt & Lanes.spread(state.judged[column] & ~state.marks[column], word);
            }
        }
        potential = potential(state.weights, state.levels, doubts);
        return potential;
    }

    /** A 1 for each pass in which a counter reaches the base. */
    private long reaches(long counters, int word) {
        return (counters + biases[word]) >>> (Lanes.BITS - 1) & Lanes.ONES;
    }

    private long doubt(long counters, int word) {
        return reaches(counters, word) ^ exceeds(counters, word);
    }

    private long exceeds(long counters, int word) {
        return (counters + biases[word] - Lanes.ONES) >>> (Lanes.BITS - 1) & Lanes.ONES;
    }

    private double potential(int[] byPass, int[] levelByPass, long[] inDoubt) {
        double sum = 0;
        for (int pass = 0; pass < state.length; pass++) {
            int place = levelByPass[pass] - bases[pass] * SoftThresholds.RAMP;
            sum += Lanes.get(inDoubt, 0, pass) * thresholds.logMarked[place]
                    + Lanes.get(inDoubt, words, pass) * thresholds.logUnmarked[place]
                    - logVoid(pass, byPass, levelByPass);
        }
        return sum;
    }

    private double logVoid(int pass, int[] byPass, int[] levelByPass) {
        if ((state.open >> pass & 1) == 0) {
            return 0;
        }
        return candidates.areTooMany(pass, byPass[pass], levelByPass[pass])
                ? Double.POSITIVE_INFINITY
                : candidates.mean(byPass[pass], levelByPass[pass]);
    }

    void step() {
        int edge = rng.nextInt(state.count * v);
        int to = rng.nextInt(code.r());
        // A move from a row of its own to an empty one only renames a row.
        if (((firsts[to] & nexts[edge]) < 0 && firsts[state.rows[edge]] == edge) || !touch(edge, to)) {
            return;
        }
        int broken = brokenPass();
        if (broken >= 0) {
            weigh(edge, to, broken, broken);
            if (isOnRamp(broken)) {
                return;
            }
        }
        weigh(edge, to, 0, state.overflown ? state.length : state.length - 1);
        if (state.overflown && !candidates.areTooMany(state.length, weights[state.length], levels[state.length])) {
            return;
        }
        for (int pass = 0; pass < state.length; pass++) {
            if (!isOnRamp(pass)) {
                if (!rebase(pass)) {
                    return;
                }
                broken = brokenPass();
            }
        }
        if (broken >= 0) {
            return;
        }
        double next = potential(weights, levels, newDoubts);
        if (accepts(edge, to, next - potential)) {
            potential = next;
            System.arraycopy(newDoubts, 0, doubts, 0, doubts.length);
            exchange();
            if (edge < code.t() * v) {
                errors[state.rows[edge]]--;
                errors[to]++;
            }
            cut(edge);
            state.move(edge, to);
            nexts[edge] = firsts[to];
            firsts[to] = edge;
        }
    }

    private boolean accepts(int edge, int to, double gain) {
        double ratio =
                edge < code.t() * v ? (double) (code.w() - errors[to]) / (code.w() - errors[state.rows[edge]] + 1) : 1;
        double all = gain - pull * (weights[0] - state.weights[0]);
        double needed = rng.nextDouble();
        // Since exp(x) ≥ 1 + x, most moves need no exponential.
        return needed < ratio * (1 + all) || needed < ratio * Math.exp(all);
    }

    /** Finds y, and the weights and levels of a range of passes, after a move. */
    private void weigh(int edge, int to, int first, int last) {
        int wrong = state.wrong[edge / v];
        int rises = wrong & ~(state.checks[state.rows[edge]] | state.checks[to]);
        int falls = wrong & state.checks[state.rows[edge]] & state.checks[to];
        weights[0] = state.weights[0] + 2 * ((rises & 1) - (falls & 1));
        for (int pass = first; pass <= last; pass++) {
            weights[pass] = state.weights[pass] + 2 * ((rises >> pass & 1) - (falls >> pass & 1));
            levels[pass] = thresholds.level(pass, weights[0], weights[pass]);
        }
    }

    private boolean isOnRamp(int pass) {
        return Integer.compareUnsigned(levels[pass] - bases[pass] * SoftThresholds.RAMP, SoftThresholds.RAMP) <= 0;
    }

    /** Returns whether a pass's old and new level lie on one ramp, whose foot is then its base. */
    private boolean rebase(int pass) {
        int base = Math.min(levels[pass], state.levels[pass]) / SoftThresholds.RAMP;
        if (Math.max(levels[pass], state.levels[pass]) > (base + 1) * SoftThresholds.RAMP) {
            return false;
        }
        bases[pass] = base;
        tally();
        return true;
    }

    /** Finds the counters after a move. It is refused if a column has both rows, as the move back would be. */
    private boolean touch(int edge, int to) {
        int from = state.rows[edge];
        proposals++;
        touchedCount = 0;
        for (int other = firsts[from]; other >= 0; other = nexts[other]) {
            seen[owners[other]] = proposals;
            touched[touchedCount++] = owners[other];
        }
        int left = touchedCount;
        for (int other = firsts[to]; other >= 0; other = nexts[other]) {
            touched[touchedCount++] = owners[other];
            if (seen[owners[other]] == proposals) {
                return false;
            }
        }
        int column = edge / v;
        for (int word = 0; word < words; word++) {
            long wrong = Lanes.spread(state.wrong[column], word);
            long source = Lanes.spread(state.checks[from], word);
            long target = Lanes.spread(state.checks[to], word);
            for (int i = 0; i < touchedCount; i++) {
                long before = i < left ? source : target;
                long after = (touched[i] == column ? target : before) ^ wrong;
                proposed[i * words + word] = state.counters[touched[i] * words + word] + after - before;
            }
        }
        return true;
    }

    /** A pass in which the proposed counters rule out a decision, or else −1, and then it has counted those in doubt. */
    private int brokenPass() {
        for (int word = 0; word < words; word++) {
            long broken = 0;
            long markedInDoubt = doubts[word];
            long unmarkedInDoubt = doubts[words + word];
            for (int i = 0; i < touchedCount; i++) {
                int column = touched[i];
                long marked = Lanes.spread(state.marks[column], word);
                long unmarked = Lanes.spread(state.judged[column], word) ^ marked;
                long before = doubt(state.counters[column * words + word], word);
                long reaches = reaches(proposed[i * words + word], word);
                long exceeds = exceeds(proposed[i * words + word], word);
                broken |= (marked & ~reaches) | (unmarked & exceeds);
                markedInDoubt += (marked & (reaches ^ exceeds)) - (marked & before);
                unmarkedInDoubt += (unmarked & (reaches ^ exceeds)) - (unmarked & before);
            }
            if (broken != 0) {
                return word * Lanes.PER_WORD + Long.numberOfTrailingZeros(broken) / Lanes.BITS;
            }
            newDoubts[word] = markedInDoubt;
            newDoubts[words + word] = unmarkedInDoubt;
        }
        return -1;
    }

    /** Exchanges the state's counters, weights and levels with the proposed ones. */
    private void exchange() {
        for (int i = 0; i < touchedCount; i++) {
            for (int word = 0; word < words; word++) {
                state.counters[touched[i] * words + word] = proposed[i * words + word];
            }
        }
        System.arraycopy(weights, 0, state.weights, 0, Math.min(weights.length, state.length + 1));
        System.arraycopy(levels, 0, state.levels, 0, state.length);
    }

    /**
     * Proposes to move an edge of a column and to reverse a pass's decision on it. If the passes up to that one accept,
     * it writes the changed copy.
     */
    boolean reverse(int column, int pass, Trajectory copy) {
        int edge = column * v + rng.nextInt(v);
        int to = rng.nextInt(code.r());
        int counter = state.counter(column, pass);
        if (Math.abs(counter - bases[pass]) > 3) {
            return false;
        }
        counter +=
                ((state.checks[to] ^ state.wrong[column]) >> pass & 1) - (state.checks[state.rows[edge]] >> pass & 1);
        if (!touch(edge, to)) {
            return false;
        }
        weigh(edge, to, 0, pass);
        double chance = thresholds.chance(levels[pass], counter);
        if (chance == (state.marks[column] >> pass & 1)) {
            return false;
        }
        copy.copy(state);
        for (int i = 0; i < touchedCount; i++) {
            System.arraycopy(proposed, i * words, copy.counters, touched[i] * words, words);
        }
        System.arraycopy(weights, 0, copy.weights, 0, pass + 1);
        System.arraycopy(levels, 0, copy.levels, 0, pass + 1);
        copy.marks[column] ^= 1 << pass;
        copy.move(edge, to);
        return accepts(edge, to, potentialUpTo(copy, pass) - potentialUpTo(state, pass));
    }

    /** The potential of the first passes, and of the columns that they drew. */
    private double potentialUpTo(Trajectory of, int last) {
        double sum = 0;
        for (int pass = 0; pass <= last; pass++) {
            sum -= logVoid(pass, of.weights, of.levels);
            for (int column = 0; column < of.count; column++) {
                if (of.births[column] <= last && (of.judged[column] >> pass & 1) == 1) {
                    sum += thresholds.logChance(
                            of.levels[pass], of.counter(column, pass), (of.marks[column] >> pass & 1) == 1);
                }
            }
        }
        return sum;
    }
}
