package io.flipsweep.job.waterfall;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.verify.VerifyRows;
import io.flipsweep.rare.anneal.AnnealedSum;
import io.flipsweep.rare.anneal.Annealer;
import io.flipsweep.rare.anneal.RoundTrip;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.rare.regular.WaterfallChain;
import io.flipsweep.rare.regular.WaterfallMeasurement;
import io.flipsweep.rare.regular.WaterfallSampler;
import io.flipsweep.result.AnnealedTrip;
import io.flipsweep.result.Headline;
import io.flipsweep.result.LastThreshold;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.result.WaterfallShare;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A waterfall as the rows of its tables. Chains that have not mixed give no interval. */
final class WaterfallRows {
    private static final double MOSTLY = 0.5;

    /** What either method has measured. */
    private record Figure(
            Measurement.Estimate dfr, boolean mixed, double leftover, int bands, long moves, double seconds) {}

    private WaterfallRows() {}

    static void add(
            Publication publication,
            WaterfallRequest request,
            WaterfallMeasurement measurement,
            double seconds,
            Instant started) {
        String runId = request.runId();
        boolean mixed = measurement.isMixed();
        List<WaterfallChain> run =
                measurement.chains().stream().filter(chain -> chain.moves() > 0).toList();
        run.forEach(chain -> publication.add(
                Table.WATERFALL_CHAINS,
                runId,
                new WaterfallShare(
                        chain.from(),
                        chain.to(),
                        chain.th1(),
                        Names.of(chain.part()),
                        chain.probability(),
                        chain.dfr(),
                        chain.effectiveFailures(),
                        chain.roundTrips(),
                        chain.moves(),
                        chain.isMixed())));
        int best = measurement.decoder().isThreePasses() ? measurement.bestLast() : 0;
        for (int threshold = 1; best > 0 && threshold <= request.code().v(); threshold++) {
            Measurement.Estimate under = capped(measurement.under(threshold), mixed);
            publication.add(
                    Table.LAST_THRESHOLDS,
                    runId,
                    new LastThreshold(
                            threshold, under.value(), Numbers.log2(under.value()), under.low(), under.high()));
        }
        double stubborn = measurement.stubbornShare();
        Measurement.Estimate total =
                mixed ? measurement.dfr() : new Measurement.Estimate(measurement.guess(), Double.NaN, Double.NaN);
        Figure figure = new Figure(
                total,
                mixed,
                measurement.leftover(),
                (int) run.stream().mapToInt(WaterfallChain::from).distinct().count(),
                measurement.moves(),
                seconds);
        VerifyResult.Kind kind = new VerifyResult.Kind(
                request.iterations(),
                VerifyResult.Kind.DFR,
                failure(total, stubborn),
                stubborn,
                run.stream().anyMatch(chain -> chain.part() == WaterfallSampler.Part.TAGGED),
                measurement.effectiveFailures(),
                best > 0 ? best : null,
                best > 0 && mixed ? measurement.gainBits() : Double.NaN,
                VerifyResult.Kind.CHAINS);
        addRun(publication, request, measurement.decoder(), figure, kind, started);
    }

    /** Stubborn bits fail in several ways, between which a walk does not cross. So a figure that they carry is a lower estimate. */
    static void add(
            Publication publication,
            WaterfallRequest request,
            Annealer annealer,
            AnnealingJob.State state,
            Instant started) {
        for (AnnealingJob.Part part : state.parts()) {
            int number = 0;
            double ends = part.measurement().logEnds();
            for (RoundTrip trip : part.measurement().trips()) {
                publication.add(
                        Table.ANNEALED_TRIPS,
                        request.runId(),
                        new AnnealedTrip(
                                number++,
                                Names.of(part.side()),
                                part.anchor().pull(),
                                part.anchor().crowding(),
                                trip.steps(),
                                (trip.forward() + ends) / Math.log(2),
                                (trip.backward() + ends) / Math.log(2)));
            }
        }
        AnnealedSum measurement = state.sum();
        Measurement.Estimate total = measurement.dfr();
        double stubborn = measurement.stubbornShare();
        Figure figure = new Figure(
                total,
                measurement.isMixed(),
                total.value() * measurement.wrongBits(),
                state.parts().size(),
                annealer.moves(state.steps()),
                state.seconds());
        VerifyResult.Kind kind = new VerifyResult.Kind(
                request.iterations(),
                stubborn > MOSTLY ? VerifyResult.Kind.LOWER_ESTIMATE : VerifyResult.Kind.DFR,
                failure(total, stubborn),
                stubborn,
                false,
                measurement.effectiveTrips(),
                null,
                Double.NaN,
                VerifyResult.Kind.ANNEALING);
        addRun(publication, request, annealer.decoder(), figure, kind, started);
    }

    private static @Nullable String failure(Measurement.Estimate dfr, double stubborn) {
        return dfr.value() == 0 ? null : stubborn > MOSTLY ? "stubborn bits" : "divergence";
    }

    private static void addRun(
            Publication publication,
            WaterfallRequest request,
            Waterfall decoder,
            Figure figure,
            VerifyResult.Kind kind,
            Instant started) {
        Measurement.Estimate total = capped(figure.dfr(), figure.mixed());
        VerifyResult result = new VerifyResult(
                Headline.of(
                        request.runId(),
                        request.simulation().what().code(),
                        decoder.policy().name(),
                        total.value(),
                        figure.leftover(),
                        figure.seconds()),
                Names.of(Ensemble.REGULAR),
                Numbers.log2(figure.leftover()),
                total.low(),
                total.high(),
                new VerifyResult.Comparison(null, Double.NaN, Double.NaN, false),
                null,
                figure.mixed(),
                figure.mixed() ? figure.dfr().bits() : Double.NaN,
                new VerifyResult.Bands(Double.NaN, figure.bands(), null, null),
                figure.moves(),
                request.seed(),
                kind);
        publication.add(Table.VERIFIED_RUNS, request.runId(), result);
        publication.addRun(VerifyRows.run(result, started), result.moves());
    }

    private static Measurement.Estimate capped(Measurement.Estimate estimate, boolean mixed) {
        return new Measurement.Estimate(
                Math.min(1, estimate.value()),
                mixed ? Math.min(1, estimate.low()) : Double.NaN,
                mixed ? Math.min(1, estimate.high()) : Double.NaN);
    }
}
