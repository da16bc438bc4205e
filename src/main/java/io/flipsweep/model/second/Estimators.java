package io.flipsweep.model.second;

import io.flipsweep.text.Names;
import java.util.List;

/** Every estimator. */
public final class Estimators {
    public static final Estimator TIGHT = new TightEstimator();
    public static final Estimator PAPER = new PaperEstimator();
    public static final Estimator MARGINAL = new MarginalEstimator();
    public static final Estimator REGULAR = new RegularEstimator();

    /** The tightest first. */
    public static final List<Estimator> ALL = List.of(TIGHT, PAPER, MARGINAL, REGULAR);

    private Estimators() {}

    public static Estimator named(String name) {
        return Names.choose("estimator", name, ALL, Estimator::name);
    }

    /** The place in {@link #ALL} of the estimator of a stored run. One that a later release wrote comes last. */
    public static int rank(String name) {
        return (int) ALL.stream()
                .takeWhile(estimator -> !estimator.name().equals(name))
                .count();
    }

    /** Whether a stored run's estimator is known to err high. */
    public static boolean isConservative(String name) {
        return rank(name) < ALL.size() && ALL.get(rank(name)).conservative();
    }
}
