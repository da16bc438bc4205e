package io.flipsweep.model.plan;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.util.stream.Collectors;

/**
 * Everything that defines a run of the model.
 *
 * @param detail whether every state of every cell is kept
 */
public record ModelSpec(Code code, Goal goal, Method method, Accuracy accuracy, boolean detail)
        implements Serializable {
    /** Smaller rates are reported as this one, since doubles run out not far below. */
    public static final double LEAST_RATE = 0x1p-800;

    /** What th2 minimises. */
    public enum Objective {
        DFR("dfr"),
        LEFTOVER("leftover");

        private final String label;

        Objective(String label) {
            this.label = label;
        }

        /** The name as {@code --objective} takes it. Run ids hold it in capitals. */
        public String label() {
            return label;
        }
    }

    /**
     * Which thresholds are given, and how the others are chosen.
     *
     * @param joint whether th1 and th2 are optimised together
     */
    public record Goal(Thresholds thresholds, boolean joint, Objective objective) implements Serializable {
        public Goal {
            if (joint && thresholds.first(1) != Thresholds.FREE) {
                throw new BadInputException("--joint optimises th1, so it cannot be combined with --th1");
            }
        }
    }

    /**
     * How the second iteration is evaluated.
     *
     * @param exact whether every cell gets the tagged chains of Appendix C
     */
    public record Method(Estimator estimator, boolean exact) implements Serializable {
        public Method {
            if (exact && !estimator.allowsExact()) {
                throw new BadInputException("--exact belongs to the estimators "
                        + Estimators.ALL.stream()
                                .filter(Estimator::allowsExact)
                                .map(Estimator::name)
                                .collect(Collectors.joining(" and "))
                        + ", not " + estimator.name());
            }
        }
    }

    public ModelSpec {
        if (!method.estimator().usesChain() && !goal.thresholds().secondIgnoresState()) {
            throw new BadInputException("the " + method.estimator().name()
                    + " estimator is sound only for a fixed th2: use --estimator tight for this policy");
        }
    }

    /** The defaults: both thresholds free. */
    public static ModelSpec of(Code code, Estimator estimator) {
        return new ModelSpec(
                code,
                new Goal(new Thresholds.Held(Thresholds.FREE, Thresholds.FREE), false, Objective.DFR),
                new Method(estimator, false),
                Accuracy.DEFAULT,
                false);
    }

    /** The same settings for other thresholds. */
    public ModelSpec with(Thresholds other) {
        return new ModelSpec(code, new Goal(other, false, goal.objective()), method, accuracy, detail);
    }

    public ModelSpec with(Code other) {
        return new ModelSpec(other, goal, method, accuracy, detail);
    }

    public ModelSpec with(Estimator other) {
        return new ModelSpec(code, goal, new Method(other, false), accuracy, detail);
    }

    public ModelSpec with(Accuracy other) {
        return new ModelSpec(code, goal, method, other, detail);
    }

    public Thresholds thresholds() {
        return goal.thresholds();
    }

    public Estimator estimator() {
        return method.estimator();
    }

    public boolean optimizesSecond() {
        return thresholds().second(1, 1, 1) == Thresholds.FREE;
    }

    /**
     * Whether blocks of tiles that add next to nothing are evaluated once, at their worst corners. Tile bits enough for
     * every state ask for each state's own costs, which also decide th2 where all choices fail alike.
     */
    public boolean coarsens() {
        return code.v() > 15
                && (1 << accuracy.tileBits()) <= code.r()
                && !detail
                && !method.exact()
                && !estimator().smallCodesOnly();
    }
}
