package io.flipsweep.rare.regular;

import io.flipsweep.math.Rng;
import io.flipsweep.model.first.BitClass;
import java.io.Serializable;
import java.util.List;

/**
 * The chain of one band of y, for any number of iterations. It walks over the {@link Score} with frozen weights, and
 * each sampled state is decoded to its end.
 */
public record WaterfallSampler(Waterfall decoder, WeightBand band, Part part, long key) implements Serializable {
    /** The failures that a chain measures: all, or one of two parts that add up. */
    public enum Part {
        ALL,
        UNTAGGED,
        TAGGED
    }

    /**
     * The learned weights, and a state that they lead to.
     *
     * @param failures a rough chance of failure within the band; 0 if none was seen
     * @param least the same under the best last threshold
     * @param rarest the chance of the hardest states that were reached, roughly
     */
    public record Learned(Profile profile, double failures, double least, double rarest, int[] rows)
            implements Serializable {
        /** The unit of the sums. */
        double scale() {
            return Math.max(failures, rarest);
        }

        public Replica start(Waterfall decoder) {
            return new Replica(rows, new double[FailureSums.length(decoder)], 0, 0, true);
        }
    }

    boolean hasTags() {
        return part == Part.TAGGED;
    }

    /** One move for each edge of the errors, or enough for a birth and a death. */
    long sweep() {
        return Math.max(2000, (long) decoder.code().t() * decoder.code().v());
    }

    /** The moves between samples, which then take about as long as the walk. */
    int spacing() {
        return (int) (sweep() / (hasTags() ? 6 : 16));
    }

    /** The moves that one trip across the range takes, roughly. */
    public long tripMoves(Learned learned) {
        double range = learned.profile().end() - learned.profile().typical();
        return (long) ((double) sweep() * (20 + range * range / 16));
    }

    /** Learns the weights, down to a share of the DFR that is negligible. The chain has no replicas yet. */
    public WaterfallChain learn(double negligible) {
        return new WaterfallChain(
                band.from(),
                band.to(),
                band.th1(),
                band.probability(),
                part,
                new Ascent(this).learn(Math.log(negligible / band.probability())),
                List.of());
    }

    /** Continues a replica. Its random numbers depend on its number and on how far it has come. */
    public Replica extend(Replica replica, int number, Learned learned, long moves) {
        Profile profile = learned.profile();
        Rng rng = new Rng(Rng.derive(key, number), replica.moves());
        Score score = new Score(decoder, band, hasTags());
        score.weighBy(profile::at);
        Walker walker = new Walker(band, BitClass.UNTOUCHED, score, replica.rows(), rng);
        if (replica.moves() == 0) {
            // The replicas start from one state, and must forget it.
            walker.walk(tripMoves(learned) / 2);
        }
        Probe probe = new Probe(this, rng);
        FailureSums sums = new FailureSums(decoder.code().v(), replica.sums().clone());
        long trips = replica.trips();
        boolean heading = replica.heading();
        for (long done = 0, lastTurn = 0; done < moves; done += spacing()) {
            walker.walk(spacing());
            double weight = Math.exp(profile.at(walker.place));
            sums.values[FailureSums.WEIGHT] += weight;

            double failures = probe.sample(walker.held, weight / learned.scale(), sums);
            sums.values[FailureSums.AT_EDGE] += walker.place > profile.end() - 1 ? failures : 0;

            if (done - lastTurn >= sweep()
                    && (heading ? walker.place >= profile.peak() : walker.place <= profile.typical())) {
                heading = !heading;
                lastTurn = done;
                trips++;
            }
        }
        return new Replica(walker.rows(), sums.values, replica.moves() + moves, trips, heading);
    }
}
