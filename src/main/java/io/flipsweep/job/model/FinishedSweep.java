package io.flipsweep.job.model;

import io.flipsweep.math.Extremes;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.model.slice.SliceResult;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A plan whose tasks have all run. */
public record FinishedSweep(Plan plan, List<StoredSlice> parts) {
    private static final double MASS_SLACK = 1e-9;

    /**
     * What a bucket costs whatever th2 is: the mass that was dropped, the mass that surely fails, and its wrong bits.
     */
    record Losses(double dropped, double failure, double leftover) {}

    double sum(ToDoubleFunction<SliceResult.Totals> field) {
        return sum(parts, field);
    }

    private static double sum(List<StoredSlice> parts, ToDoubleFunction<SliceResult.Totals> field) {
        return parts.stream().map(StoredSlice::totals).mapToDouble(field).sum();
    }

    double dropped() {
        return plan.dropped()
                + plan.buckets().stream().mapToDouble(Bucket::dropped).sum()
                + sum(SliceResult.Totals::dropped);
    }

    double saturated() {
        return plan.buckets().stream().mapToDouble(Bucket::saturated).sum();
    }

    /** The mass that fails whatever th2 is. */
    double certainFailure() {
        return plan.undetected() + saturated() + sum(SliceResult.Totals::lost);
    }

    /** The DFR with one th2 for all states; with 0, the DFR under the plan's own rule. */
    public double rate(int th2) {
        return Math.min(1, certainFailure() + dropped() + sum(totals -> totals.costs()[CostRow.FAILURE + th2]));
    }

    public int bestFixedTh2() {
        return Extremes.least(1, plan.spec().code().v(), this::rate);
    }

    /** The budget of another sweep, if this one dropped too much. */
    Optional<Double> deeperBudget() {
        return plan.deeperBudget(certainFailure() + sum(SliceResult.Totals::bound), dropped());
    }

    /** Catches mass that silently vanishes. The dropped mass may be an overestimate. */
    void checkMass() {
        double kept = plan.spec().code().t() == 0
                ? 1
                : certainFailure() + sum(totals -> totals.solved() + totals.costs()[CostRow.PROBABILITY]);
        if (!(kept <= 1 + MASS_SLACK && kept + dropped() >= 1 - MASS_SLACK)) {
            throw new IllegalStateException("the model lost track of its mass for "
                    + plan.spec().code() + ": " + kept + " was evaluated and " + dropped() + " dropped");
        }
    }

    List<StoredSlice> parts(Bucket bucket) {
        return parts.stream()
                .filter(part -> part.totals().y() == bucket.yFrom())
                .toList();
    }

    Losses losses(Bucket bucket) {
        List<StoredSlice> own = parts(bucket);
        return new Losses(
                bucket.dropped() + sum(own, SliceResult.Totals::dropped),
                bucket.saturated() + sum(own, SliceResult.Totals::lost),
                bucket.saturatedLeftover() + sum(own, SliceResult.Totals::lostBits));
    }
}
