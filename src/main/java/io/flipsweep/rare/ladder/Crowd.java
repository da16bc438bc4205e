package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Weighted pairs: a uniform sample of bounded size from those that are offered. */
final class Crowd {
    private final int room;
    private final List<Pair.Saved> pairs = new ArrayList<>();
    private final double[] weights;
    private int offered;

    Crowd(int room) {
        this.room = room;
        weights = new double[room];
    }

    /** Offers a pair. Its weight is asked for only if it is taken, and the pair must be as before afterwards. */
    void offer(Rng rng, Pair pair, DoubleSupplier weight) {
        int place = ++offered <= room ? offered - 1 : rng.nextInt(offered);
        if (place < room) {
            weights[place] = weight.getAsDouble();
            if (place < pairs.size()) {
                pairs.set(place, pair.save());
            } else {
                pairs.add(pair.save());
            }
        }
    }

    int offered() {
        return offered;
    }

    /** An unbiased estimate of the weight of all that were offered. */
    double weight() {
        return offered == 0 ? 0 : Arrays.stream(weights).sum() * offered / pairs.size();
    }

    /** So many particles, by systematic resampling. */
    List<Pair.Saved> resample(Rng rng, int particles) {
        double step = Arrays.stream(weights).sum() / particles;
        List<Pair.Saved> chosen = new ArrayList<>();
        double next = step * rng.nextDouble() - weights[0];
        for (int index = 0; chosen.size() < particles; next += step) {
            while (next >= 0 && index + 1 < pairs.size()) {
                next -= weights[++index];
            }
            chosen.add(pairs.get(index));
        }
        return chosen;
    }
}
