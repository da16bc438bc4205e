package io.flipsweep.rare.regular;

import io.flipsweep.math.Tails;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The failures of three passes on a few stubborn bits. At depth such a bit is wrong after the first pass, and shares
 * half of its rows with the six or seven that the second leaves wrong. A chain hardly ever builds that, so one column is
 * put into its state by importance sampling: a correct one more, or an error in place of one. By symmetry
 *
 * <pre>Pr(failure on such bits) = (n − t)·E[correct tag ends wrong / W] + t·E[error tag ends wrong / W]</pre>
 *
 * where W, the involved bits that end wrong, is at most {@link Completion#FEW}.
 *
 * <p>A bit may also get nearly all of its cover from the second pass's false flips. Its own rows are then ordinary, so one of
 * the state's wrong bits is the tag. The cover by held columns tells the two kinds apart.
 */
final class Tags {
    private static final int DRAWS = 30;
    private static final int OWN_DRAWS = 8;

    /** A state's own bit is chosen this much more often for each row that is covered, and for each other that is unsatisfied. */
    private static final double PER_COVERED = 10;

    private static final double PER_UNSATISFIED = 1.7;

    /** An error changes the first pass, so it is less certain which gaps it closes. */
    private static final double CORRECT_SOFTNESS = 0.02;

    private static final double ERROR_SOFTNESS = 0.25;

    private final Completion completion;
    private final LazyDecoder lazy;
    private final TagProposal proposal;
    private final NewPartners partners;
    private final int th1;

    /** The most rows of an ordinary bit that held columns cover. */
    private final int ordinary;

    /** Whether a row is in an odd number of the held columns that the second pass leaves wrong. */
    private final boolean[] odd;

    Tags(Completion completion, int th1) {
        this.completion = completion;
        this.th1 = th1;
        lazy = completion.lazy;
        proposal = new TagProposal(lazy);
        partners = new NewPartners(lazy);
        ordinary = lazy.v / 10;
        odd = new boolean[lazy.r];
    }

    private boolean isLeftWrong(int column) {
        return (lazy.counters()[column] >= completion.threshold(2)) != lazy.wrong[column];
    }

    private void findOddRows() {
        Arrays.fill(odd, false);
        for (int column = 0; column < lazy.count; column++) {
            for (int edge = isLeftWrong(column) ? 0 : lazy.v; edge < lazy.v; edge++) {
                odd[lazy.rows[column * lazy.v + edge]] ^= true;
            }
        }
    }

    /** The rows of a column that the other held ones leave odd after the second pass. */
    private int heldCover(int column) {
        int cover = 0;
        for (int edge = column * lazy.v; edge < (column + 1) * lazy.v; edge++) {
            cover += odd[lazy.rows[edge]] ? 1 : 0;
        }
        return isLeftWrong(column) ? lazy.v - cover : cover;
    }

    /** Tags the state's own bits that are ordinary and wrong after the first pass. */
    void choose(HeldColumns held, double weight, FailureSums sums) {
        lazy.load(held, th1);
        completion.schedule.iterate(1);
        findOddRows();
        double[] chances = IntStream.range(0, lazy.count)
                .mapToDouble(column -> lazy.wrong[column] && heldCover(column) <= ordinary
                        ? Math.pow(PER_COVERED, heldCover(column))
                                * Math.pow(PER_UNSATISFIED, lazy.counters()[column] - lazy.v / 2.0)
                        : 0)
                .toArray();
        if (lazy.isHopeless() || Arrays.stream(chances).sum() == 0) {
            return;
        }
        Tails.normalize(chances);
        for (int draw = 0; draw < OWN_DRAWS; draw++) {
            int tag = lazy.rng.nextIndex(chances);
            lazy.load(held, th1);
            completion.schedule.iterate(1);
            follow(tag, () -> weight / OWN_DRAWS / chances[tag], sums);
        }
    }

    /** Tags a new column that is not ordinary. */
    void insert(HeldColumns held, boolean error, double weight, FailureSums sums) {
        int replaced = lazy.rng.nextInt(lazy.t);
        lazy.load(held, th1);
        if (error) {
            lazy.dropError(replaced);
        }
        if (lazy.weight() > 0) {
            completion.schedule.iterate(1);
        }
        proposal.aim(
                completion.threshold(2), error ? lazy.v - th1 + 1 : th1, error ? ERROR_SOFTNESS : CORRECT_SOFTNESS);
        double share = weight * (error ? lazy.t : lazy.n - lazy.t) / DRAWS;
        for (int draw = 0; draw < DRAWS; draw++) {
            if (proposal.draw() && (error || proposal.firstCover() >= th1)) {
                lazy.load(held, th1);
                int tag = error ? replaced : lazy.count;
                if (error) {
                    lazy.replaceError(tag, proposal.rows);
                } else {
                    lazy.hold(proposal.rows);
                }
                if (lazy.weight() > 0 && lazy.counters()[tag] >= completion.threshold(1) != error) {
                    completion.schedule.iterate(1);
                    findOddRows();
                    if (!lazy.isHopeless() && heldCover(tag) > ordinary) {
                        follow(tag, () -> share * proposal.ratio(), sums);
                    }
                }
            }
        }
    }

    /** Goes on from the first pass. The share is asked for only if bits are wrong after the second. */
    private void follow(int tag, DoubleSupplier share, FailureSums sums) {
        int part = tag < lazy.t ? FailureSums.TAGGED_ERROR : FailureSums.TAGGED_CORRECT;
        double ratio = 1;
        if (lazy.weight() > 0) {
            ratio = partners.draw(tag, completion.threshold(2));
            completion.schedule.iterate(2);
        }
        if (lazy.isHopeless() || lazy.wrongBits == 0) {
            return;
        }
        double weight = share.getAsDouble() * ratio;
        completion.countLeft(column -> lazy.involved[column], completion.left);
        int counter = lazy.counters()[tag];
        int own = completion.threshold(3);
        for (int threshold = 1; threshold <= lazy.v + 1; threshold++) {
            int wrong = completion.left[threshold];
            if ((counter >= threshold) != lazy.wrong[tag] && wrong <= Completion.FEW) {
                if (threshold == own) {
                    sums.addFailure(weight / wrong, completion.isStubborn());
                    sums.values[part] += weight / wrong;
                    sums.values[FailureSums.LEFTOVER] += weight;
                }
                if (threshold <= lazy.v) {
                    sums.addAt(lazy.weight(), threshold, weight / wrong);
                }
            }
        }
    }
}
