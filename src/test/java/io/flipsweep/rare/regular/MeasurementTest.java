package io.flipsweep.rare.regular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.simd.Kernels;
import io.flipsweep.threshold.Thresholds;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeasurementTest {
    private static final WeightBand BAND =
            WeightBand.of(new Planner(ModelSpec.of(Code.of(1000, 19, 18), Estimators.TIGHT)), 240, 260, 13);
    private static final Thresholds RULE = new Thresholds.Held(13, 11);
    private static final List<Sampler> SAMPLERS = Levels.of(BAND, RULE, 1).stream()
            .map(levels -> new Sampler(BAND, levels, RULE, 1, true))
            .toList();

    /** Mixed replicas that lie, by turns, the given shares above and below 1e-6 wrong decisions and 9 missed errors. */
    private static List<Replica> chain(double wrongSpread, double missedSpread) {
        return IntStream.range(0, Measurement.REPLICAS)
                .mapToObj(number -> {
                    int sign = number % 2 == 0 ? 1 : -1;
                    double[] sums = new double[Replica.SUMS];
                    sums[Replica.WEIGHT] = 1;
                    sums[Replica.WRONG] = 1e-6 * (1 + sign * wrongSpread);
                    sums[Replica.MISSED] = 9 * (1 + sign * missedSpread);
                    return new Replica(new int[0], sums, 1000, 100, true);
                })
                .toList();
    }

    @Test
    void theErrorsOfTwoChainsDoNotCancelInTheInterval() {
        Measurement measurement =
                new Measurement(SAMPLERS, List.of(chain(0, 0), chain(0, 0), chain(0.1, 0), chain(-0.1, 0)));
        // Each of two equal halves has the relative standard error 0.1/√7, and t(7) is 2.365.
        double bits = 2.365 * 0.1 / Math.sqrt(7 * 2) / Math.log(2);
        assertThat(measurement.estimate(chain -> chain >= 2).bits()).isCloseTo(bits, withinPercentage(1));
    }

    @Test
    void theUntaggedChainIsExtendedWhenTheSizeOfAClassCarriesTheVariance() {
        Measurement measurement =
                new Measurement(SAMPLERS, List.of(chain(0, 0.5), chain(0, 0), chain(0, 0), chain(0, 0)));
        assertThat(measurement.wanting(chain -> chain == 3, 0.1, true)).containsExactly(0);
    }

    @Test
    void aChainThatHasNotCrossedItsRangeIsNotMixed() {
        List<List<Replica>> chains = SAMPLERS.stream()
                .map(sampler -> IntStream.range(0, Measurement.REPLICAS)
                        .mapToObj(number -> sampler.extend(
                                Replica.start(new int[0]),
                                number,
                                sampler.levels().guess(),
                                3000,
                                Kernels.BEST.doubles()))
                        .toList())
                .toList();
        Measurement measurement = new Measurement(SAMPLERS, chains);
        assertThat(measurement.isMixed()).isFalse();
        assertThat(measurement.wanting(chain -> true, 1, true)).containsExactly(0, 1, 2, 3);
    }
}
