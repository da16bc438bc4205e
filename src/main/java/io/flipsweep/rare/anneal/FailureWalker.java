package io.flipsweep.rare.anneal;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import io.flipsweep.rare.regular.Waterfall;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A walk among the failures of a tilted ensemble. Most moves leave every decision as it is. The others change one, or add
 * or remove a candidate, and stand if the {@link Replay} still fails. No score tells it what a failure looks like.
 */
final class FailureWalker {
    /** A step has one edge move for so many of the errors' edges, and tries so many reversals, of which few get as far as a replay. */
    private static final int EDGES_PER_MOVE = 32;

    private static final int REVERSALS = 20;

    /** A change in an early pass renews the later ones too, so each pass is chosen this often beside the one before. */
    private static final double LATER = 0.45;

    final SoftThresholds thresholds;
    final Candidates candidates;
    Trajectory state;

    private final Code code;
    private final int passes;
    private final Rng rng;
    private final Replay replay;
    private final EdgeMoves edges;

    private Trajectory spare;
    private Tilt tilt = new Tilt(0, 0, 0);

    FailureWalker(Waterfall decoder, Tilt tilt, Rng rng) {
        this.rng = rng;
        code = decoder.code();
        List<Pass> plan = Pass.of(decoder);
        passes = plan.size();
        thresholds = new SoftThresholds(decoder, plan);
        candidates = new Candidates(decoder, plan, thresholds, rng);
        replay = new Replay(decoder, plan, thresholds, candidates, rng);
        state = new Trajectory(decoder, plan);
        spare = new Trajectory(decoder, plan);
        edges = new EdgeMoves(code, state, thresholds, candidates, rng);
        int[] all = IntStream.range(0, code.r()).toArray();
        for (; state.count < code.t(); state.count++) {
            rng.choose(all, code.r(), code.v());
            System.arraycopy(all, 0, state.rows, state.count * code.v(), code.v());
            state.births[state.count] = Trajectory.ERROR;
            state.flip(state.count, -1);
        }
        edges.load(state);
        tilt(tilt);
    }

    /** Changes the tilt, and returns the log of the factor by which that changes the state's density. */
    double tilt(Tilt next) {
        double before = logDensity();
        if (next.sharpness() != tilt.sharpness()) {
            thresholds.sharpen(next.sharpness());
        }
        tilt = next;
        edges.pull = next.pull();
        candidates.crowd = Math.exp(next.crowding());
        return logDensity() - before;
    }

    private double logDensity() {
        return edges.tally() + tilt.crowding() * (state.count - code.t()) - tilt.pull() * state.weights[0];
    }

    /** Moves edges alone. Before the first failure they are those of the errors, and no decision holds them. */
    void shake(long moves) {
        for (long move = 0; move < moves; move++) {
            edges.step();
        }
    }

    /** Decodes the errors on a fresh matrix, before the first failure, and returns whether that fails. */
    boolean tryErrors() {
        spare.copy(state);
        return replay.fails(state, spare, -1);
    }

    /** Goes on from the trajectory that has just failed. */
    void adopt() {
        Trajectory old = state;
        state = spare;
        spare = old;
        edges.load(state);
    }

    static int movesPerStep(Code code) {
        return Math.max(2 * REVERSALS, code.t() * code.v() / EDGES_PER_MOVE);
    }

    void step() {
        shake(movesPerStep(code));
        for (int i = 0; i < REVERSALS; i++) {
            reverse(earlyPass());
        }
        int pass = earlyPass();
        if (pass < state.length && (state.open >> pass & 1) == 1) {
            giveBirthOrKill(pass);
        }
    }

    private int earlyPass() {
        int pass = 0;
        while (rng.nextDouble() < LATER) {
            pass++;
        }
        return pass % passes;
    }

    private void replayAfter(int pass) {
        if (replay.fails(state, spare, pass)) {
            adopt();
        }
    }

    private void reverse(int pass) {
        int column = rng.nextInt(state.count);
        while (state.births[column] >= pass || state.isGhost(column)) {
            column = rng.nextInt(state.count);
        }
        if ((state.judged[column] >> pass & 1) == 1 && edges.reverse(column, pass, spare)) {
            replayAfter(pass);
        }
    }

    private void giveBirthOrKill(int pass) {
        int born = 0;
        for (int column = code.t(); column < state.count; column++) {
            born += state.births[column] == pass ? 1 : 0;
        }
        double mean = candidates.mean(state.weights[pass], state.levels[pass]);
        if (rng.nextInt(2) == 0) {
            if (rng.nextDouble() * (born + 1) < mean && !state.isFull()) {
                giveBirth(pass);
            }
        } else if (rng.nextDouble() * mean < born) {
            int victim = code.t() - 1;
            for (int left = rng.nextInt(born); left >= 0; left -= state.births[victim] == pass ? 1 : 0) {
                victim++;
            }
            kill(victim, pass);
        }
    }

    private void giveBirth(int pass) {
        candidates.draw(state, pass);
        if (state.isGhost(state.count)) {
            edges.link(state.count++);
            edges.tally();
            return;
        }
        state.count++;
        spare.copy(state);
        state.count--;
        replayAfter(pass);
    }

    private void kill(int victim, int pass) {
        if (state.isGhost(victim)) {
            edges.unlink(victim);
            if (victim < state.count - 1) {
                edges.unlink(state.count - 1);
            }
            state.remove(victim);
            if (victim < state.count) {
                edges.link(victim);
            }
            edges.tally();
            return;
        }
        spare.copy(state);
        Replay.drop(spare, victim);
        replayAfter(pass);
    }
}
