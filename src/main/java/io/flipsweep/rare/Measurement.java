package io.flipsweep.rare;

import io.flipsweep.code.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What the chains have measured. Chain 4·band + class has {@link #REPLICAS} independent replicas, or none if it is not
 * needed. Intervals come from the jackknife over the replicas, on a log scale.
 */
public record Measurement(List<Sampler> samplers, List<List<Replica>> chains) {
    public static final int REPLICAS = 8;

    /** A chain has mixed when its replicas have made this many round trips in all, and each has made one. */
    private static final int LEAST_ROUND_TRIPS = 24;

    private static final double QUANTILE = new TDistribution(null, REPLICAS - 1).inverseCumulativeProbability(0.975);

    /** A leftover and its 95% interval, whose ends are NaN if nothing was seen. */
    public record Estimate(double value, double low, double high) {
        /** The half-width of the interval; infinite if there is none. */
        public double bits() {
            return value > 0 && high < Double.POSITIVE_INFINITY ? Numbers.log2(high / value) : Double.POSITIVE_INFINITY;
        }
    }

    /** The leftover of the chosen chains. */
    public Estimate estimate(IntPredicate chosen) {
        IntToDoubleFunction without = left -> IntStream.range(0, chains.size())
                .filter(chosen)
                .mapToDouble(chain -> leftover(chain, left))
                .sum();
        double value = without.applyAsDouble(-1);
        double[] logs =
                IntStream.range(0, REPLICAS).mapToDouble(without).map(Math::log).toArray();
        double margin = Math.exp(QUANTILE * Math.sqrt(jackknife(logs)));
        return new Estimate(value, value / margin, value * margin);
    }

    private static double jackknife(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                * (REPLICAS - 1)
                / REPLICAS;
    }

    /** One chain's share of the leftover, without the replica {@code left}. */
    private double leftover(int chain, int left) {
        Sampler sampler = samplers.get(chain);
        int untagged = chain & ~3;
        double size = switch (sampler.levels().kind()) {
            case UNTOUCHED -> 1;
            case FALSE_FLIP -> mean(untagged, Replica.FALSE_FLIPS, left);
            case CORRECTED -> sampler.band().code().t() - mean(untagged, Replica.MISSED, left);
            case MISSED -> mean(untagged, Replica.MISSED, left);
        };
        return sampler.band().probability() * size * mean(chain, Replica.WRONG, left);
    }

    private double mean(int chain, int sum, int left) {
        double weight = total(chain, Replica.WEIGHT, left);
        return weight == 0 ? 0 : total(chain, sum, left) / weight;
    }

    private double total(int chain, int sum, int left) {
        List<Replica> replicas = chains.get(chain);
        return IntStream.range(0, replicas.size())
                .filter(i -> i != left)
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
                && (leftover(chain, -1) > 0 || samplers.get(chain).levels().expected() == 0);
    }

    /** Whether it also found most of them inside its range, so that none are likely to lie unseen beyond it. */
    public boolean isMixed(int chain) {
        return chains.get(chain).isEmpty()
                || (hasWalked(chain) && total(chain, Replica.WRONG_AT_EDGE, -1) <= total(chain, Replica.WRONG, -1) / 2);
    }

    /**
     * Whether the chain may add to the total, by the estimator or by what it has measured. An untagged one always does.
     */
    public boolean matters(int chain) {
        double expected =
                IntStream.range(0, chains.size()).mapToDouble(this::expected).sum();
        double measured = IntStream.range(0, chains.size())
                .mapToDouble(other -> leftover(other, -1))
                .sum();
        IntPredicate adds = other -> expected(other) > expected / 256 || leftover(other, -1) > measured / 64;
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
        int[] members = IntStream.range(0, chains.size())
                .filter(chosen)
                .filter(chain -> !chains.get(chain).isEmpty())
                .toArray();
        Arrays.stream(members)
                .filter(chain -> !hasWalked(chain) && (all || matters(chain)))
                .forEach(wanting::add);
        Estimate total = estimate(chosen);
        if (total.value() > 0 && total.bits() > bits) {
            IntToDoubleFunction variance = chain -> jackknife(IntStream.range(0, REPLICAS)
                    .mapToDouble(left -> leftover(chain, left) / total.value())
                    .toArray());
            double most = Arrays.stream(members).mapToDouble(variance).max().orElse(0);
            for (int chain : members) {
                if (variance.applyAsDouble(chain) >= most / 4) {
                    wanting.add(chain);
                    // The size of class 11 comes from the untagged chain, which must keep pace.
                    wanting.add(moves(chain & ~3) < moves(chain) / 8 ? chain & ~3 : chain);
                }
            }
        }
        return wanting;
    }
}
