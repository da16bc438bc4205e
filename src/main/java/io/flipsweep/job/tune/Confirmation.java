package io.flipsweep.job.tune;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.ladder.LadderJob;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.policy.Policy;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.Ladder;
import io.flipsweep.rare.ladder.Planting;
import io.flipsweep.rare.ladder.Subject;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Measures a chosen decoder on random numbers that had no part in choosing it, since the least of many noisy figures is
 * biased low. Its runs are stored like those of {@code simulate} and {@code verify}.
 */
public record Confirmation(Cluster cluster, Journal journal, Experiment what) {
    /** The cause of a figure by plain trials, which see every failure. */
    public static final String ALL_CAUSES = "all";

    public static final String PLANTED = "planted";

    private static final long FAILURES = 1000;

    /** A planted class counts from so many failures on. */
    private static final int LEAST_PLANTED_FAILURES = 3;

    /** Each planted class gets this share of the ladders' decodes. */
    private static final int PLANTED_SHARE = 256;

    /** A waterfall this far under the ladders is not measured. */
    private static final double NEGLIGIBLE = 0x1p-10;

    record Planted(List<Planting.Outcome> classes) {}

    /** The figure of plain trials. If none fails, it is the upper end of their interval. */
    CauseFigure byTrials(Policy policy, long trials) {
        List<SimulationResult> runs = new ArrayList<>();
        new SimulationJob(cluster)
                .run(
                        List.of(new SimulationRequest(
                                what, new PolicySource.Given(policy), new StopRule(trials, FAILURES))),
                        runs::add);
        SimulationResult run = runs.get(0);
        double dfr = run.dfr() > 0 ? run.dfr() : run.ciHigh();
        return new CauseFigure(
                ALL_CAUSES,
                run.ensemble(),
                run.dfr() > 0 ? CauseFigure.MEASUREMENT : CauseFigure.LIMIT,
                Numbers.log2(dfr),
                Numbers.log2(run.ciHigh() / dfr),
                Double.NaN,
                run.runId());
    }

    /** The waterfall, unless a short run puts it far under the floor. */
    CauseFigure waterfall(Policy policy, double floor) {
        Waterfalls waterfalls = new Waterfalls(cluster, what);
        double limit = NEGLIGIBLE * floor;
        return floor > 0
                        && !waterfalls.isModelled(policy)
                        && journal.step(
                                        List.of("pilot", policy.identity()),
                                        Double.class,
                                        () -> waterfalls.rough(policy, limit / 16, 0))
                                < limit
                ? Waterfalls.figure(CauseFigure.LIMIT, limit, 0, null)
                : waterfalls.measure(policy);
    }

    /**
     * Every usual cause that has ladders, and then the planted pairs.
     *
     * @param least a DFR that the decoder is known or allowed to have; pairs are planted so as to show more than that
     */
    public List<CauseFigure> floors(Policy policy, long decodes, double least) {
        PolicySource source = new PolicySource.Given(policy);
        LadderRequest.Effort until = new LadderRequest.Effort(decodes, 0);
        List<String> causes = new LadderRequest(what, source, null, List.of(), until)
                .ladders().stream().map(Ladder::cause).distinct().toList();
        LadderRequest request = new LadderRequest(what, source, null, causes, until);
        LadderJob job = new LadderJob(cluster);
        LadderResult run = job.run(request);
        Campaign campaign = job.measure(request);
        List<CauseFigure> figures = new ArrayList<>();
        campaign.causes()
                .forEach(cause -> figures.add(lowerEstimate(
                        cause.name(), cause.sum().value(), cause.sum().bits(), run.runId())));
        Planted planted = journal.step(
                List.of(PLANTED, run.runId()),
                Planted.class,
                () -> plant(campaign, Math.max(ModelSpec.LEAST_RATE, Math.max(least, run.dfr())), (int)
                        Math.min(1e7, Math.max(1000, (double) decodes / PLANTED_SHARE))));
        double most = planted.classes().stream()
                .filter(one -> one.failures() >= LEAST_PLANTED_FAILURES)
                .collect(Collectors.groupingBy(
                        Planting.Outcome::cause, Collectors.summingDouble(Planting.Outcome::share)))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .max()
                .orElse(0);
        figures.add(lowerEstimate(PLANTED, most, 0, null));
        return figures;
    }

    private Planted plant(Campaign campaign, double dfr, int trials) {
        List<Planting> classes = Planting.near(campaign, dfr, trials);
        Subject subject = campaign.subject();
        return new Planted(cluster.map(
                classes,
                one -> one.run(subject, Kernels.BEST.bits()),
                one -> 1,
                done -> cluster.progress().update("planted pairs", "classes", done, classes.size())));
    }

    private CauseFigure lowerEstimate(String cause, double dfr, double bits, @Nullable String runId) {
        return new CauseFigure(
                cause,
                Names.of(what.ensemble()),
                CauseFigure.LOWER_ESTIMATE,
                Numbers.log2(Math.min(1, dfr)),
                Waterfalls.allowance(bits),
                Double.NaN,
                runId);
    }
}
