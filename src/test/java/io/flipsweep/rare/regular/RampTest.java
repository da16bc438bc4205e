package io.flipsweep.rare.regular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.trial.Trials;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RampTest {
    @Test
    void onlyARareMissedErrorGetsARamp() {
        Planner planner = new Planner(ModelSpec.of(Code.of(2000, 19, 18), Estimators.TIGHT));
        int y = planner.typicalWeight();
        IntFunction<double[]> ramp =
                th1 -> Levels.of(WeightBand.of(planner, y, y, th1), new Thresholds.Held(th1, 10), 1)
                        .get(0)
                        .ramp();
        assertThat(ramp.apply(15)).isEmpty();
        assertThat(ramp.apply(10)).isNotEmpty().isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(ramp.apply(10)[0]).isLessThan(1);
    }

    /** Missed errors are common here, so a ramp that were not weighed back would move the figure by bits. */
    @Test
    void chainsOnARampMeasureWhatPlainTrialsSee() {
        Code code = Code.of(400, 11, 8);
        Thresholds rule = new Thresholds.Held(8, 7);
        WeightBand band = WeightBand.of(new Planner(ModelSpec.of(code, Estimators.TIGHT)), 52, 88, 8);
        List<Sampler> samplers = Levels.of(band, rule, 1).stream()
                .map(plain -> new Levels(
                        plain.kind(),
                        plain.leastWrong(),
                        plain.starts(),
                        plain.typical(),
                        plain.guess(),
                        plain.target(),
                        plain.expected(),
                        new double[] {0.9, 0.5}))
                .map(levels -> new Sampler(band, levels, rule, levels.kind().index(), true))
                .toList();
        Measurement measurement =
                new Measurement(samplers, samplers.stream().map(RampTest::run).toList());

        CodeChoice choice = CodeChoice.of("", code);
        Tally tally = new Trials(
                        TrialSpec.of(choice, Ensemble.REGULAR, new FixedPolicy(List.of(8, 7)), 1), Kernels.BEST.bits())
                .run(0, 400_000, Long.MAX_VALUE);
        assertThat(tally.failures()).isGreaterThan(300);
        assertThat(Numbers.log2(measurement.estimate(chain -> true).value()))
                .isCloseTo(Numbers.log2((double) tally.wrongBits() / (double) tally.trials()), within(0.3));
    }

    private static List<Replica> run(Sampler sampler) {
        Sampler.Learned learned = sampler.learn(1_000_000);
        return IntStream.range(0, Measurement.REPLICAS)
                .mapToObj(number -> sampler.extend(
                        Replica.start(learned.rows()), number, learned.weights(), 300_000, Kernels.BEST.doubles()))
                .toList();
    }
}
