package io.flipsweep.job.waterfall;

import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.verify.VerifyRows;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.WaterfallChain;
import io.flipsweep.rare.regular.WaterfallMeasurement;
import io.flipsweep.rare.regular.WaterfallSampler;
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

/** A waterfall as the rows of its tables. Chains that have not mixed give no interval. */
final class WaterfallRows {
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
        Measurement.Estimate total = capped(
                mixed ? measurement.dfr() : new Measurement.Estimate(measurement.guess(), Double.NaN, Double.NaN),
                mixed);
        double stubborn = measurement.stubbornShare();
        VerifyResult result = new VerifyResult(
                Headline.of(
                        runId,
                        request.simulation().what().code(),
                        measurement.decoder().policy().name(),
                        total.value(),
                        measurement.leftover(),
                        seconds),
                Names.of(Ensemble.REGULAR),
                Numbers.log2(measurement.leftover()),
                total.low(),
                total.high(),
                new VerifyResult.Comparison(null, Double.NaN, Double.NaN, false),
                null,
                mixed,
                mixed ? measurement.dfr().bits() : Double.NaN,
                new VerifyResult.Bands(
                        Double.NaN,
                        (int) run.stream()
                                .mapToInt(WaterfallChain::from)
                                .distinct()
                                .count(),
                        null,
                        null),
                measurement.moves(),
                request.seed(),
                new VerifyResult.Kind(
                        request.iterations(),
                        VerifyResult.Kind.DFR,
                        total.value() == 0 ? null : stubborn > 0.5 ? "stubborn bits" : "divergence",
                        stubborn,
                        run.stream().anyMatch(chain -> chain.part() == WaterfallSampler.Part.TAGGED),
                        measurement.effectiveFailures(),
                        best > 0 ? best : null,
                        best > 0 && mixed ? measurement.gainBits() : Double.NaN));
        publication.add(Table.VERIFIED_RUNS, runId, result);
        publication.addRun(VerifyRows.run(result, started), result.moves());
    }

    private static Measurement.Estimate capped(Measurement.Estimate estimate, boolean mixed) {
        return new Measurement.Estimate(
                Math.min(1, estimate.value()),
                mixed ? Math.min(1, estimate.low()) : Double.NaN,
                mixed ? Math.min(1, estimate.high()) : Double.NaN);
    }
}
