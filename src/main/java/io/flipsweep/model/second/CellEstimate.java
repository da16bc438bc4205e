package io.flipsweep.model.second;

import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.threshold.Thresholds;
import java.util.Arrays;

/** A quick look at one cell by the marginal estimator, which steers the sweep and the rare-event sampler. */
public final class CellEstimate {
    private final MarginalEstimator.Second marginal;
    private final Costs costs;
    private final Thresholds rule;
    private int th2;

    public CellEstimate(int v, Thresholds rule) {
        this.rule = rule;
        marginal = new MarginalEstimator.Second(v);
        costs = new Costs(v);
    }

    /** Moves to a cell. */
    public CellEstimate of(FirstIteration first, int falseFlips, int missed) {
        Cell cell = new Cell(first, falseFlips, missed);
        BitsPerCheck slots = cell.slots();
        if (!marginal.evaluate(cell, slots, costs) || cell.wrongBits() == 0) {
            Arrays.fill(costs.failure, Math.min(1, cell.wrongBits()));
            Arrays.fill(costs.leftover, cell.wrongBits());
        }
        int r = first.code().r();
        th2 = rule.second(first.y(), (int) (r * slots.group(0, 1)[BitsPerCheck.CHECKS]), (int)
                (r * slots.group(1, 1)[BitsPerCheck.CHECKS]));
        th2 = th2 == Thresholds.FREE ? costs.best() : th2;
        return this;
    }

    /** The rule's th2 at the cell's mean state, or the best th2 if the rule leaves it free. */
    public int th2() {
        return th2;
    }

    public Costs costs() {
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
