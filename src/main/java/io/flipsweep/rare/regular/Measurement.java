package io.flipsweep.rare.regular;

import io.flipsweep.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What the chains have measured. Chain 4·band + class has {@link #REPLICAS} independent replicas, or none if it is not
 * needed. Intervals are on a log scale, and add up each chain's jackknife over its replicas. One jackknife over all the
 * chains would be noisier, and a run would tend to stop when it happened to be low.
 */
public record Measurement(List<Sampler> samplers, List<List<Replica>> chains) {
    public static final int REPLICAS = 8;

    /** A chain has mixed when its replicas have made this many round trips in all, and each has made one. */
    private static final int LEAST_ROUND_TRIPS = 24;

    private static final double QUANTILE = new TDistribution(null, REPLICAS - 1).inverseCumulativeProbability(0.975);

    /** A rate and its 95% interval, whose ends are NaN if nothing was seen. */
    public record Estimate(double value, double low, double high) {
        /** From the variance of the value's logarithm. */
        static Estimate of(double value, double variance) {
            double margin = Math.exp(QUANTILE * Math.sqrt(variance));
            return new Estimate(value, value / margin, value * margin);
        }

        /** The half-width of the interval; infinite if there is none. */
        public double bits() {
            return value > 0 && high < Double.POSITIVE_INFINITY ? Numbers.log2(high / value) : Double.POSITIVE_INFINITY;
        }
    }

    /** The replica that a jackknife leaves out. */
    private record Omitted(int chain, int replica) {
        static final Omitted NONE = new Omitted(-1, -1);
    }

    /** The leftover of the chosen chains. */
    public Estimate estimate(IntPredicate chosen) {
        double value = leftover(chosen, Omitted.NONE);
        double variance = IntStream.range(0, chains.size())
                .mapToDouble(chain -> jackknife(chain, omitted -> Math.log(leftover(chosen, omitted))))
                .sum();
        return Estimate.of(value, variance);
    }

    /** The variance that one chain adds to a statistic. */
    private static double jackknife(int chain, ToDoubleFunction<Omitted> statistic) {
        return jackknife(replica -> statistic.applyAsDouble(new Omitted(chain, replica)));
    }

    /** The variance of a statistic, given its value without each replica. */
    static double jackknife(IntToDoubleFunction without) {
        double[] values = IntStream.range(0, REPLICAS).mapToDouble(without).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                * (REPLICAS - 1)
                / REPLICAS;
    }

    private double leftover(IntPredicate chosen, Omitted omitted) {
        return IntStream.range(0, chains.size())
                .filter(chosen)
                .mapToDouble(chain -> leftover(chain, omitted))
                .sum();
    }

    /** One chain's share of the leftover. */
    private double leftover(int chain, Omitted omitted) {
        Sampler sampler = samplers.get(chain);
        int untagged = chain & ~3;
        double size = switch (sampler.levels().kind()) {
            case UNTOUCHED -> 1;
            case FALSE_FLIP -> mean(untagged, Replica.FALSE_FLIPS, omitted);
            case CORRECTED -> sampler.band().code().t() - mean(untagged, Replica.MISSED, omitted);
            case MISSED -> mean(untagged, Replica.MISSED, omitted);
        };
        return sampler.band().probability() * size * mean(chain, Replica.WRONG, omitted);
    }

    private double mean(int chain, int sum, Omitted omitted) {
        double weight = total(chain, Replica.WEIGHT, omitted);
        return weight == 0 ? 0 : total(chain, sum, omitted) / weight;
    }

    private double total(int chain, int sum, Omitted omitted) {
        List<Replica> replicas = chains.get(chain);
        return IntStream.range(0, replicas.size())
                .filter(i -> chain != omitted.chain() || i != omitted.replica())
                .mapToDouble(i -> replicas.get(i).sums()[sum])
                .sum();
    }

    public long roundTrips(int chain) {
        return chains.get(chain).stream().mapToLong(Replica::trips).sum() / 2;
    }

    public long moves(int chain) {
        return chains.get(chain).stream().mapToLong(Replica::moves).sum();
    }

    /** Whether the chain crossed its range often, and saw failures. A longer run can bring that about. */
    private boolean hasWalked(int chain) {
        return roundTrips(chain) >= LEAST_ROUND_TRIPS
                && chains.get(chain).stream().allMatch(replica -> replica.trips() >= 2)
                && (leftover(chain, Omitted.NONE) > 0
                        || samplers.get(chain).levels().expected() == 0);
    }

    /** Whether it also found most of them inside its range, so that none are likely to lie unseen beyond it. */
    public boolean isMixed(int chain) {
        return chains.get(chain).isEmpty()
                || (hasWalked(chain)
                        && total(chain, Replica.WRONG_AT_EDGE, Omitted.NONE)
                                <= total(chain, Replica.WRONG, Omitted.NONE) / 2);
    }

    /**
     * Whether the chain may add to the total, by the estimator or by what it has measured. An untagged one always does.
     */
    public boolean matters(int chain) {
        double expected =
                IntStream.range(0, chains.size()).mapToDouble(this::expected).sum();
        double measured = leftover(other -> true, Omitted.NONE);
        IntPredicate adds = other -> expected(other) > expected / 256 || leftover(other, Omitted.NONE) > measured / 64;
        return adds.test(chain)
                || (chain % 4 == 0 && IntStream.range(chain, chain + 4).anyMatch(adds));
    }

    private double expected(int chain) {
        return samplers.get(chain).band().probability()
                * samplers.get(chain).levels().expected();
    }

    public boolean isMixed() {
        return IntStream.range(0, chains.size()).allMatch(chain -> isMixed(chain) || !matters(chain));
    }

    /**
     * The chains to extend so that the chosen ones reach a precision: the unmixed, and those with the most variance.
     */
    public Set<Integer> wanting(IntPredicate chosen, double bits, boolean all) {
        Set<Integer> wanting = new TreeSet<>();
        IntStream.range(0, chains.size())
                .filter(chosen)
                .filter(chain -> !chains.get(chain).isEmpty())
                .filter(chain -> !hasWalked(chain) && (all || matters(chain)))
                .forEach(wanting::add);
        Estimate total = estimate(chosen);
        if (total.value() > 0 && total.bits() > bits) {
            // An untagged chain gives the sizes of the other classes, so it can add variance without being chosen.
            double[] variances = IntStream.range(0, chains.size())
                    .mapToDouble(chain -> jackknife(chain, omitted -> leftover(chosen, omitted) / total.value()))
                    .toArray();
            double most = Arrays.stream(variances).max().orElse(0);
            IntStream.range(0, chains.size())
                    .filter(chain -> variances[chain] >= most / 4)
                    .forEach(wanting::add);
        }
        return wanting;
    }
}
