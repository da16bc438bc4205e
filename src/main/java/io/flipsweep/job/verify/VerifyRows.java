package io.flipsweep.job.verify;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.Sampler;
import io.flipsweep.rare.regular.WeightBand;
import io.flipsweep.result.Headline;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.VerifiedChain;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Publication;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A measurement as the rows of its tables. A chain that has not mixed has no interval worth quoting. */
public final class VerifyRows {
    private VerifyRows() {}

    static VerifyResult result(VerifyRequest request, BandChoice choice, Measurement measurement, double seconds) {
        Measurement.Estimate total = measurement.estimate(chain -> true);
        boolean mixed = measurement.isMixed() && Double.isFinite(total.bits());
        BitClass dominant = Collections.max(
                BitClass.ALL,
                Comparator.comparingDouble(kind ->
                        measurement.estimate(chain -> chain % 4 == kind.index()).value()));
        ModelRequest model = request.model();
        boolean limited = request.yTo() > 0;
        return new VerifyResult(
                Headline.of(
                        request.runId(),
                        CodeChoice.of("", model.spec().code()),
                        model.policy(),
                        Math.min(1, total.value()),
                        total.value(),
                        seconds),
                Names.of(Ensemble.REGULAR),
                Numbers.log2(total.value()),
                mixed ? total.low() : Double.NaN,
                mixed ? total.high() : Double.NaN,
                new VerifyResult.Comparison(
                        model.runId(),
                        choice.modelLeftover(),
                        Numbers.log2(choice.modelLeftover() / total.value()),
                        mixed && total.low() > choice.modelLeftover()),
                dominant.digits(),
                mixed,
                mixed ? total.bits() : Double.NaN,
                new VerifyResult.Bands(
                        choice.skipped(),
                        choice.bands().size(),
                        limited ? request.yFrom() : null,
                        limited ? request.yTo() : null),
                IntStream.range(0, measurement.chains().size())
                        .mapToLong(measurement::moves)
                        .sum(),
                request.seed(),
                VerifyResult.Kind.LEFTOVER);
    }

    static VerifiedChain chain(Measurement measurement, int chain) {
        Sampler sampler = measurement.samplers().get(chain);
        WeightBand band = sampler.band();
        Measurement.Estimate estimate = measurement.estimate(other -> other == chain);
        boolean mixed = measurement.isMixed(chain);
        return new VerifiedChain(
                band.from(),
                band.to(),
                band.th1(),
                sampler.levels().kind().digits(),
                band.probability(),
                estimate.value(),
                mixed ? estimate.low() : Double.NaN,
                mixed ? estimate.high() : Double.NaN,
                measurement.roundTrips(chain),
                measurement.moves(chain),
                mixed);
    }

    public static RunRow run(VerifyResult result, Instant started) {
        return RunRow.of(
                result.headline(),
                "verify",
                RunRow.Model.none(null),
                new RunRow.Sampling(
                        result.ensemble(),
                        null,
                        result.iterations(),
                        result.seed(),
                        null,
                        null,
                        null,
                        result.model().modelRunId()),
                Publication.origin(started));
    }
}
