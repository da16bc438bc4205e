package io.flipsweep.job.design;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.job.model.FinishedSweep;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.plan.Workload;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.ModelResult;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code design}: the smallest r whose DFR reaches a target. */
public final class DesignJob {
    /**
     * What a search found.
     *
     * @param run the model's run at the r that was found
     * @param previous its run at the candidate before, which misses the target; null if there is none
     * @param fixedR the r that the best constant thresholds need; 0 if none within the limits does
     */
    public record Design(ModelResult run, @Nullable ModelResult previous, int fixedR, int fixedTh1, int fixedTh2) {}

    private final ModelJob models;
    private final Progress progress;

    public DesignJob(Cluster cluster) {
        models = new ModelJob(cluster);
        progress = cluster.progress();
    }

    /** Searches with the given settings of the model, whose code gives n0, v and t. */
    public Design run(ModelSpec settings, double target, boolean prime) {
        Code shape = settings.code();
        int n0 = shape.n() / shape.r();
        SizeSearch search = new SizeSearch(n0, shape.v(), shape.t(), target, prime);
        IntFunction<Code> code = r -> new Code(r, n0 * r, shape.v(), shape.t());
        IntFunction<ModelSpec> at = r -> {
            ModelSpec spec = settings.with(code.apply(r));
            Workload.requireFeasible(spec);
            return spec;
        };
        IntFunction<ModelSpec> cheap = r -> ModelSpec.of(code.apply(r), Estimators.MARGINAL);
        int bracket = search.near(2 * shape.v() * shape.t(), 0.002, r -> bestFixed(cheap.apply(r)));
        if (bracket == 0) {
            throw unreachable(shape, target);
        }
        IntFunction<ModelResult> confirm = r -> models.run(ModelRequest.optimize(at.apply(r)));
        int r = search.near(bracket, 0, size -> confirm.apply(size).dfr());
        if (r == 0) {
            throw unreachable(shape, target);
        }
        int before = search.before(r);
        ModelResult run = confirm.apply(r);
        ModelResult previous = before == 0 ? null : confirm.apply(before);

        // The constant thresholds are chosen with the cheap estimator, and their r is found with the chosen one.
        Planner planner = new Planner(cheap.apply(bracket));
        int centre =
                planner.firstIteration(planner.typicalWeight(), 1).counters().bestThreshold();
        FinishedSweep best = models
                .totals(
                        IntStream.rangeClosed(Math.max(1, centre - 2), Math.min(shape.v(), centre + 2))
                                .mapToObj(th1 -> cheap.apply(bracket).with(new Thresholds.Held(th1, Thresholds.FREE)))
                                .toList(),
                        "fixed thresholds")
                .stream()
                .min(Comparator.comparingDouble(swept -> swept.rate(swept.bestFixedTh2())))
                .orElseThrow();
        Thresholds.Held fixed =
                new Thresholds.Held(best.plan().spec().thresholds().first(1), best.bestFixedTh2());
        int fixedR = search.near(
                bracket,
                0.001,
                size -> models.totals(List.of(at.apply(size).with(fixed)), "fixed thresholds, r = " + size)
                        .get(0)
                        .rate(0));
        progress.finish();
        return new Design(run, previous, fixedR, fixed.th1(), fixed.th2());
    }

    private double bestFixed(ModelSpec spec) {
        FinishedSweep swept = models.totals(
                        List.of(spec), "bracketing, r = " + spec.code().r())
                .get(0);
        return swept.rate(swept.bestFixedTh2());
    }

    private static BadInputException unreachable(Code shape, double target) {
        return new BadInputException("no r within the limits reaches " + Numbers.rateAndPower(target) + " with v = "
                + shape.v() + " and t = " + shape.t() + ": raise v, or lower t");
    }
}
