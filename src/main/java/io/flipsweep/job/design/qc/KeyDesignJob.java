package io.flipsweep.job.design.qc;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.tune.Forecast;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.DesignResult;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunRow;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import java.time.Instant;
import java.util.Optional;

/** {@code design --ensemble qc}: a size, constant thresholds, and a filter under which the last corrects few bits for certain. */
public final class KeyDesignJob {
    /** The steps that a search usually takes where the waterfall decides. */
    private static final int USUAL_SIZES = 4;

    private final Cluster cluster;

    public KeyDesignJob(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Returns the request's row of {@code designs}. */
    public DesignResult run(KeyDesignRequest request) {
        if (!cluster.store().has(request.runId())) {
            Forecast forecast = new Forecast(request.code(request.guess()), request.iterations());
            double size = forecast.ladders(request.decodes());
            cluster.progress()
                    .announce("cost: roughly "
                            + Forecast.on(
                                    cluster,
                                    (USUAL_SIZES + Drafts.CANDIDATES) * forecast.waterfall(true)
                                            + USUAL_SIZES * forecast.waterfall(false)
                                            + size)
                            + " if the waterfall decides r; if weak keys do, "
                            + Forecast.on(cluster, Drafts.FLOOR_CANDIDATES * (forecast.waterfall(true) + size / 2))
                            + " more to tune for them, and "
                            + Forecast.on(cluster, 2 * size + forecast.waterfall(false))
                            + " for each size that is tried");
            search(request);
        }
        return cluster.store().find(Table.DESIGNS, request.runId()).orElseThrow();
    }

    private void search(KeyDesignRequest request) {
        Instant started = Instant.now();
        String runId = request.runId();
        Journal journal = new Journal(cluster.store(), runId);
        Drafts drafts = new Drafts(cluster, journal, request);
        KeySizeSearch search = new KeySizeSearch(request, drafts);
        KeySizeSearch.Checked found = search.run();
        cluster.progress().finish();
        Drafts.Draft draft = found.draft();
        KeyChoice keys = drafts.keys(draft);
        CauseFigure largest = CauseFigure.largest(found.figures()).against(request.target());
        Optional<KeySizeSearch.Checked> before = search.before(found.r());
        DesignResult result = new DesignResult(
                Headline.of(
                        runId,
                        draft.code(),
                        draft.policy().name(),
                        Math.pow(2, largest.log2Dfr()),
                        Double.NaN,
                        journal.seconds()),
                Names.of(Ensemble.QC),
                largest.figure(),
                largest.cause(),
                request.iterations(),
                keys.filterName(),
                keys.kept(),
                draft.choice().wrongBits(),
                request.target(),
                largest.marginBits(),
                request.prime(),
                request.decodes(),
                request.seed(),
                before.map(KeySizeSearch.Checked::r).orElse(null),
                before.map(one -> Math.pow(2, one.worst().log2Dfr())).orElse(Double.NaN),
                before.map(one -> one.worst().cause()).orElse(null));
        Publication publication = cluster.publication();
        found.figures()
                .forEach(figure -> publication.add(Table.CAUSE_FIGURES, runId, figure.against(request.target())));
        publication.add(Table.DESIGNS, runId, result);
        RunRow.Sampling sampling = new RunRow.Sampling(
                result.ensemble(), null, result.iterations(), result.seed(), null, null, null, null);
        publication.addRun(
                RunRow.of(result.headline(), "design", RunRow.Model.none(null), sampling, Publication.origin(started))
                        .filtered(result.keyFilter()),
                0);
        publication.commit();
        journal.discard();
    }
}
