package io.flipsweep.job.simulate;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Common;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.trial.Trials;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs the trials of several simulations side by side, in growing rounds of batches. The tallies are added in trial
 * order, and the batch that passes a limit on failures is run again up to the failure that meets it, so the counts do
 * not depend on how the trials were cut.
 */
final class TrialRounds {
    /** A round ends in a checkpoint, so this bounds what a killed driver loses. */
    private static final double ROUND_SECONDS = 15;

    private static final double BATCH_SECONDS = 1;

    /** One simulation under way. */
    static final class Run {
        final String runId;
        final TrialSpec spec;
        final StopRule until;
        Tally tally;
        double seconds;
        String kernel;
        double secondsPerTrial;

        /** @param runId "" for a run that keeps no checkpoint */
        Run(String runId, TrialSpec spec, StopRule until, State state) {
            this.runId = runId;
            this.spec = spec;
            this.until = until;
            tally = state.tally();
            seconds = state.seconds();
            kernel = state.kernel();
            secondsPerTrial = spec.secondsPerTrial();
        }

        /** The trials that the run will probably end with. */
        long expected() {
            double needed = (double) until.failures() * (tally.trials() + 1) / (tally.failures() + 0.5);
            return isDone()
                    ? tally.trials()
                    : (long) Math.min((double) until.trials(), tally.failures() == 0 ? Double.MAX_VALUE : needed);
        }

        boolean isDone() {
            return until.isMetBy(tally.trials(), tally.failures());
        }
    }

    /** What a checkpoint holds. */
    record State(
            @JsonProperty("tally") Tally tally,
            @JsonProperty("seconds") double seconds,
            @JsonProperty("kernel") String kernel) {
        static final State START = new State(Tally.EMPTY, 0, "");
    }

    record Batch(int run, Common<TrialSpec> spec, long from, long to, long failureLimit) implements Serializable {}

    private record Result(Tally tally, double seconds, String kernel) implements Serializable {}

    private final Cluster cluster;

    TrialRounds(Cluster cluster) {
        this.cluster = cluster;
    }

    void run(List<Run> runs, String label) {
        List<Common<TrialSpec>> specs =
                runs.stream().map(run -> cluster.share(run.spec)).toList();

        double budget = BATCH_SECONDS;
        while (runs.stream().anyMatch(run -> !run.isDone())) {
            int cores = cluster.cores();
            Instant start = Instant.now();
            long open = runs.stream().filter(run -> !run.isDone()).count();
            List<Batch> batches = new ArrayList<>();
            for (int index = 0; index < runs.size(); index++) {
                cut(
                        runs.get(index),
                        index,
                        specs.get(index),
                        budget * cores / open,
                        (int) (4L * cores / open),
                        batches);
            }
            long before = runs.stream().mapToLong(run -> run.tally.trials()).sum();
            long total = (long)
                    runs.stream().mapToDouble(run -> (double) run.expected()).sum();
            List<Result> results = cluster.map(
                    batches,
                    TrialRounds::run,
                    batch -> batch.to() - batch.from(),
                    done -> cluster.progress().update(label, "trials", before + done, total));
            merge(runs, batches, results, start);
            budget = Math.min(ROUND_SECONDS, 4 * budget);
        }
        specs.forEach(Common::destroy);
    }

    /** Adds batches for about so many seconds of one core. */
    static void cut(Run run, int index, Common<TrialSpec> spec, double seconds, int leastBatches, List<Batch> batches) {
        long from = run.tally.trials();
        double wanted = Math.min(seconds / run.secondsPerTrial, 1.2 * (double) (run.expected() - from));
        long end = run.isDone() ? from : Math.min(run.until.trials(), from + (long) wanted + 1);
        long unit = run.spec.ensemble().isCirculant(run.spec.code()) ? 1 : TrialSpec.ALIGNMENT;
        long size = 1 + (long) Math.min(BATCH_SECONDS / run.secondsPerTrial, wanted / Math.max(1, leastBatches));
        while (from < end) {
            // Batches shrink toward the end of a round, so that the cores finish together.
            long length = Math.max(size / 8 + 1, Math.min(size, (end - from) / Math.max(1, leastBatches / 2)));
            long to = Math.min(run.until.trials(), (from + length + unit - 1) / unit * unit);
            batches.add(new Batch(index, spec, from, to, run.until.failures() - run.tally.failures()));
            from = to;
        }
    }

    private static Result run(Batch batch) {
        Instant start = Instant.now();
        Tally tally = new Trials(batch.spec().value(), Kernels.BEST.bits())
                .run(batch.from(), batch.to(), batch.failureLimit());
        return new Result(tally, Cluster.secondsSince(start), Kernels.BEST.name());
    }

    private void merge(List<Run> runs, List<Batch> batches, List<Result> results, Instant start) {
        Map<Integer, Batch> overshot = new TreeMap<>();
        Map<Integer, Double> busy = new TreeMap<>();
        Map<Integer, Double> paces = new TreeMap<>();
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            Result result = results.get(i);
            Run run = runs.get(batch.run());
            busy.merge(batch.run(), result.seconds(), Double::sum);
            // The fastest batch sets the pace: the first ones run before the JIT has compiled the kernels.
            paces.merge(batch.run(), result.seconds() / (double) result.tally().trials(), Math::min);
            run.kernel = run.kernel.equals(Kernels.SCALAR.name()) ? run.kernel : result.kernel();
            long left = run.until.failures() - run.tally.failures();
            if (left == 0 || overshot.containsKey(batch.run())) {
                continue;
            }
            if (result.tally().failures() < left || left == batch.failureLimit()) {
                run.tally = run.tally.merge(result.tally());
            } else {
                overshot.put(batch.run(), new Batch(batch.run(), batch.spec(), batch.from(), batch.to(), left));
            }
        }
        paces.forEach(
                (index, pace) -> runs.get(index).secondsPerTrial = Math.min(pace, 2 * runs.get(index).secondsPerTrial));
        Iterator<Result> cutShort =
                cluster.map(List.copyOf(overshot.values()), TrialRounds::run).iterator();
        overshot.keySet()
                .forEach(index -> runs.get(index).tally =
                        runs.get(index).tally.merge(cutShort.next().tally()));
        double share = Cluster.secondsSince(start)
                / (1e-9
                        + busy.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum());
        busy.forEach((index, seconds) -> {
            Run run = runs.get(index);
            run.seconds += share * seconds;
            if (!run.runId.isEmpty()) {
                Checkpoints.save(
                        cluster.store(), run.runId, run.tally.trials(), new State(run.tally, run.seconds, run.kernel));
            }
        });
    }
}
