package io.flipsweep.job.simulate;

import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.job.Cluster;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.simd.Kernels;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.tune.Learning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The preparation that some simulations need on the cluster: learned thresholds, and the pilot of planted errors. */
final class Training {
    private static final int PILOT_TRIALS_PER_OVERLAP = 2000;
    private static final int BATCHES = 32;

    private record Range(TrialSpec spec, ThresholdTable table, long from, long to) implements Serializable {}

    private final Cluster cluster;

    Training(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Regresses a table from trials that the simulation itself never runs. */
    ThresholdTable learn(Experiment request, long trials) {
        int v = request.code().v();
        TrialSpec spec = request.trials(new MajorityPolicy(0), 2);
        ThresholdTable start = Learning.start(request.code().regular());
        ThresholdTable first = Learning.chooseFirst(
                v,
                start,
                count(
                        spec.fresh(1),
                        start,
                        trials,
                        "learning th1",
                        range -> Learning.countByY(
                                range.spec(), range.table(), range.from(), range.to(), Kernels.BEST.bits())));
        return Learning.chooseSecond(
                v,
                first,
                count(
                        spec.fresh(1),
                        first,
                        trials,
                        "learning th2",
                        range -> Learning.countByTile(
                                range.spec(), range.table(), range.from(), range.to(), Kernels.BEST.bits())));
    }

    private Map<Long, long[]> count(
            TrialSpec spec,
            ThresholdTable table,
            long trials,
            String label,
            Cluster.Work<Range, Map<Long, long[]>> work) {
        int batches = Math.min(
                BATCHES * cluster.context().defaultParallelism(),
                1 + (int) Math.min(1e6, 20 * spec.secondsPerTrial() * (double) trials));
        long size = (trials / batches / TrialSpec.ALIGNMENT + 1) * TrialSpec.ALIGNMENT;
        List<Range> ranges = LongStream.iterate(0, from -> from < trials, from -> from + size)
                .mapToObj(from -> new Range(spec, table, from, Math.min(trials, from + size)))
                .toList();
        return cluster
                .map(
                        ranges,
                        work,
                        range -> range.to() - range.from(),
                        done -> cluster.progress().update(label, "trials", done, trials))
                .stream()
                .reduce(Map.of(), Learning::merge);
    }

    /** The spec with planted errors. The pilot is part of the run's definition, so a top-up aims the same way. */
    TrialSpec plant(TrialSpec spec) {
        double[] flat = PlantedErrors.flat(spec.code());
        TrialRounds.Run pilot = new TrialRounds.Run(
                "",
                spec.fresh(2).with(flat),
                new StopRule((long) PILOT_TRIALS_PER_OVERLAP * flat.length, Long.MAX_VALUE),
                TrialRounds.State.START);
        new TrialRounds(cluster).run(List.of(pilot), "pilot");
        return spec.with(PlantedErrors.aimed(
                spec.code(),
                overlap -> pilot.tally
                        .byOverlap()
                        .getOrDefault(overlap, new Tally.Rate(0, 0))
                        .value()));
    }
}
