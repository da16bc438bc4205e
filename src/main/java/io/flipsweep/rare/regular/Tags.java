package io.flipsweep.rare.regular;

/**
 * The failures of three passes on a few stubborn bits. At depth such a bit is wrong after the first pass, and shares
 * half of its rows with the six or seven that the second leaves wrong. A chain hardly ever builds that, so one column is
 * put into its state by importance sampling: a correct one more, or an error in place of one. By symmetry
 *
 * <pre>Pr(failure on such bits) = (n − t)·E[correct tag ends wrong / W] + t·E[error tag ends wrong / W]</pre>
 *
 * where W, the involved bits that end wrong, is at most {@link Completion#FEW}.
 */
final class Tags {
    private static final int DRAWS = 30;

    /** An error changes the first pass, so it is less certain which gaps it closes. */
    private static final double CORRECT_SOFTNESS = 0.02;

    private static final double ERROR_SOFTNESS = 0.25;

    private final Completion completion;
    private final LazyDecoder lazy;
    private final TagProposal proposal;
    private final NewPartners partners;
    private final int th1;

    Tags(Completion completion, int th1) {
        this.completion = completion;
        this.th1 = th1;
        lazy = completion.lazy;
        proposal = new TagProposal(lazy);
        partners = new NewPartners(lazy);
    }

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
                    follow(tag, share, error ? FailureSums.TAGGED_ERROR : FailureSums.TAGGED_CORRECT, sums);
                }
            }
        }
    }

    private void follow(int tag, double share, int part, FailureSums sums) {
        completion.schedule.iterate(1);
        if (lazy.isHopeless()) {
            return;
        }
        double ratio = 1;
        if (lazy.weight() > 0) {
            ratio = partners.draw(tag, completion.threshold(2));
            completion.schedule.iterate(2);
        }
        if (lazy.isHopeless() || lazy.wrongBits == 0) {
            return;
        }
        double weight = share * ratio * proposal.ratio();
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
