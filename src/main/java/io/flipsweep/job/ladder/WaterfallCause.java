package io.flipsweep.job.ladder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.verify.VerifyJob;
import io.flipsweep.job.verify.VerifyRequest;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.result.LadderCause;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.VerifyResult;
import org.jspecify.annotations.Nullable;

/**
 * The waterfall beside the causes that ladders measure. It is measured in earnest only if it may come near them.
 *
 * @param low the lower end of its interval; NaN unless it is a measurement that has mixed
 * @param figure dfr or leftover for a measurement, and else model, pilot or unmixed
 */
record WaterfallCause(
        double value,
        double low,
        double bits,
        String figure,
        @Nullable String runId) {
    /** A waterfall that is this much under the ladders' figure is not measured. */
    private static final double NEGLIGIBLE = 0x1p-10;

    /** Under this a failure of two iterations leaves about one bit wrong, so the leftover stands for the DFR. */
    private static final double DEEP = 0x1p-20;

    static WaterfallCause measure(Cluster cluster, LadderRequest request, @Nullable ModelResult model, double ladders) {
        long seed = request.what().seed();
        double precision = Math.max(
                ladders > 0 ? 1 : 0.01,
                request.until().precision() > 0 ? request.until().precision() : 1);
        // Beside ladders, chains that are slow to mix are given up sooner, unless a precision was asked for.
        double effort = ladders > 0 && request.until().precision() <= 0 ? 2 : precision;
        if (model != null && (model.dfr() < NEGLIGIBLE * ladders || model.belowLimit())) {
            return new WaterfallCause(model.dfr(), Double.NaN, Double.NaN, "model", model.runId());
        }
        if (model != null && model.dfr() < DEEP && model.saturated() == 0) {
            return of(new VerifyJob(cluster)
                    .run(new VerifyRequest(requireNonNull(request.model()), 0, 0, seed, precision, false)));
        }
        WaterfallRequest chains =
                new WaterfallRequest(request.what().code(), request.policy(), request.iterations(), seed, effort);
        WaterfallJob job = new WaterfallJob(cluster);
        double rough = ladders > 0 ? job.pilot(chains, NEGLIGIBLE * ladders / 16) : 1;
        return rough < NEGLIGIBLE * ladders
                ? new WaterfallCause(NEGLIGIBLE * ladders, Double.NaN, Double.NaN, "pilot", null)
                : of(job.run(chains));
    }

    private static WaterfallCause of(VerifyResult run) {
        return new WaterfallCause(
                run.dfr(),
                run.ciLow(),
                run.precisionBits(),
                run.mixed() ? requireNonNull(run.kind().figure()) : "unmixed",
                run.runId());
    }

    /** Whether it is a measurement above the ladders' figure. */
    boolean carries(double ladders) {
        return low > 0 && value > ladders;
    }

    LadderCause about() {
        return new LadderCause(Causes.WATERFALL, null, null, Double.NaN, figure, null, null);
    }
}
