package io.flipsweep.rare.regular;

import io.flipsweep.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the chains of a waterfall have measured. Intervals are on a log scale, and add up each chain's jackknife over its replicas. */
public record WaterfallMeasurement(Waterfall decoder, List<WaterfallChain> chains) {
    /** With fewer effective failures, a few samples carry the sum, and the jackknife says nothing. */
    public static final double LEAST_FAILURES = 16;

    /** A chain with less than this share of the DFR need not mix. */
    private static final double LIGHT = 1 / 16.0;

    public Measurement.Estimate dfr() {
        return estimate(sums -> sums[FailureSums.FAILURES]);
    }

    /** The figure of chains that have not mixed. */
    public double guess() {
        return chains.stream().mapToDouble(WaterfallChain::guess).sum();
    }

    /** The DFR of three passes, had the last one this threshold. */
    public Measurement.Estimate under(int threshold) {
        return estimate(sums -> IntStream.range(0, FailureSums.RANGES)
                .mapToDouble(range -> sums[FailureSums.index(decoder.code().v(), range, threshold)])
                .sum());
    }

    private Measurement.Estimate estimate(ToDoubleFunction<double[]> sum) {
        double value =
                chains.stream().mapToDouble(chain -> chain.share(sum, -1)).sum();
        return Measurement.Estimate.of(
                value,
                chains.stream().mapToDouble(chain -> variance(chain, sum)).sum());
    }

    private double variance(WaterfallChain chain, ToDoubleFunction<double[]> sum) {
        double others = chains.stream()
                .filter(other -> !other.equals(chain))
                .mapToDouble(other -> other.share(sum, -1))
                .sum();
        return chain.replicas().isEmpty()
                ? 0
                : Measurement.jackknife(omitted -> Math.log(others + chain.share(sum, omitted)));
    }

    private double total(int index) {
        return chains.stream().mapToDouble(chain -> chain.share(index)).sum();
    }

    /** The mean number of wrong bits; NaN if failures that were not followed to their end may carry it. */
    public double leftover() {
        return total(FailureSums.HOPELESS) * decoder.code().n() > total(FailureSums.LEFTOVER) / 16
                ? Double.NaN
                : total(FailureSums.LEFTOVER);
    }

    /** The share of the failures that few stubborn bits carry. */
    public double stubbornShare() {
        return total(FailureSums.STUBBORN) / total(FailureSums.FAILURES);
    }

    public double effectiveFailures() {
        double all = total(FailureSums.FAILURES);
        return all == 0
                ? 0
                : 1
                        / chains.stream()
                                .filter(chain -> chain.dfr() > 0)
                                .mapToDouble(chain -> Math.pow(chain.dfr() / all, 2) / chain.effectiveFailures())
                                .sum();
    }

    /** The last threshold with the least DFR, among those that were seen to fail. */
    public int bestLast() {
        return IntStream.rangeClosed(1, decoder.code().v())
                .boxed()
                .filter(threshold -> under(threshold).value() > 0)
                .min(Comparator.comparingDouble(threshold -> under(threshold).value()))
                .orElse(0);
    }

    /**
     * The bits by which a last threshold for each range of syndrome weights beats the best constant one. Half of the replicas choose the thresholds and the other half measures them, since the least of many noisy figures is too low.
     */
    public double gainBits() {
        int best = bestLast();
        double constant = 0;
        double varying = 0;
        for (int half = 0; half < 2 && best > 0; half++) {
            for (int range = 0; range < FailureSums.RANGES; range++) {
                int chosen = best;
                for (int threshold = 1; threshold <= decoder.code().v(); threshold++) {
                    double figure = cell(half, range, threshold);
                    // Where nothing was seen to fail, nothing is known.
                    chosen = figure > 0 && figure < cell(half, range, chosen) ? threshold : chosen;
                }
                constant += cell(1 - half, range, best);
                varying += cell(1 - half, range, chosen);
            }
        }
        return Math.max(0, Numbers.log2(constant / varying));
    }

    private double cell(int half, int range, int threshold) {
        int index = FailureSums.index(decoder.code().v(), range, threshold);
        return chains.stream()
                .filter(chain -> !chain.replicas().isEmpty())
                .mapToDouble(chain -> chain.with(chain.replicas()
                                .subList(half * Measurement.REPLICAS / 2, (half + 1) * Measurement.REPLICAS / 2))
                        .share(index))
                .sum();
    }

    private boolean matters(WaterfallChain chain) {
        return !chain.replicas().isEmpty()
                && (chain.dfr() >= LIGHT * total(FailureSums.FAILURES)
                        || (chain.effectiveFailures() < LEAST_FAILURES
                                && chain.rough() >= total(FailureSums.FAILURES)));
    }

    public boolean isMixed() {
        return Double.isFinite(dfr().bits())
                && effectiveFailures() >= LEAST_FAILURES
                && chains.stream().allMatch(chain -> chain.isMixed() || !matters(chain));
    }

    /** Whether a chain should grow for the DFR to reach a precision: it has not walked, or it has much of the variance. */
    public boolean wants(WaterfallChain chain, double bits) {
        if (matters(chain) && (!chain.hasWalked() || effectiveFailures() < LEAST_FAILURES)) {
            return true;
        }
        ToDoubleFunction<WaterfallChain> variance = one -> variance(one, sums -> sums[FailureSums.FAILURES]);
        return dfr().bits() > bits
                && variance.applyAsDouble(chain)
                        >= chains.stream().mapToDouble(variance).max().orElse(0) / 4;
    }

    public long moves() {
        return chains.stream().mapToLong(WaterfallChain::moves).sum();
    }
}
