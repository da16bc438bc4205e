package io.flipsweep.rare.anneal;

import io.flipsweep.rare.regular.Measurement;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What the round trips from one anchor have measured. With σ the logistic function, the log ratio F of the two ends is
 * Bennett's: Σ σ(forward − F) = Σ σ(F − backward). The interval is a jackknife over the trips.
 */
public record Annealing(List<RoundTrip> trips) {
    /** It has mixed when it rests on so many effective trips, and on at least a quarter of all. */
    private static final double LEAST_EFFECTIVE = 8;

    public Annealing with(List<RoundTrip> more) {
        return new Annealing(Stream.concat(trips.stream(), more.stream()).toList());
    }

    private double mean(ToDoubleFunction<RoundTrip> part) {
        return trips.stream().mapToDouble(part).average().orElse(0);
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    private double logRatio() {
        double low = -2000;
        double high = 2000;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (mean(trip -> logistic(trip.forward() - middle) - logistic(middle - trip.backward())) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double logDfr() {
        return logRatio() + logEnds();
    }

    /** The log of what turns a ratio into a DFR. */
    public double logEnds() {
        return Math.log(mean(RoundTrip::failing) * mean(RoundTrip::correction));
    }

    /** The DFR without its interval, whose jackknife solves for the ratio once for each trip. */
    double value() {
        return Math.exp(logDfr());
    }

    public Measurement.Estimate dfr() {
        int size = trips.size();
        if (size < 2) {
            return new Measurement.Estimate(value(), Double.NaN, Double.NaN);
        }
        double[] without = IntStream.range(0, size)
                .mapToDouble(omitted -> new Annealing(IntStream.range(0, size)
                                .filter(i -> i != omitted)
                                .mapToObj(trips::get)
                                .toList())
                        .logDfr())
                .toArray();
        double margin = Math.exp(new TDistribution(null, size - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt((size - 1) * StatUtils.populationVariance(without)));
        double value = value();
        return new Measurement.Estimate(value, value / margin, value * margin);
    }

    /** The number of trips that would tell as much, were both ways exact. */
    public double effectiveTrips() {
        double ratio = logRatio();
        DoubleUnaryOperator weight = log -> 2 * logistic(log - ratio) * logistic(ratio - log);
        return trips.size()
                * mean(trip -> weight.applyAsDouble(trip.forward()) + weight.applyAsDouble(trip.backward()));
    }

    public boolean isMixed() {
        return effectiveTrips() >= Math.max(LEAST_EFFECTIVE, trips.size() / 4.0) && Double.isFinite(dfr().bits());
    }

    /** The steps of a way after which the two ways would differ by so many nats. That gap falls as 1 / steps, and is each way's variance. */
    public double stepsFor(double gap) {
        // A long trip counts for more: short ones do not show what moves slowly.
        return mean(trip ->
                        (trip.backward() - trip.forward()) * (double) trip.steps() * Math.sqrt((double) trip.steps()))
                / mean(trip -> Math.sqrt((double) trip.steps()))
                / gap;
    }

    /** The log of the far end's chance of failure that the ways out vouch for. It is the higher, the more failures an anchor leads to and the more smoothly. */
    public double logReached() {
        return Math.log(mean(RoundTrip::failing)) + median(RoundTrip::forward);
    }

    /** The log of a DFR that the true one is seldom far under, however short the ways are. */
    public double logFloor() {
        return logEnds() + median(RoundTrip::forward);
    }

    /** The same for one that it is seldom far above. */
    double logCeiling() {
        return logEnds() + median(RoundTrip::backward);
    }

    private double median(ToDoubleFunction<RoundTrip> part) {
        return StatUtils.percentile(trips.stream().mapToDouble(part).toArray(), 50);
    }

    public double bulk() {
        return mean(RoundTrip::bulk);
    }

    public double stubbornShare() {
        return mean(RoundTrip::stubborn) / mean(RoundTrip::correction);
    }

    /** The wrong bits of a failure, on average; NaN if some were not followed to their end. */
    public double wrongBits() {
        return mean(RoundTrip::hopeless) > 0 ? Double.NaN : mean(RoundTrip::leftover) / mean(RoundTrip::correction);
    }
}
