package io.flipsweep.rare.regular;

import io.flipsweep.math.Rng;
import io.flipsweep.model.first.BitClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Learns the weights of a waterfall's chain. A spring holds the chain near one place after another, up and then down
 * again. Its mean pull is the slope of the log density, and the weights are those under which a walk visits every such
 * window alike. The ascent ends where the states above are too rare to add to the failures that it has seen.
 */
final class Ascent {
    /** The deviation of a place under the spring alone. */
    private static final double SLACK = 0.7;

    /** The lengths of the stays, in moves for each edge. */
    private static final int TYPICAL_SWEEPS = 40;

    private static final int WINDOW_SWEEPS = 12;

    /** Typical states count for so many windows. */
    private static final double TYPICAL_WINDOWS = 3;

    /** The ascent goes on until the states above are this much rarer than the failures, in nats. */
    private static final double BEYOND = 4;

    /** Tags fail at every place, so their ascent ends when so many places have added next to nothing. */
    private static final double PAST_PEAK = 8;

    private static final double NOTHING = 0x1p-8;
    private static final int MOST_WINDOWS = 1000;

    /** A state that was completed: its place, and its chance of failure under the policy and under each last threshold. */
    private record Sample(double place, double[] failures) {}

    private final WaterfallSampler sampler;
    private final Score score;
    private final Walker walker;
    private final Probe probe;
    private final List<Sample> samples = new ArrayList<>();

    /** For each window, the mean pull. */
    private final List<Double> slopes = new ArrayList<>();

    private double typical;
    private double firstEnergy;
    private double highest;

    Ascent(WaterfallSampler sampler) {
        this.sampler = sampler;
        Rng rng = new Rng(sampler.key(), -1);
        score = new Score(sampler.decoder(), sampler.band(), sampler.hasTags());
        walker = new Walker(sampler.band(), BitClass.UNTOUCHED, score, new int[0], rng);
        probe = new Probe(sampler, rng);
    }

    /** @param negligible the log of a chance of failure within the band that is too small to follow */
    WaterfallSampler.Learned learn(double negligible) {
        long sweep = sampler.sweep();
        walker.walk(TYPICAL_SWEEPS / 4 * sweep);
        double[] places = stay(TYPICAL_SWEEPS * sweep);
        typical = Arrays.stream(places).average().orElseThrow();
        firstEnergy = Math.log(Arrays.stream(places)
                .map(place -> Math.exp(-spring(place, 0)))
                .average()
                .orElseThrow());
        highest = typical;
        do {
            slopes.add(pull(slopes.size()));
        } while (slopes.size() < MOST_WINDOWS && !isHighEnough(negligible));
        for (int window = slopes.size() - 1; window >= 0; window--) {
            slopes.set(window, (slopes.get(window) + pull(window)) / 2);
        }
        Profile flat = profile(highest);
        double[] failures = failures(flat, Double.POSITIVE_INFINITY);
        double peak = typical;
        while (peak < highest && (failures[0] == 0 || failures(flat, peak)[0] < 0.8 * failures[0])) {
            peak++;
        }
        return new WaterfallSampler.Learned(
                profile(Math.min(peak, highest)),
                failures[0],
                Arrays.stream(failures).min().orElseThrow(),
                Math.exp(flat.at(highest)),
                walker.rows());
    }

    private double spring(double place, int window) {
        double stretch = (place - typical - window) / SLACK;
        return stretch * stretch / 2;
    }

    private double pull(int window) {
        score.weighBy(place -> spring(place, window));
        walker.walk(sampler.sweep());
        double mean =
                Arrays.stream(stay(WINDOW_SWEEPS * sampler.sweep())).average().orElseThrow();
        highest = Math.max(highest, mean);
        return (mean - typical - window) / (SLACK * SLACK);
    }

    /** Walks, and returns the places on the way. */
    private double[] stay(long moves) {
        int every = sampler.spacing();
        double[] places = new double[(int) (moves / every) + 1];
        for (int i = 0; i < places.length; i++) {
            walker.walk(every);
            places[i] = walker.place;
            FailureSums sums = new FailureSums(walker.held.v, new double[FailureSums.length(sampler.decoder())]);
            probe.sample(walker.held, 1, sums);
            samples.add(new Sample(walker.place, byThreshold(sums)));
        }
        return places;
    }

    private double[] byThreshold(FailureSums sums) {
        int v = walker.held.v;
        double[] failures = new double[sums.hasThresholds() ? v + 1 : 1];
        failures[0] = sums.values[FailureSums.FAILURES];
        for (int range = 0; range < FailureSums.RANGES; range++) {
            for (int threshold = 1; threshold < failures.length; threshold++) {
                failures[threshold] += sums.values[FailureSums.index(v, range, threshold)];
            }
        }
        return failures;
    }

    private boolean isHighEnough(double negligible) {
        Profile profile = profile(highest);
        double[] all = failures(profile, Double.POSITIVE_INFINITY);
        double least = Arrays.stream(all).min().orElseThrow();
        if (profile.at(highest) < Math.max(negligible, Math.log(sampler.hasTags() ? least(all) : least) - BEYOND)) {
            return true;
        }
        double[] lower = sampler.hasTags() ? failures(profile, highest - PAST_PEAK) : new double[all.length];
        return lower[0] > (1 - NOTHING) * all[0] && least(lower) > (1 - NOTHING) * least(all);
    }

    /** The least of the figures that lie within reach of the policy's own. The others are of thresholds that no tag fails under. */
    private static double least(double[] failures) {
        return Arrays.stream(failures)
                .filter(chance -> chance >= failures[0] * NOTHING * NOTHING)
                .min()
                .orElseThrow();
    }

    /** The chances of failure that the samples up to a place add. */
    private double[] failures(Profile profile, double upTo) {
        double[] failures = new double[samples.get(0).failures().length];
        double total = 0;
        for (Sample sample : samples) {
            double weight = Math.exp(profile.at(sample.place()));
            total += weight;
            for (int i = 0; i < failures.length && sample.place() <= upTo; i++) {
                failures[i] += weight * sample.failures()[i];
            }
        }
        double all = total;
        return Arrays.stream(failures).map(sum -> sum / all).toArray();
    }

    /** The weight of a place is 1 / Σ_windows exp(−spring − log of the window's mass), with typical states among them. */
    private Profile profile(double peak) {
        double[] energies = new double[slopes.size()];
        energies[0] = firstEnergy;
        for (int window = 1; window < energies.length; window++) {
            energies[window] = energies[window - 1] + (slopes.get(window - 1) + slopes.get(window)) / 2;
        }
        double start = typical - 4 * SLACK;
        double[] weights = new double[(int) ((highest + SLACK - start) * Profile.STEPS_PER_PLACE) + 1];
        for (int step = 0; step < weights.length; step++) {
            double place = start + (double) step / Profile.STEPS_PER_PLACE;
            double log = Math.log(TYPICAL_WINDOWS);
            for (int window = 0; window < energies.length; window++) {
                double term = -spring(place, window) - energies[window];
                log = Math.max(log, term)
                        + (Math.abs(log - term) > 30 ? 0 : Math.log1p(Math.exp(-Math.abs(log - term))));
            }
            weights[step] = -log;
        }
        return new Profile(start, weights, typical, peak);
    }
}
