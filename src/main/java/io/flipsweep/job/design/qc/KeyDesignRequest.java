package io.flipsweep.job.design.qc;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.job.design.SizeSearch;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.store.RunIds;
import io.flipsweep.text.Numbers;

/**
 * A design for quasi-cyclic keys.
 *
 * @param prime whether r must be a prime with the primitive root 2
 * @param keysKept the least share of all keys that the filter must keep
 * @param maxR the largest r to try; 0 for a few times what the waterfall needs
 * @param decodes the budget of the ladders at each r
 */
public record KeyDesignRequest(
        int n0,
        int v,
        int t,
        int iterations,
        double target,
        boolean prime,
        double keysKept,
        int maxR,
        long decodes,
        long seed) {
    public static final double USUAL_KEYS_KEPT = 0.5;
    private static final double LEAST_KEYS_KEPT = 0.01;

    public KeyDesignRequest {
        if (t == 0) {
            throw new BadInputException("t = 0 never fails, so there is nothing to design: t must be at least 1");
        }
        if (!(target > ModelSpec.LEAST_RATE && target < 1)) {
            throw new BadInputException("target = " + target + " must be between 2^-800 and 1, such as 2^-128");
        }
        Numbers.whole("iterations", Integer.toString(iterations), 2, Waterfall.MOST_ITERATIONS);
        if (iterations > 2 && target < WaterfallJob.DEEPEST) {
            throw new BadInputException("more than two iterations are measured only down to 2^-400: raise the target");
        }
        if (!(keysKept >= LEAST_KEYS_KEPT && keysKept <= 1)) {
            throw new BadInputException("keys-kept = " + keysKept + " must be a share between 0.01 and 1, such as 0.5");
        }
        if (new SizeSearch(n0, v, t, target, prime, maxR > 0 ? maxR : Integer.MAX_VALUE, -1).last() == 0) {
            throw new BadInputException(
                    "max-r = " + maxR + " leaves no size for v = " + v + " and t = " + t + ": raise it");
        }
    }

    CodeChoice code(int r) {
        return CodeChoice.of("", new Code(r, n0 * r, v, t));
    }

    /** The fall of a waterfall's log DFR with log r, roughly. */
    double slope() {
        return Math.min(-v / 2.0, Math.log(target) * (iterations == 2 ? 1.4 : 3.5));
    }

    SizeSearch sizes() {
        return sizes(slope());
    }

    SizeSearch sizes(double firstSlope) {
        return new SizeSearch(n0, v, t, target, prime, maxR > 0 ? maxR : Integer.MAX_VALUE, firstSlope);
    }

    /** A size near those of published designs. */
    int guess() {
        int r = sizes().from((int) Math.min(Integer.MAX_VALUE, (iterations == 2 ? 2.3 : 1.5) * v * t));
        return r > 0 ? r : sizes().last();
    }

    public String runId() {
        return RunIds.of(
                "design",
                n0,
                v,
                t,
                iterations,
                Double.toHexString(target),
                prime,
                Double.toHexString(keysKept),
                maxR,
                decodes,
                seed);
    }
}
