package io.flipsweep.job.tune;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.Policy;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoder's DFR on random regular matrices: the model's figure where the model covers it, and else that of chains. */
public final class Waterfalls {
    /** What is allowed for noise: at least this for a figure with an interval, and twice this for one without. */
    private static final double LEAST_ALLOWANCE = 1;

    private static final double UNMIXED_ALLOWANCE = 4;

    /** The half-width of the interval, in bits, at which a search's chains stop. They also give up sooner than at 1. */
    private static final double PRECISION = 2;

    /** A pilot this far above the bar is taken at its word. */
    private static final double FAR = 0x1p10;

    private final Cluster cluster;
    private final Experiment what;

    /** The experiment must give its number of iterations. */
    public Waterfalls(Cluster cluster, Experiment what) {
        this.cluster = cluster;
        this.what = what;
    }

    static double allowance(double intervalBits) {
        return Double.isFinite(intervalBits) ? Math.max(LEAST_ALLOWANCE, intervalBits) : 2 * LEAST_ALLOWANCE;
    }

    boolean covers(Policy policy) {
        return what.code().matrix() == null
                && WaterfallRequest.obstacle(what.code(), new PolicySource.Given(policy), what.iterations())
                        .isEmpty();
    }

    public boolean isModelled(Policy policy) {
        return what.iterations() == 2
                && covers(policy)
                && policy.isModelled(what.code().v());
    }

    /** A quick figure for a search, which is not followed under a limit, and is rougher still far above a bar. That of chains may be several bits low. */
    public double rough(Policy policy, double limit, double bar) {
        if (!isModelled(policy)) {
            return Math.max(limit, new WaterfallJob(cluster).estimate(chains(policy), limit, FAR * bar));
        }
        Thresholds thresholds = policy.firstTwo(what.code().v());
        ModelSpec spec = ModelSpec.of(
                        what.code().regular(), thresholds.secondIgnoresState() ? Estimators.MARGINAL : Estimators.TIGHT)
                .with(thresholds);
        return new ModelJob(cluster).totals(List.of(spec), "model").get(0).rate(0);
    }

    /** The figure of a stored run. */
    public CauseFigure measure(Policy policy) {
        if (isModelled(policy)) {
            ModelResult model = new ModelJob(cluster)
                    .run(ModelRequest.evaluate(ModelSpec.of(what.code().regular(), Estimators.TIGHT), policy));
            return figure(CauseFigure.MODEL, model.dfr(), 0, model.runId());
        }
        VerifyResult run = new WaterfallJob(cluster).runBriefly(chains(policy));
        return figure(
                run.mixed() ? CauseFigure.MEASUREMENT : CauseFigure.UNMIXED,
                run.dfr(),
                run.mixed() ? allowance(run.precisionBits()) : UNMIXED_ALLOWANCE,
                run.runId());
    }

    static CauseFigure figure(String kind, double dfr, double allowance, @Nullable String runId) {
        return new CauseFigure(
                Causes.WATERFALL, Names.of(Ensemble.REGULAR), kind, Numbers.log2(dfr), allowance, Double.NaN, runId);
    }

    private WaterfallRequest chains(Policy policy) {
        return new WaterfallRequest(
                what.code(), new PolicySource.Given(policy), what.iterations(), what.seed(), PRECISION);
    }
}
