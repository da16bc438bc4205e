package io.flipsweep.job.verify;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.store.RunIds;

/**
 * A measurement of a policy's leftover.
 *
 * @param model the run of the model for the same code and policy
 * @param yFrom with yTo, the only syndrome weights to measure; both 0 for all that matter
 * @param precision the half-width of the 95% interval to reach, in bits
 * @param eachClass whether each class must reach it, and not just their sum
 */
public record VerifyRequest(ModelRequest model, int yFrom, int yTo, long seed, double precision, boolean eachClass) {
    public VerifyRequest {
        requirePrecision(precision);
        if (model.spec().code().t() == 0) {
            throw new BadInputException("t = 0 never fails, so there is nothing to measure");
        }
    }

    public String runId() {
        return RunIds.of("verification", model.runId(), yFrom, yTo, seed, eachClass);
    }

    public static double requirePrecision(double precision) {
        if (!(precision >= 0.01 && precision <= 100)) {
            throw new BadInputException("precision = " + precision + " must be between 0.01 and 100 bits");
        }
        return precision;
    }
}
