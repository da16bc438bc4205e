package io.flipsweep.rare.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.math.Rng;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnnealingTest {
    private static final double RATIO = -80;

    /** Ways that differ by a gap are normal, with that variance, on either side of the truth. */
    private static Annealing trips(int count, double gap, long seed) {
        return trips(RATIO, count, gap, seed);
    }

    private static Annealing trips(double ratio, int count, double gap, long seed) {
        Random random = new Random(seed);
        return new Annealing(IntStream.range(0, count)
                .mapToObj(trip -> new RoundTrip(
                        1000,
                        1,
                        0.25,
                        ratio - gap / 2 + Math.sqrt(gap) * random.nextGaussian(),
                        ratio + gap / 2 + Math.sqrt(gap) * random.nextGaussian(),
                        0.5,
                        0,
                        0,
                        1))
                .toList());
    }

    /** A true 95% interval misses more than 20 of 200 once in a thousand seeds, and fewer than 2 more seldom still. */
    @Test
    void theIntervalHoldsTheTruthNineteenTimesInTwenty() {
        double truth = Math.exp(RATIO) * 0.25 * 0.5;
        long misses = IntStream.range(0, 200)
                .mapToObj(seed -> trips(16, 2.5, Rng.derive(1, seed)).dfr())
                .filter(dfr -> truth < dfr.low() || truth > dfr.high())
                .count();
        assertThat(misses).isBetween(2L, 20L);
    }

    @Test
    void waysThatDoNotMeetHaveNotMixedHoweverManyThereAre() {
        assertThat(trips(24, 2.5, 1).isMixed()).isTrue();
        assertThat(trips(4, 0.01, 1).isMixed()).isFalse();
        Annealing hasty = trips(200, 12, 1);
        assertThat(hasty.effectiveTrips()).isGreaterThan(8);
        assertThat(hasty.isMixed()).isFalse();
        assertThat(hasty.stepsFor(3)).isCloseTo(4000, within(400.0));
    }

    @Test
    void theIntervalOfTwoSidesHoldsTheirSum() {
        double truth = (Math.exp(RATIO) + Math.exp(RATIO - 1)) * 0.25 * 0.5;
        long misses = IntStream.range(0, 200)
                .mapToObj(seed -> new AnnealedSum(List.of(
                                trips(16, 2.5, Rng.derive(2, seed)), trips(RATIO - 1, 16, 2.5, Rng.derive(3, seed))))
                        .dfr())
                .filter(dfr -> truth < dfr.low() || truth > dfr.high())
                .count();
        assertThat(misses).isBetween(2L, 20L);
    }

    @Test
    void aSideMustMixUnlessEvenItsWaysBackAreNegligible() {
        Annealing sound = trips(24, 2.5, 1);
        Annealing doubtful = trips(RATIO - 10, 6, 30, 2);
        AnnealedSum open = new AnnealedSum(List.of(sound, doubtful));
        assertThat(open.isMixed()).isFalse();
        assertThat(open.wants(doubtful, 1)).isTrue();
        Annealing negligible = trips(RATIO - 30, 6, 30, 2);
        AnnealedSum settled = new AnnealedSum(List.of(sound, negligible));
        assertThat(settled.isMixed()).isTrue();
        assertThat(settled.wants(negligible, 0.01)).isFalse();
        assertThat(settled.wants(sound, 0.01)).isTrue();
    }

    @Test
    void noTripGivesNoFigure() {
        Annealing none = new Annealing(List.of());
        assertThat(none.dfr().value()).isZero();
        assertThat(none.isMixed()).isFalse();
        assertThat(new AnnealedSum(List.of()).isMixed()).isFalse();
    }
}
