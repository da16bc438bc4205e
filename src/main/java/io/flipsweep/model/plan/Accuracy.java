package io.flipsweep.model.plan;

import io.flipsweep.code.BadInputException;
import io.flipsweep.threshold.Tiling;
import java.io.Serializable;

/**
 * How finely the model resolves its grid.
 *
 * @param tolerance the most mass that may be dropped, as a share of the DFR
 * @param bucket neighbouring y share a chain if they span less than this; 0 for the default
 * @param tileBits the significant bits of z0 and z1 that key the table
 */
public record Accuracy(double tolerance, int bucket, int tileBits) implements Serializable {
    public static final Accuracy DEFAULT = new Accuracy(0.01, 0, 7);

    public Accuracy {
        if (!(tolerance >= 1e-12 && tolerance <= 1)) {
            throw new BadInputException("tolerance = " + tolerance + " must be between 1e-12 and 1");
        }
        if (bucket < 0 || tileBits < 1 || tileBits > Tiling.MAX_BITS) {
            throw new BadInputException("bucket = " + bucket + " must not be negative, and tile-bits = " + tileBits
                    + " must be in 1.." + Tiling.MAX_BITS);
        }
    }
}
