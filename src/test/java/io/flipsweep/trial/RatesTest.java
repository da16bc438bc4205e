package io.flipsweep.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.RegularMatrices;
import io.flipsweep.math.ClopperPearson;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.first.SyndromeWeight;
import io.flipsweep.policy.BikeFlipPolicy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated rates against published ones and a separate simulator's. See {@link Agreement} for the false alarms. */
class RatesTest {
    private static Tally run(Code code, Ensemble ensemble, String policy, int iterations, long trials) {
        CodeChoice choice = CodeChoice.of("", code);
        TrialSpec spec = new TrialSpec(
                choice, ensemble, PolicyName.parse(policy).direct(choice).orElseThrow(), iterations, 1, new double[0]);
        return new Trials(spec, Kernels.BEST.bits()).run(0, trials, Long.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "600,2,7,10,REGULAR,10000,50993", "2000,2,9,18,REGULAR,139,4e5", "1000,2,19,18,REGULAR,10000,13017",
        "700,3,10,9,REGULAR,293,4e5", "600,2,7,10,QC,10000,46748", "2000,2,9,18,QC,2433,2e6",
        "1000,2,19,18,QC,10000,12998", "700,3,10,9,QC,2508,2e6"
    })
    void majorityFailsAtTheReferenceRate(
            int r, int n0, int v, int t, Ensemble ensemble, double failures, double trials) {
        Tally tally = run(new Code(r, n0 * r, v, t), ensemble, "majority", 2, (long) Math.min(trials, 5e5));
        Agreement.assertSameRate(tally.failures(), tally.trials(), failures, trials);
    }

    /** The counts are those that Paiva and Terada published with their PickyFix decoder. */
    @ParameterizedTest
    @CsvSource({"9701,166856", "9801,30278"})
    void bgfFailsAtThePublishedRate(int r, double failures) {
        Tally tally = run(Code.of(r, 71, 134), Ensemble.QC, "bgf", 5, 10_000);
        Agreement.assertSameRate(tally.failures(), tally.trials(), failures, 500_000);
    }

    @ParameterizedTest
    @CsvSource({"bike-flip,17.27,0.06", "majority+3,378.8,1.7"})
    void bikeLeavesTheReferenceNumberOfWrongBits(String policy, double mean, double error) {
        Rates rates = Rates.of(run(Code.preset("bike-1"), Ensemble.QC, policy, 2, 10_000));
        assertThat(rates.leftover())
                .isCloseTo(mean, within(Agreement.SIGMAS * Math.hypot(error, rates.leftoverError())));
    }

    @ParameterizedTest
    @CsvSource({
        "bike-1,0.006254868353074983,11.101432337243956,3",
        "bike-3,0.004533882596007288,13.282669604666431,5",
        "bike-5,0.0036083738659016262,15.430866686308178,6"
    })
    void theDerivedThresholdIsThatOfTheBikeSpecification(String preset, double a, double b, int delta) {
        BikeFlipPolicy policy = BikeFlipPolicy.of(Code.preset(preset));
        assertThat(policy.a()).isCloseTo(a, withinPercentage(1e-6));
        assertThat(policy.b()).isCloseTo(b, withinPercentage(1e-6));
        assertThat(policy.delta()).isEqualTo(delta);
    }

    @Test
    void intervalsAreClopperPearson() {
        assertThat(ClopperPearson.lowerBound(0, 100)).isZero();
        assertThat(ClopperPearson.upperBound(0, 100)).isCloseTo(0.0362, within(5e-5));
        assertThat(ClopperPearson.upperBound(0, 1_000_000_000_000L))
                .isCloseTo(-Math.log(0.025) / 1e12, withinPercentage(0.5));
        assertThat(ClopperPearson.lowerBound(100, 100)).isCloseTo(Math.pow(0.025, 0.01), withinPercentage(1e-6));
    }

    /** The chain is an approximation, and the matrices a sample; 2% of total variation allows for both. */
    @Test
    void theWeightChainAgreesWithEveryErrorOfATinyCode() {
        Code code = Code.of(12, 3, 3);
        double[] counts = new double[code.r() + 1];
        RegularMatrices matrices = new RegularMatrices(code, 1);
        for (int number = 0; number < 500; number++) {
            int[] rows = matrices.draw(number);
            int[] masks = IntStream.range(0, code.n())
                    .map(j -> Arrays.stream(rows, 3 * j, 3 * j + 3)
                            .map(row -> 1 << row)
                            .sum())
                    .toArray();
            for (int a = 0; a < code.n(); a++) {
                for (int b = 0; b < a; b++) {
                    for (int c = 0; c < b; c++) {
                        counts[Integer.bitCount(masks[a] ^ masks[b] ^ masks[c])]++;
                    }
                }
            }
        }
        double total = Arrays.stream(counts).sum();
        Pmf law = SyndromeWeight.of(code).law();
        assertThat(IntStream.rangeClosed(0, code.r())
                                .mapToDouble(y -> Math.abs(counts[y] / total - law.at(y)))
                                .sum()
                        / 2)
                .isLessThan(0.02);
    }
}
