package io.flipsweep.result;

import io.flipsweep.text.Numbers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One figure of the fresh measurement of a tuned or designed decoder.
 *
 * @param figure model, measurement, lower estimate, unmixed, or upper limit for one that a short run stayed under
 * @param allowanceBits how much higher the figure may be by noise
 * @param marginBits how far it lies under a design's target
 * @param measuredRunId the stored run that it comes from
 */
public record CauseFigure(
        String cause,
        String ensemble,
        String figure,
        double log2Dfr,
        double allowanceBits,
        double marginBits,
        @Nullable String measuredRunId) {
    public static final String MODEL = "model";
    public static final String MEASUREMENT = "measurement";
    public static final String LOWER_ESTIMATE = "lower estimate";
    public static final String UNMIXED = "unmixed";
    public static final String LIMIT = "upper limit";

    /** log2 of the DFR that a design reckons with; −∞ if nothing was found. */
    public double log2Allowed() {
        return Double.isFinite(log2Dfr) ? log2Dfr + allowanceBits : Double.NEGATIVE_INFINITY;
    }

    public CauseFigure against(double target) {
        return new CauseFigure(
                cause, ensemble, figure, log2Dfr, allowanceBits, Numbers.log2(target) - log2Dfr, measuredRunId);
    }

    /** The highest, which is the result, since each splits the whole DFR in its own way. */
    public static CauseFigure largest(List<CauseFigure> figures) {
        return Collections.max(
                figures,
                Comparator.comparingDouble(
                        one -> Double.isFinite(one.log2Dfr) ? one.log2Dfr : Double.NEGATIVE_INFINITY));
    }
}
