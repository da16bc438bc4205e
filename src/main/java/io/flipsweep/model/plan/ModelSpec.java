package io.flipsweep.model.plan;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.Thresholds;
import io.flipsweep.threshold.Tiling;
import java.io.Serializable;

/**
 * Everything that defines a run of the model.
 *
 * @param exact whether every cell gets the tagged chains of Appendix C
 * @param joint whether th1 and th2 are optimised together
 * @param tolerance the most mass that may be dropped, as a share of the DFR
 * @param bucket neighbouring y share a chain if they span less than this; 0 for the default
 * @param tileBits the significant bits of z0 and z1 that key the table
 * @param detail whether every state of every cell is kept
 */
public record ModelSpec(
        Code code,
        Thresholds rule,
        Estimator estimator,
        boolean exact,
        boolean joint,
        Objective objective,
        double tolerance,
        int bucket,
        int tileBits,
        boolean detail)
        implements Serializable {
    public static final double DEFAULT_TOLERANCE = 0.01;
    public static final int DEFAULT_TILE_BITS = 7;

    /** Smaller rates are reported as this one, since doubles run out not far below. */
    public static final double LEAST_RATE = 0x1p-800;

    /** What th2 minimises. */
    public enum Objective {
        DFR,
        LEFTOVER
    }

    public ModelSpec {
        if (!(tolerance >= 1e-12 && tolerance <= 1)) {
            throw new BadInputException("tolerance = " + tolerance + " must be between 1e-12 and 1");
        }
        if (bucket < 0 || tileBits < 1 || tileBits > Tiling.MAX_BITS) {
            throw new BadInputException("bucket = " + bucket + " must not be negative, and tile-bits = " + tileBits
                    + " must be in 1.." + Tiling.MAX_BITS);
        }
        if (exact && estimator != Estimator.PAPER && estimator != Estimator.REGULAR) {
            throw new BadInputException(
                    "--exact belongs to the estimators paper and regular, not " + Names.of(estimator));
        }
        if (!estimator.usesChain() && !rule.secondIgnoresState()) {
            throw new BadInputException(
                    "the marginal estimator is sound only for a fixed th2: use --estimator tight for this policy");
        }
        if (joint && rule.first(1) != Thresholds.FREE) {
            throw new BadInputException("--joint optimises th1, so it cannot be combined with --th1");
        }
    }

    /** The defaults: both thresholds free. */
    public static ModelSpec of(Code code, Estimator estimator) {
        return new ModelSpec(
                code,
                new Thresholds.Held(Thresholds.FREE, Thresholds.FREE),
                estimator,
                false,
                false,
                Objective.DFR,
                DEFAULT_TOLERANCE,
                0,
                DEFAULT_TILE_BITS,
                false);
    }

    /** The same settings for other thresholds. */
    public ModelSpec with(Thresholds other) {
        return new ModelSpec(code, other, estimator, exact, false, objective, tolerance, bucket, tileBits, detail);
    }

    public ModelSpec with(Code other) {
        return new ModelSpec(other, rule, estimator, exact, joint, objective, tolerance, bucket, tileBits, detail);
    }

    public ModelSpec with(Estimator other) {
        return new ModelSpec(code, rule, other, false, joint, objective, tolerance, bucket, tileBits, detail);
    }

    public ModelSpec withAccuracy(double newTolerance, int newBucket, int newTileBits) {
        return new ModelSpec(
                code, rule, estimator, exact, joint, objective, newTolerance, newBucket, newTileBits, detail);
    }

    public boolean optimizesSecond() {
        return rule.second(1, 1, 1) == Thresholds.FREE;
    }

    /**
     * Whether blocks of tiles that add next to nothing are evaluated once, at their worst corners. Tile bits enough for
     * every state ask for each state's own costs, which also decide th2 where all choices fail alike.
     */
    public boolean coarsens() {
        return code.v() > 15 && (1 << tileBits) <= code.r() && !detail && !exact && estimator != Estimator.REGULAR;
    }
}
