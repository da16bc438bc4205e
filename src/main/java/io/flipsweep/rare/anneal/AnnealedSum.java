package io.flipsweep.rare.anneal;

import io.flipsweep.rare.regular.Measurement;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The DFR as the sum of one annealing for each {@link Side}. A side that cannot carry much of it need not mix. */
public record AnnealedSum(List<Annealing> sides) {
    private static final double LIGHT = 1 / 16.0;

    private double total() {
        return sides.stream().mapToDouble(Annealing::value).sum();
    }

    private boolean matters(Annealing side) {
        return Math.max(side.value(), Math.exp(side.logCeiling())) >= LIGHT * total();
    }

    /** What a side adds to the square of the interval's half-width, in bits. */
    private double spread(Annealing side) {
        return matters(side) ? Math.pow(side.dfr().bits() * side.value() / total(), 2) : 0;
    }

    public Measurement.Estimate dfr() {
        double margin =
                Math.pow(2, Math.sqrt(sides.stream().mapToDouble(this::spread).sum()));
        double total = total();
        return new Measurement.Estimate(total, total / margin, total * margin);
    }

    public boolean isMixed() {
        return total() > 0 && sides.stream().filter(this::matters).allMatch(Annealing::isMixed);
    }

    /** Whether a side needs more trips for the DFR to reach a precision: it has not mixed, or it has much of the variance. */
    public boolean wants(Annealing side, double bits) {
        return matters(side)
                && (!side.isMixed()
                        || (dfr().bits() > bits
                                && sides.stream().allMatch(other -> spread(other) <= 2 * spread(side))));
    }

    private double mean(ToDoubleFunction<Annealing> part) {
        return sides.stream()
                        .filter(side -> side.value() > 0)
                        .mapToDouble(side -> side.value() * part.applyAsDouble(side))
                        .sum()
                / total();
    }

    public double effectiveTrips() {
        return sides.stream()
                .filter(this::matters)
                .mapToDouble(Annealing::effectiveTrips)
                .sum();
    }

    public double stubbornShare() {
        return mean(Annealing::stubbornShare);
    }

    /** The wrong bits of a failure, on average; NaN if some were not followed to their end. */
    public double wrongBits() {
        return mean(Annealing::wrongBits);
    }
}
