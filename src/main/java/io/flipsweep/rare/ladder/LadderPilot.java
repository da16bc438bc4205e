package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.text.Numbers;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** Finds a ladder's anchor and tilt, and climbs down once with a small crowd, to see how hard each step is. */
public final class LadderPilot {
    /** The search for an anchor starts at the lowest level at which about this share of plain trials fail. */
    private static final double ANCHOR_RATE = 0.015;

    private static final int TRIALS = 300;
    private static final int LAST_TRIALS = 20_000;
    private static final int MOST_STRENGTH = 10;
    private static final int PARTICLES = 4;
    private static final double FIRST_TILT = 1.75;

    private final Subject subject;
    private final Structure structure;
    private final Climber climber;
    private final NavigableMap<Integer, Descent.Rung> rungs = new TreeMap<>();

    private LadderPilot(Subject subject, Ladder ladder, int strength, BitKernels kernels) {
        this.subject = subject;
        structure = ladder.structure(strength);
        climber = new Climber(subject, structure, FIRST_TILT, new Rng(ladder.key(subject), -1 - strength), kernels);
    }

    public static Survey survey(Subject subject, Ladder ladder, BitKernels kernels) {
        long decodes = 0;
        for (int strength = 0; ; strength++) {
            LadderPilot pilot = new LadderPilot(subject, ladder, strength, kernels);
            if (strength == MOST_STRENGTH
                    || pilot.structure.stronger().isEmpty()
                    || pilot.climber.failureRate(pilot.structure.highest(), TRIALS) >= ANCHOR_RATE) {
                int anchor = pilot.climb();
                return new Survey(
                        strength,
                        anchor,
                        pilot.tilt(),
                        new Descent(
                                PARTICLES,
                                decodes + pilot.climber.decodes(),
                                List.copyOf(pilot.rungs.descendingMap().values()),
                                null));
            }
            decodes += pilot.climber.decodes();
        }
    }

    /** Returns the anchor, or 0. */
    private int climb() {
        int low = structure.lowest();
        for (int high = structure.highest(); low < high; ) {
            int middle = (low + high) / 2;
            if (climber.failureRate(middle, TRIALS) >= ANCHOR_RATE) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        // A level at which pairs fail but never count, since some other structure is always higher, is of no use.
        for (int level = low; level <= structure.highest(); level++) {
            Climber.Outcome start = climber.trials(level, 2 * TRIALS, 2 * PARTICLES);
            if (start.rung().survivors() < 3 && level == structure.highest()) {
                start = climber.trials(level, LAST_TRIALS, 2 * PARTICLES);
            }
            if (start.rung().survivors() >= (level == structure.highest() ? 1 : 3)) {
                rungs.put(level, start.rung());
                Climber.Outcome anchor = lowestAnchor(start);
                descend(anchor.stage());
                rungs.put(anchor.rung().level(), anchor.rung());
                ascend(level);
                return anchor.rung().level();
            }
        }
        return 0;
    }

    /**
     * Goes on with plain trials while they are about as cheap as a step. They have no blind spot, whereas a crowd follows
     * the kinds of failure that lead at its anchor. On small codes a crowd mixes worse, so they pay for longer.
     */
    private Climber.Outcome lowestAnchor(Climber.Outcome start) {
        int trials = Climber.hasFewErrors(subject.code()) ? 6000 : 2500;
        Climber.Outcome anchor = start;
        for (int level = start.rung().level() - 1; level >= structure.lowest(); level--) {
            Climber.Outcome lower = climber.trials(level, trials, 2 * PARTICLES);
            if (lower.rung().survivors() < 4) {
                break;
            }
            rungs.put(level, lower.rung());
            anchor = lower;
        }
        return anchor;
    }

    private double logShare(int level) {
        return rungs.containsKey(level)
                ? structure.logDensity(level) + Math.log(rungs.get(level).perTie())
                : Double.NEGATIVE_INFINITY;
    }

    private double logPeak() {
        return rungs.keySet().stream().mapToDouble(this::logShare).max().orElse(Double.NEGATIVE_INFINITY);
    }

    private void descend(Climber.Stage anchor) {
        climber.anchorAt(anchor.level());
        int moves = Route.leastMoves(subject.code()) / 4;
        int past = 0;
        for (Climber.Stage stage = anchor; stage.crowd().offered() > 0 && past < Route.LEVELS_PAST_PEAK; ) {
            int level = stage.level();
            int downs =
                    level == structure.lowest() ? 0 : Route.downs(stage.crowd().offered(), stage.tries());
            Climber.Outcome outcome = climber.walk(stage, PARTICLES, moves, downs);
            while (downs > 0
                    && downs < Route.MOST_DOWNS
                    && outcome.stage().crowd().offered() < PARTICLES) {
                downs = Math.min(Route.MOST_DOWNS, 4 * downs);
                outcome = climber.walk(stage, PARTICLES, Math.max(moves, 2 * downs), downs);
            }
            rungs.put(level, outcome.rung());
            past = logShare(level) < logPeak() - Route.PAST_PEAK ? past + 1 : 0;
            stage = outcome.stage();
        }
    }

    /** Adds the levels above the anchor, until they can add nothing and most trials fail. */
    private void ascend(int anchor) {
        double rate = 0;
        for (int level = anchor + 1;
                level <= structure.highest()
                        && structure.logDensity(level) > Double.NEGATIVE_INFINITY
                        && (structure.logDensity(level) > logPeak() - Route.PAST_PEAK - 2
                                || (rate < 0.4 && level <= anchor + 10));
                level++) {
            Descent.Rung rung = climber.trials(level, TRIALS / 3, 1).rung();
            rungs.put(level, rung);
            rate = (double) rung.survivors() / rung.tries();
        }
    }

    /** The bits by which a unit of margin raises the chance to survive a step. */
    private double tilt() {
        IntToDoubleFunction survival =
                margin -> (climber.survivorsByMargin[margin] + 1.0) / (climber.triesByMargin[margin] + 10.0);
        double bits = Numbers.log2(survival.applyAsDouble(Climber.MOST_MARGIN) / survival.applyAsDouble(0))
                / Climber.MOST_MARGIN;
        return Math.max(FIRST_TILT, Math.min(2.5, bits));
    }
}
