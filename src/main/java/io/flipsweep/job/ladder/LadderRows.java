package io.flipsweep.job.ladder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.CauseSum;
import io.flipsweep.rare.ladder.Findings;
import io.flipsweep.rare.ladder.Sum;
import io.flipsweep.rare.ladder.Witness;
import io.flipsweep.result.Headline;
import io.flipsweep.result.KeyColumns;
import io.flipsweep.result.LadderCause;
import io.flipsweep.result.LadderLevel;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.LadderSum;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunRow;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A campaign as the rows of its tables. */
final class LadderRows {
    private LadderRows() {}

    static void add(
            Publication publication,
            LadderRequest request,
            Campaign campaign,
            @Nullable WaterfallCause waterfall,
            @Nullable ModelResult model,
            Instant started) {
        String runId = request.runId();
        for (CauseSum cause : campaign.causes()) {
            publication.add(
                    Table.LADDER_CAUSES,
                    runId,
                    new LadderSum(
                            about(cause),
                            Numbers.log2(cause.sum().value()),
                            Numbers.log2(cause.sum().low()),
                            cause.ladders().stream()
                                    .mapToInt(ladder -> ladder.replicas().size())
                                    .sum(),
                            cause.ladders().stream()
                                    .mapToLong(Findings::decodes)
                                    .sum()));
            for (Findings ladder : cause.ladders()) {
                ladder.levels()
                        .forEach(level -> publication.add(
                                Table.LADDER_LEVELS,
                                runId,
                                new LadderLevel(
                                        cause.name(),
                                        ladder.ladder().planted(),
                                        level.level(),
                                        level.logDensity() / Math.log(2),
                                        Numbers.log2(level.counting()),
                                        level.logDensity() / Math.log(2)
                                                + Numbers.log2(level.perTie().value()),
                                        level.perTie().effective())));
            }
        }
        Experiment what = request.what();
        Sum sum = campaign.sum();
        if (waterfall != null) {
            publication.add(
                    Table.LADDER_CAUSES,
                    runId,
                    new LadderSum(
                            waterfall.about(), Numbers.log2(waterfall.value()), Numbers.log2(waterfall.low()), 0, 0));
        }
        WaterfallCause carrying = waterfall != null && waterfall.carries(sum.value()) ? waterfall : null;
        double dfr = Math.min(1, carrying != null ? carrying.value() : sum.value());
        LadderResult result = new LadderResult(
                Headline.of(
                        runId,
                        what.code(),
                        campaign.subject().policy().name(),
                        dfr,
                        Double.NaN,
                        campaign.state().seconds()),
                Names.of(what.ensemble()),
                "lower estimate",
                carrying != null || campaign.ladders().isEmpty()
                        ? requireNonNull(waterfall).about()
                        : about(campaign.largest()),
                Numbers.log2(Math.min(1, carrying != null ? Math.max(carrying.low(), sum.low()) : sum.low())),
                carrying != null ? carrying.bits() : sum.bits(),
                campaign.decodes(),
                KeyColumns.of(what.code(), what.ensemble() == Ensemble.QC, what.keys(), what.errors(), dfr),
                request.iterations(),
                what.seed(),
                what.matrixHash(),
                request.causes().isEmpty() ? null : String.join(",", request.causes()),
                new LadderResult.Comparison(
                        model == null ? null : model.runId(), model == null ? Double.NaN : model.dfr()),
                waterfall == null
                        ? new LadderResult.Regular(Double.NaN, null, null)
                        : new LadderResult.Regular(
                                Numbers.log2(waterfall.value()), waterfall.figure(), waterfall.runId()),
                what.closedForm(campaign.subject().policy(), request.iterations()));
        publication.add(Table.LADDER_RUNS, runId, result);
        RunRow.Sampling sampling = new RunRow.Sampling(
                result.ensemble(),
                null,
                result.iterations(),
                what.seed(),
                null,
                null,
                what.matrixHash(),
                result.model().modelRunId());
        publication.addRun(
                RunRow.of(result.headline(), "verify", RunRow.Model.none(null), sampling, Publication.origin(started))
                        .with(result.keys()),
                campaign.decodes());
    }

    private static LadderCause about(CauseSum cause) {
        Findings heaviest = cause.heaviest();
        Optional<Findings.Level> peak = heaviest.peak();
        return new LadderCause(
                cause.name(),
                peak.isPresent() ? heaviest.ladder().planted() : null,
                peak.map(Findings.Level::level).orElse(null),
                cause.sum().effective(),
                heaviest.ending().label(),
                cause.typical(Witness::wrongBits),
                cause.typical(Witness::sharedRows));
    }
}
