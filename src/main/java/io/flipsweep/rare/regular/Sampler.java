package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import io.flipsweep.model.chain.FreshColumn;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.simd.DoubleKernels;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.util.Arrays;

/** The chains of one band and one class. One that is not needed is never run, and counts as zero. */
public record Sampler(WeightBand band, Levels levels, Thresholds rule, long key, boolean needed)
        implements Serializable {
    private static final int SAMPLE_EVERY = 64;
    private static final int PROBE_EVERY = 2048;

    /** How far the weights can rise, in nats, each time the length of the learning run grows by the factor e. */
    private static final double GAIN = 5;

    /** The learned log weights, and a state that they lead to. */
    public record Learned(double[] weights, int[] rows) implements Serializable {}

    /** The number of weights; 0 if the chains are not needed. */
    public int bins() {
        return needed ? levels.size() : 0;
    }

    /** The moves that one trip across the levels takes, roughly. */
    public long tripMoves() {
        double edges = (double) band.code().t() * band.code().v();
        return (long) Math.max(1e5, edges * (20 + 3 * levels.depth() + levels.size() / 2.0));
    }

    /**
     * Wang–Landau learning, with a gain that falls as 1/time. The result is the mean over the second half. No bin may
     * count as much rarer than the rarest guess, or one that is nearly out of reach would trap the chain.
     */
    public Learned learn(long moves) {
        double[] weights = levels.guess().clone();
        double[] mean = new double[weights.length];
        double span = 1.15 * levels.depth() + 8;
        Walker walker = new Walker(band, levels.kind(), levels.terrain(weights), new int[0], new Rng(key, -1));
        int[] above = levels.above();
        long stage = Math.max(1, moves / 200 / SAMPLE_EVERY);
        for (int stages = 0; stages < 200; stages++) {
            double gain = GAIN * weights.length / (stage * (stages + 10.0));
            for (long sample = 0; sample < stage; sample++) {
                walker.walk(SAMPLE_EVERY);
                int bin = (int) walker.place;
                weights[bin] += gain * (1 - (walker.place - bin));
                weights[above[bin]] += gain * (walker.place - bin);
            }
            double top = Arrays.stream(weights).max().orElseThrow();
            for (int bin = 0; bin < weights.length; bin++) {
                weights[bin] = Math.max(weights[bin] - top, -Math.min(span, 600));
                mean[bin] += stages >= 100 ? weights[bin] / 100 : 0;
            }
        }
        return new Learned(mean, walker.rows());
    }

    /** Continues a replica with frozen weights. Its random numbers depend on its number and on how far it has come. */
    public Replica extend(Replica replica, int number, double[] weights, long moves, DoubleKernels kernels) {
        Terrain terrain = levels.terrain(weights);
        Walker walker = new Walker(
                band, levels.kind(), terrain, replica.rows(), new Rng(Rng.derive(key, number), replica.moves()));
        HeldColumns held = walker.held;
        if (replica.moves() == 0) {
            // The replicas start from one state, and must forget it.
            walker.walk(tripMoves());
        }
        boolean untagged = levels.kind() == BitClass.UNTOUCHED;
        int every = untagged ? Math.min(PROBE_EVERY, SAMPLE_EVERY + held.t * held.v) : SAMPLE_EVERY;
        long rest = 10L * held.t * held.v;
        double top = Arrays.stream(weights).max().orElseThrow();

        int edge = levels.typical().length > 2 ? levels.starts()[levels.typical().length - 1] : Integer.MAX_VALUE;
        FreshColumn probe = new FreshColumn(held.v, kernels);
        double[] law = new double[held.v + 1];
        double[] sums = replica.sums().clone();
        long trips = replica.trips();
        boolean heading = replica.heading();
        for (long done = 0, lastTurn = 0; done < moves; done += every) {
            walker.walk(every);
            double weight = Math.exp(terrain.logWeight(walker.place) - top);
            int th2 = rule.second(held.y, held.z0, held.z1);
            double wrong = untagged
                    ? probe(held, probe, th2, law)
                    : (held.taggedCounter >= th2) != levels.kind().wrong() ? 1 : 0;
            sums[Replica.WEIGHT] += weight;
            sums[Replica.WRONG] += weight * wrong;
            sums[Replica.WRONG_AT_EDGE] += (int) walker.place >= edge ? weight * wrong : 0;
            if (untagged) {
                sums[Replica.MISSED] += weight * held.missed;
                sums[Replica.FALSE_FLIPS] += weight * band.falseFlips(held.y);
            }
            if (done - lastTurn >= rest && (heading ? levels.target()[(int) walker.place] : weight > 0.1)) {
                heading = !heading;
                lastTurn = done;
                trips++;
            }
        }
        return new Replica(walker.rows(), sums, replica.moves() + moves, trips, heading);
    }

    /**
     * The expected bits of class 00 that reach th2. A fresh column takes a row with odds that follow its free places.
     */
    private double probe(HeldColumns held, FreshColumn probe, int th2, double[] law) {
        if (held.z0 + held.z1 == 0) {
            return 0;
        }
        Code code = band.code();
        int[] taken = new int[4];
        for (int edge = 0; edge < held.count * held.v; edge++) {
            long word = held.words[held.rows[edge]];
            taken[2 * RowStates.bit(word, RowStates.FIRST) + RowStates.bit(word, RowStates.SECOND)]++;
        }
        FirstIteration first = band.at(held.y);
        probe.open(
                first,
                BitClass.UNTOUCHED,
                freeOdds(taken[1], held.z0, taken[0], code.r() - held.y - held.z0),
                freeOdds(taken[3], held.z1, taken[2], held.y - held.z1));
        probe.law(held.z0, held.z1, law);
        double tail = 0;
        for (int counter = held.v; counter >= th2; counter--) {
            tail += law[counter];
        }
        return (code.n() - code.t()) * first.share(BitClass.UNTOUCHED) * tail;
    }

    private double freeOdds(int takenOdd, int odd, int takenEven, int even) {
        int w = band.code().w();
        return odd == 0 || even == 0
                ? 1
                : Math.max(1e-6, w - (double) takenOdd / odd) / Math.max(1e-6, w - (double) takenEven / even);
    }
}
