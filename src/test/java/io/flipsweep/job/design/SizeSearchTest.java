package io.flipsweep.job.design;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Presets;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeSearchTest {
    private static double rate(int r) {
        return Math.min(1, Math.pow(9000.0 / r, 150) * Math.exp(0.02 * Math.sin(r)));
    }

    @ParameterizedTest
    @CsvSource({"false,3000", "false,90000", "true,20000"})
    void theResultReachesTheTargetAndTheCandidateBeforeDoesNot(boolean prime, int guess) {
        SizeSearch search = new SizeSearch(2, 71, 130, 0x1p-128, prime);
        AtomicInteger evaluations = new AtomicInteger();
        int r = search.near(guess, 0, size -> {
            evaluations.incrementAndGet();
            return rate(size);
        });
        assertThat(rate(r)).isLessThanOrEqualTo(0x1p-128);
        assertThat(rate(search.before(r))).isGreaterThan(0x1p-128);
        assertThat(!prime || SizeSearch.hasPrimitiveTwo(r)).isTrue();
        assertThat(evaluations.get()).isLessThan(20);
    }

    @Test
    void aFloorAboveTheTargetGivesNoSize() {
        assertThat(new SizeSearch(2, 7, 10, 1e-9, false).near(100, 0, r -> 1e-3))
                .isZero();
    }

    @Test
    void everyPresetHasThePrimitiveRootTwo() {
        assertThat(Presets.all())
                .hasSize(35)
                .allMatch(preset -> SizeSearch.hasPrimitiveTwo(preset.code().r()));
        assertThat(IntStream.range(0, 60).filter(SizeSearch::hasPrimitiveTwo))
                .containsExactly(3, 5, 11, 13, 19, 29, 37, 53, 59);
    }
}
