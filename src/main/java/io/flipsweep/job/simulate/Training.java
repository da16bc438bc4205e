package io.flipsweep.job.simulate;

import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.job.Cluster;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Location;
import io.flipsweep.store.Store;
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
    private static final int TASKS_PER_CORE = 16;

    /** In seconds of plain trials; one that tries every threshold takes a few times as long. */
    private static final double SHORTEST_TASK = 0.05;

    private static final double LONGEST_TASK = 0.5;

    /** What a checkpoint holds. */
    record State(long trials, Map<Long, long[]> counts) {}

    private record Range(TrialSpec spec, ThresholdTable table, long from, long to) implements Serializable {}

    private final Cluster cluster;

    Training(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Regresses a table from trials that the simulation itself never runs. */
    ThresholdTable learn(String runId, Experiment request, long trials) {
        cluster.store().hold(List.of(runId));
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
                        runId,
                        "th1",
                        range -> Learning.countByY(
                                range.spec(), range.table(), range.from(), range.to(), Kernels.BEST.bits())));
        return Learning.chooseSecond(
                v,
                first,
                count(
                        spec.fresh(1),
                        first,
                        trials,
                        runId,
                        "th2",
                        range -> Learning.countByTile(
                                range.spec(), range.table(), range.from(), range.to(), Kernels.BEST.bits())));
    }

    /** Counts in rounds, each of which ends in a checkpoint. The sums do not depend on how the trials are cut. */
    private Map<Long, long[]> count(
            TrialSpec spec,
            ThresholdTable table,
            long trials,
            String runId,
            String stage,
            Cluster.Work<Range, Map<Long, long[]>> work) {
        Location location = cluster.store().location();
        String folder = Store.work(runId) + "/" + stage;
        State state = Checkpoints.read(location, folder, State.class).orElse(new State(0, Map.of()));
        while (state.trials() < trials) {
            long done = state.trials();
            long tasks = (long) TASKS_PER_CORE * cluster.cores();
            double seconds = Math.max(
                    SHORTEST_TASK,
                    Math.min(LONGEST_TASK, (double) (trials - done) * spec.secondsPerTrial() / (double) tasks));
            long size = ((long) (seconds / spec.secondsPerTrial()) / TrialSpec.ALIGNMENT + 1) * TrialSpec.ALIGNMENT;
            long end = Math.min(trials, done + tasks * size);
            List<Range> ranges = LongStream.iterate(done, from -> from < end, from -> from + size)
                    .mapToObj(from -> new Range(spec, table, from, Math.min(end, from + size)))
                    .toList();
            Map<Long, long[]> more = cluster.reduce(
                    ranges,
                    work,
                    Learning::merge,
                    range -> range.to() - range.from(),
                    now -> cluster.progress().update("learning " + stage, "trials", done + now, trials));
            state = new State(end, Learning.merge(state.counts(), more));
            Checkpoints.write(location, folder, end, state);
        }
        return state.counts();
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
