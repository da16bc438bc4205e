package io.flipsweep.model.plan;

import io.flipsweep.math.Pmf;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The grid of one sweep, cut into tasks.
 *
 * @param budget the mass that the sweep aims to drop at most
 * @param syndrome the law of y
 * @param dropped the mass of the y that are in no bucket
 * @param work an estimate of the multiply-adds
 */
public record Plan(
        Pruning pruning,
        double budget,
        Pmf syndrome,
        List<FirstThreshold> firstThresholds,
        double dropped,
        List<Bucket> buckets,
        List<Task> tasks,
        double work)
        implements Serializable {

    /** th1 of one y, with flip0 and keep1. */
    public record FirstThreshold(int y, int th1, double flip0, double keep1) implements Serializable {}

    /**
     * How finely each cell is swept.
     *
     * @param cellBudget the mass that one cell may drop
     * @param leastTh2 by the pilot, no tile gains from a lower th2, since the wrong bits cost next to nothing at this one
     * @param mostTh2 likewise for a higher th2 and the right bits
     */
    public record Pruning(ModelSpec spec, double cellBudget, int leastTh2, int mostTh2) implements Serializable {}

    /** The branches falseFrom..falseTo of one bucket. */
    public record Slice(Bucket bucket, int falseFrom, int falseTo) implements Serializable {}

    /** Slices that one core sweeps in turn. It shares nothing with other tasks. */
    public record Task(List<Slice> slices, double work) implements Serializable {
        /** Whether there is a slice at this index, and it is of the same bucket as the one before. */
        public boolean continues(int index) {
            return index > 0
                    && index < slices.size()
                    && slices.get(index).bucket().yFrom()
                            == slices.get(index - 1).bucket().yFrom();
        }
    }

    public ModelSpec spec() {
        return pruning.spec();
    }

    /** The probability that errors give a zero syndrome, which is a failure. */
    public double undetected() {
        return spec().code().t() == 0 ? 0 : syndrome.at(0);
    }

    /** The budget for another sweep, if one that dropped so much beside so much failure misses the tolerance. */
    public Optional<Double> deeperBudget(double failure, double droppedMass) {
        double allowed = spec().accuracy().tolerance() * Math.max(failure, ModelSpec.LEAST_RATE);
        if (droppedMass <= allowed) {
            return Optional.empty();
        }
        if (budget < allowed * 1e-9) {
            throw new IllegalStateException("pruning cannot reach the tolerance: " + droppedMass + " is dropped");
        }
        // A sweep that kept little failure has not seen the cells that matter, and its figure is far too low.
        double wanted = Math.min(allowed, budget * allowed / droppedMass) / 2;
        return Optional.of(Math.max(wanted, budget * Math.min(0x1p-12, Math.pow(budget, 0.25))));
    }
}
