package io.flipsweep.rare.regular;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One chain of a waterfall, as a checkpoint holds it. It has no replicas if it is too light to run. */
public record WaterfallChain(
        int from,
        int to,
        int th1,
        double probability,
        WaterfallSampler.Part part,
        WaterfallSampler.Learned learned,
        List<Replica> replicas)
        implements Serializable {
    /** A chain has mixed when its replicas have made this many round trips in all, and each has made one. */
    private static final int LEAST_ROUND_TRIPS = 24;

    private static final int TELLING_ROUND_TRIPS = 8;

    public WaterfallChain with(List<Replica> others) {
        return new WaterfallChain(from, to, th1, probability, part, learned, others);
    }

    /** What the learning saw of its share of the DFR. */
    public double rough() {
        return probability * learned.failures();
    }

    /** A sum as a share of the DFR, without one replica, or with all for −1. */
    double share(ToDoubleFunction<double[]> sum, int omitted) {
        double weight = total(sums -> sums[FailureSums.WEIGHT], omitted);
        return weight == 0 ? 0 : probability * learned.scale() * (total(sum, omitted) / weight);
    }

    double share(int index) {
        return share(sums -> sums[index], -1);
    }

    private double total(ToDoubleFunction<double[]> sum, int omitted) {
        return IntStream.range(0, replicas.size())
                .filter(i -> i != omitted)
                .mapToDouble(i -> sum.applyAsDouble(replicas.get(i).sums()))
                .sum();
    }

    public double dfr() {
        return share(FailureSums.FAILURES);
    }

    /** Its share where it need not have mixed. Replicas that hardly cross their range miss the failures that the learning saw. */
    public double guess() {
        return roundTrips() >= TELLING_ROUND_TRIPS ? dfr() : Math.max(dfr(), rough());
    }

    /** The number of equal failures that would be as precise, were the samples independent. */
    public double effectiveFailures() {
        double failures = total(sums -> sums[FailureSums.FAILURES], -1);
        return failures == 0 ? 0 : failures / total(sums -> sums[FailureSums.SQUARES], -1) * failures;
    }

    public long roundTrips() {
        return replicas.stream().mapToLong(Replica::trips).sum() / 2;
    }

    public long moves() {
        return replicas.stream().mapToLong(Replica::moves).sum();
    }

    /** Whether it crossed its range often. */
    boolean hasWalked() {
        return roundTrips() >= LEAST_ROUND_TRIPS && replicas.stream().allMatch(replica -> replica.trips() >= 2);
    }

    /** Whether it also found most failures inside its range, or ended it where nothing is rarer than the failures. */
    @JsonIgnore
    public boolean isMixed() {
        return hasWalked() && (share(FailureSums.AT_EDGE) <= dfr() / 2 || learned.rarest() > 0.1);
    }
}
