package io.flipsweep.model;

import java.util.Arrays;

/** A quick look at one cell by the marginal estimator, which steers the sweep and the rare-event sampler. */
public final class CellEstimate {
    private final MarginalEstimator marginal;
    private final Costs costs;
    private final Rule rule;
    private int th2;

    public CellEstimate(int v, Rule rule) {
        this.rule = rule;
        marginal = new MarginalEstimator(v);
        costs = new Costs(v);
    }

    /** Moves to a cell. */
    public CellEstimate of(FirstIteration first, int falseFlips, int missed) {
        Cell cell = new Cell(first, falseFlips, missed);
        Slots slots = cell.slots();
        if (!marginal.evaluate(cell, slots, costs) || cell.wrongBits() == 0) {
            Arrays.fill(costs.failure, Math.min(1, cell.wrongBits()));
            Arrays.fill(costs.leftover, cell.wrongBits());
        }
        int r = first.code().r();
        th2 = rule.second(
                first.y(), (int) (r * slots.group(0, 1)[Slots.CHECKS]), (int) (r * slots.group(1, 1)[Slots.CHECKS]));
        th2 = th2 == Rule.FREE ? costs.best() : th2;
        return this;
    }

    /** The rule's th2 at the cell's mean state, or the best th2 if the rule leaves it free. */
    public int th2() {
        return th2;
    }

    Costs costs() {
        return costs;
    }

    public double leftover() {
        return costs.leftover[th2];
    }

    /** The probability that a bit of the class has this second counter. */
    public double counter(BitClass kind, int counter) {
        return costs.laws[kind.index()][counter];
    }
}
