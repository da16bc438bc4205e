package io.flipsweep.job.tune;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.TuneResult;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.tune.Families;
import io.flipsweep.tune.PatternSearch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** {@code tune}: a search by plain trials as far as they reach, then by chains and ladders, and a fresh measurement. */
public final class TuneJob {
    /** The independent streams of random numbers. */
    private static final int SEARCH = 1;

    private static final int CONFIRM = 2;

    /** The winner's plain trials, in budgets of a candidate. */
    private static final int CONFIRMING_BUDGETS = 4;

    private final Cluster cluster;
    private final Store store;

    public TuneJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Returns the request's row of {@code tuned_runs}. */
    public TuneResult run(TuneRequest request) {
        String runId = request.runId();
        if (!store.has(runId)) {
            announceCost(request);
            search(request);
        }
        TuneResult result = store.find(Table.TUNED_RUNS, runId).orElseThrow();
        return request.family().equals(Families.TABLE) ? result.with(TunedTables.write(store, result)) : result;
    }

    private void announceCost(TuneRequest request) {
        Experiment what = request.what();
        Effort effort = request.effort();
        Forecast forecast = new Forecast(what.code(), what.iterations());
        double floors = what.ensemble().isCirculant(what.code()) ? 1 : 0;
        double deep =
                effort.candidates() * (forecast.waterfall(true) + floors * forecast.ladders(effort.searchDecodes()) / 2)
                        + forecast.waterfall(false)
                        + floors * forecast.ladders(effort.decodes());
        cluster.progress()
                .announce(Numbers.format(
                        "cost: up to %d plain trials for a candidate; where they see no failure, up to %d candidates and then the winner, in roughly %s",
                        effort.trials(), effort.candidates(), Forecast.on(cluster, deep)));
    }

    private void search(TuneRequest request) {
        Instant started = Instant.now();
        Experiment what = request.what();
        Effort effort = request.effort();
        Journal journal = new Journal(store, request.runId());
        PatternSearch search = new PatternSearch(Families.around(
                new SimulationJob(cluster).policy(request.simulation()),
                what.code().regular(),
                what.iterations()));
        String start = search.incumbent().name();
        TrialJudge trials = new TrialJudge(cluster, journal, what.fresh(SEARCH), effort.trials());
        boolean converged = search.run(trials);
        List<TunedCandidate> candidates = new ArrayList<>(trials.candidates());
        boolean floors = what.ensemble().isCirculant(what.code());
        boolean waterfall = new Waterfalls(cluster, what).covers(search.incumbent());
        Confirmation confirmation = new Confirmation(cluster, journal, what.fresh(CONFIRM));
        List<CauseFigure> figures = new ArrayList<>();
        if (converged || !(floors || waterfall)) {
            figures.add(confirmation.byTrials(search.incumbent(), CONFIRMING_BUDGETS * effort.trials()));
        } else {
            DepthJudge depth =
                    new DepthJudge(cluster, journal, what.fresh(SEARCH), new DepthJudge.Brief(floors, 0, effort));
            converged = search.run(depth);
            candidates.removeIf(one -> depth.candidates().stream()
                    .anyMatch(deeper -> deeper.policy().equals(one.policy())));
            candidates.addAll(depth.candidates());
            cluster.progress().announce("measuring " + search.incumbent().name() + " afresh");
            if (floors) {
                figures.addAll(confirmation.floors(search.incumbent(), effort.decodes(), 0));
            }
            if (waterfall) {
                figures.add(
                        0,
                        confirmation.waterfall(
                                search.incumbent(),
                                floors
                                        ? Math.pow(
                                                2, CauseFigure.largest(figures).log2Dfr())
                                        : 0));
            }
        }
        cluster.progress().finish();
        CauseFigure largest = CauseFigure.largest(figures);
        TuneResult result = new TuneResult(
                Headline.of(
                        request.runId(),
                        what.code(),
                        search.incumbent().name(),
                        Math.pow(2, largest.log2Dfr()),
                        Double.NaN,
                        journal.seconds()),
                Names.of(what.ensemble()),
                largest.figure(),
                largest.cause(),
                what.iterations(),
                what.keys().filterName(),
                what.ensemble() == Ensemble.QC ? what.keys().kept() : Double.NaN,
                request.family(),
                start,
                candidates.size(),
                converged,
                what.seed(),
                what.matrixHash());
        publish(result, search, candidates, figures, started);
        journal.discard();
    }

    private void publish(
            TuneResult result,
            PatternSearch search,
            List<TunedCandidate> candidates,
            List<CauseFigure> figures,
            Instant started) {
        String runId = result.runId();
        Publication publication = cluster.publication();
        List<String> neighbours = search.neighbours().stream().map(Policy::name).toList();
        for (int step = 0; step < candidates.size(); step++) {
            String name = candidates.get(step).policy();
            publication.add(
                    Table.TUNED_CANDIDATES,
                    runId,
                    candidates
                            .get(step)
                            .as(
                                    step + 1,
                                    name.equals(result.headline().policy())
                                            ? TunedCandidate.WINNER
                                            : neighbours.contains(name)
                                                    ? TunedCandidate.NEIGHBOUR
                                                    : TunedCandidate.OTHER));
        }
        figures.forEach(figure -> publication.add(Table.CAUSE_FIGURES, runId, figure));
        Integer tileBits = null;
        if (search.incumbent() instanceof TablePolicy winner) {
            SimulationJob.addThresholds(publication, runId, winner.table());
            tileBits = winner.table().tiling().bits();
        }
        publication.add(Table.TUNED_RUNS, runId, result);
        RunRow.Sampling sampling = new RunRow.Sampling(
                result.ensemble(), null, result.iterations(), result.seed(), null, null, result.matrixHash(), null);
        publication.addRun(
                RunRow.of(result.headline(), "tune", RunRow.Model.none(tileBits), sampling, Publication.origin(started))
                        .filtered(result.keyFilter()),
                0);
        publication.commit();
    }
}
