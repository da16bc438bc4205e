package io.flipsweep.rare.ladder;

import io.flipsweep.decoder.CirculantDecoder;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.ensemble.Key;
import io.flipsweep.simd.BitKernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Pairs on which a decoder fails, weighed so that they add up to its DFR. The weight of those on which a second decoder
 * fails too estimates the chance that both fail. It takes a few hundred decodes, and has the same error as the first
 * decoder's figure, so the two compare far better than two ladders do.
 */
public record Specimens(List<Failure> failures) {
    public static final Specimens NONE = new Specimens(List.of());
    static final int PER_REPLICA = 24;
    private static final int MOST = 192;

    /** A key and an error, and the share of the DFR that they stand for. */
    public record Failure(int[][] supports, int[] errors, double weight) implements Serializable {}

    /** Those of a cause, whose weight is its sum. */
    public static Specimens of(CauseSum cause) {
        List<Failure> all = new ArrayList<>();
        for (Findings ladder : cause.ladders()) {
            for (int i = 0; i < ladder.replicas().size(); i++) {
                double weight = ladder.contribution(i) / PER_REPLICA;
                ladder.replicas()
                        .get(i)
                        .specimens()
                        .forEach(one -> all.add(new Failure(one.supports(), one.errors(), weight)));
            }
        }
        return thinned(all);
    }

    /** At most so many, by systematic resampling, which keeps their weight. */
    private static Specimens thinned(List<Failure> all) {
        if (all.size() <= MOST) {
            return new Specimens(all);
        }
        double step = new Specimens(all).weight() / MOST;
        List<Failure> chosen = new ArrayList<>();
        double passed = 0.5;
        for (Failure one : all) {
            int before = (int) passed;
            passed += one.weight() / step;
            if ((int) passed > before) {
                chosen.add(new Failure(one.supports(), one.errors(), step * ((int) passed - before)));
            }
        }
        return new Specimens(chosen);
    }

    public double weight() {
        return failures.stream().mapToDouble(Failure::weight).sum();
    }

    public Specimens plus(Specimens more) {
        return thinned(Stream.concat(failures.stream(), more.failures.stream()).toList());
    }

    /** Those that defeat a decoder, or those that do not. */
    public Specimens where(Subject other, boolean fails, BitKernels kernels) {
        if (failures.isEmpty()) {
            return this;
        }
        CirculantDecoder decoder = new CirculantDecoder(other.code(), kernels);
        Schedule schedule = other.policy().schedule(decoder);
        Key key = new Key(other.code());
        List<Failure> chosen = new ArrayList<>();
        for (Failure failure : failures) {
            key.set(failure.supports());
            decoder.setKey(key);
            decoder.setErrors(0, failure.errors());
            decoder.decode(schedule, other.iterations());
            if ((decoder.wrongBits(0) > 0) == fails) {
                chosen.add(failure);
            }
        }
        return new Specimens(chosen);
    }
}
