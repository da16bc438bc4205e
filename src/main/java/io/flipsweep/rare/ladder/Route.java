package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The levels of a replica and the effort at each. It is fixed before the replica starts, since a choice made on the way
 * would bias it.
 *
 * @param top the highest level, from which plain trials run down to the anchor
 * @param efforts for each level from the top down, the trials of each particle that reach it: plain, or from above
 * @param cost the decodes of each particle, roughly
 */
public record Route(Survey survey, int top, int[] efforts, double cost) implements Serializable {
    /** A share this far under the peak, in nats, is clearly past it; a ladder goes on for so many such levels. */
    static final double PAST_PEAK = 8 * Math.log(2);

    static final int LEVELS_PAST_PEAK = 2;

    static final int MOST_DOWNS = 512;
    private static final int MOST_TRIALS = 8192;

    /** The trials of a level aim at so many survivors for each particle. */
    private static final double SURVIVORS = 4;

    /** The proposals of a particle at each level, which try each error and each element of the key a few times. For the same decodes, longer
     * walks of fewer particles gave a smaller variance up to about this length.
     */
    static int leastMoves(CodeChoice code) {
        return 4 * (32 + code.t() + 2 * code.v());
    }

    /** The down trials of each particle, where so many of some trials survived. */
    static int downs(long survivors, long tries) {
        return Math.min(MOST_DOWNS, trials(survivors, tries));
    }

    static int trials(long survivors, long tries) {
        return (int) Math.max(8, Math.min(MOST_TRIALS, SURVIVORS * (double) (tries + 1) / (survivors + 0.5)));
    }

    static int moves(CodeChoice code, int downs) {
        return Math.max(leastMoves(code), 2 * downs);
    }

    /** Runs the replica with a number. */
    public Descent descend(Subject subject, Ladder ladder, int number, int particles, BitKernels kernels) {
        Climber climber = new Climber(
                subject,
                ladder.structure(survey.strength()),
                survey.tilt(),
                new Rng(ladder.key(subject), number),
                kernels);
        List<Descent.Rung> rungs = new ArrayList<>();
        Climber.Stage stage = null;
        int bottom = top - efforts.length + 1;
        for (int level = top; level >= survey.anchor(); level--) {
            Climber.Outcome plain = climber.trials(
                    level, particles * efforts[top - level], level > survey.anchor() ? 1 : 2 * particles);
            rungs.add(plain.rung());
            stage = plain.stage();
        }
        for (int level = survey.anchor(); level >= bottom && bottom < survey.anchor(); level--) {
            Descent.Rung rung = Descent.Rung.unreached(level);
            if (stage != null && stage.crowd().offered() > 0) {
                int downs = level > bottom ? efforts[top - level + 1] : 0;
                Climber.Outcome outcome = climber.walk(stage, particles, moves(subject.code(), downs), downs);
                rung = outcome.rung();
                stage = outcome.stage();
            } else if (stage != null) {
                rung = new Descent.Rung(level, 0, 0, stage.tries(), 0);
                stage = null;
            }
            if (level < survey.anchor()) {
                rungs.add(rung);
            }
        }
        Witness witness = climber.witness();
        return new Descent(particles, climber.decodes(), rungs, witness, climber.specimens());
    }
}
