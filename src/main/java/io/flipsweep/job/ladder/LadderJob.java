package io.flipsweep.job.ladder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.Common;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.Ladder;
import io.flipsweep.rare.ladder.LadderPilot;
import io.flipsweep.rare.ladder.Subject;
import io.flipsweep.rare.ladder.Survey;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.ModelResult;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * {@code verify --ensemble qc}: a pilot for each ladder, then rounds of replicas. Every choice depends on the replicas'
 * figures alone, so the result is the same on any master.
 */
public final class LadderJob {
    /** A checkpoint follows every so many replicas for each core. */
    private static final int TASKS_PER_CORE = 8;

    private final Cluster cluster;
    private final Store store;

    public LadderJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Returns the request's row of {@code ladder_runs}. */
    public LadderResult run(LadderRequest request) {
        Optional<LadderResult> stored = store.find(Table.LADDER_RUNS, request.runId());
        if (stored.isPresent() && stored.get().decodes() >= request.until().decodes()) {
            return stored.get();
        }
        ModelResult model = request.model() == null ? null : new ModelJob(cluster).run(request.model());
        Instant started = Instant.now();
        Campaign campaign = measure(request);
        WaterfallCause waterfall = request.hasWaterfall()
                ? WaterfallCause.measure(
                        cluster, request, model, Math.min(1, campaign.sum().value()))
                : null;
        cluster.progress().finish();
        if (stored.isEmpty()
                || stored.get().decodes() < campaign.decodes()
                || (campaign.ladders().isEmpty()
                        && requireNonNull(waterfall).bits() < stored.get().precisionBits())) {
            Publication publication = cluster.publication();
            LadderRows.add(publication, request, campaign, waterfall, model, started);
            publication.commit();
        }
        return store.find(Table.LADDER_RUNS, request.runId()).orElseThrow();
    }

    /** The ladders of a request, taken from their checkpoint and run as far as it asks. */
    public Campaign measure(LadderRequest request) {
        Experiment what = request.what();
        Subject subject = new Subject(
                what.code(),
                what.keys(),
                new SimulationJob(cluster).policy(request.simulation()),
                request.iterations(),
                what.seed());
        return climb(request.runId(), subject, request.ladders(), request.until());
    }

    /** The same for any ladders, with their checkpoint under an id. */
    public Campaign climb(String id, Subject subject, List<Ladder> ladders, LadderRequest.Effort until) {
        Optional<Campaign> saved =
                Checkpoints.load(store, id, Campaign.State.class).map(state -> new Campaign(subject, ladders, state));
        if (ladders.isEmpty()) {
            return new Campaign(subject, ladders, new Campaign.State(List.of(), List.of(), 0));
        }

        if (saved.isPresent()
                && saved.get().next(until.decodes(), until.precision()).isEmpty()) {
            return saved.get();
        }
        Common<Subject> shared = cluster.share(subject);
        Campaign campaign = saved.orElseGet(() -> pilot(shared, ladders));
        while (true) {
            Checkpoints.save(store, id, campaign.decodes(), campaign.state());
            List<Campaign.Task> tasks = campaign.next(until.decodes(), until.precision());
            if (tasks.isEmpty()) {
                shared.destroy();
                cluster.progress().finish();
                return campaign;
            }
            int most = TASKS_PER_CORE * cluster.cores();
            campaign = extend(campaign, shared, tasks.subList(0, Math.min(most, tasks.size())), until.decodes());
        }
    }

    private Campaign pilot(Common<Subject> subject, List<Ladder> ladders) {
        Instant started = Instant.now();
        List<Survey> surveys = cluster.map(
                ladders,
                ladder -> LadderPilot.survey(subject.value(), ladder, Kernels.BEST.bits()),
                ladder -> 1,
                done -> cluster.progress().update("pilot", "ladders", done, ladders.size()));
        return new Campaign(
                subject.value(), ladders, new Campaign.State(surveys, List.of(), Cluster.secondsSince(started)));
    }

    /** Runs some replicas, the longest first so that the cores finish together. */
    private Campaign extend(Campaign campaign, Common<Subject> subject, List<Campaign.Task> tasks, long budget) {
        Instant started = Instant.now();
        List<Campaign.Task> order = tasks.stream()
                .sorted(Comparator.comparingLong(task -> -task.cost()))
                .toList();
        long before = campaign.decodes();
        List<Campaign.Done> results = cluster.map(
                order,
                task -> task.run(subject.value(), Kernels.BEST.bits()),
                Campaign.Task::cost,
                done -> cluster.progress().update("ladders", "decodes", before + done, budget));
        return campaign.with(
                tasks.get(0).round(),
                tasks.stream().map(task -> results.get(order.indexOf(task))).toList(),
                campaign.state().seconds() + Cluster.secondsSince(started));
    }
}
