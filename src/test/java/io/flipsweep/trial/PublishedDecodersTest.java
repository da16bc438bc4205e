package io.flipsweep.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.policy.AwarePolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field's decoders against the counts and closed forms that their authors give. */
class PublishedDecodersTest {
    private static TrialSpec spec(Code code, String policy, int iterations, KeyChoice keys, String errors) {
        CodeChoice choice = CodeChoice.of("", code);
        return new TrialSpec(
                choice,
                Ensemble.QC,
                PolicyName.parse(policy).direct(choice).orElseThrow(),
                iterations,
                1,
                new double[0],
                keys,
                ErrorChoice.parse(errors));
    }

    private static long failures(TrialSpec spec, long trials) {
        return new Trials(spec, Kernels.BEST.bits())
                .run(0, trials, Long.MAX_VALUE)
                .failures();
    }

    @ParameterizedTest
    @CsvSource({
        "black,9803,3,6146,3e4",
        "black-gray,9803,2,19704,3e4",
        "black-gray-black,9803,3,2765,3e4",
        "backflip,9533,7,1996,2e4",
        "backflip2,9901,4,5057,2e4",
        "pickyfix,9901,2,35510,1e5"
    })
    void eachFailsAtThePublishedRateAtLevelOne(String policy, int r, int iterations, double failures, double trials) {
        Agreement.assertSameRate(
                failures(spec(Code.of(r, 71, 134), policy, iterations, KeyChoice.ALL, "uniform"), 2500),
                2500,
                failures,
                trials);
    }

    /** The counts of Arpin and others, on keys in which no two columns share three rows. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"near-codeword:7,6445", "near-codeword:8,43083", "near-codeword-pair:12,18256", "codeword:14,29209"})
    void plantedWordsFailAtThePublishedRate(String errors, double failures) {
        KeyChoice keys = KeyChoice.of(CodeChoice.of("", Code.preset("hast-587")), null, KeySources.filter("overlap:3"));
        Agreement.assertSameRate(
                failures(spec(Code.preset("hast-587"), "bgf-exact", 7, keys, errors), 2500), 2500, failures, 1e5);
    }

    @ParameterizedTest
    @CsvSource({"bike-flip,3", "bgf,5", "black,6", "black-gray,9", "black-gray-black,7", "bgf-exact,5", "pickyfix,5"})
    void aDecoderThatNeverEndsEarlyTakesAllItsPasses(String policy, double passes) {
        TrialSpec spec = spec(Code.of(4001, 71, 134), policy, 3, KeyChoice.ALL, "uniform");
        assertThat(new Trials(spec, Kernels.BEST.bits())
                        .run(0, 4, Long.MAX_VALUE)
                        .meanPasses(spec.policy()))
                .isEqualTo(passes);
    }

    @Test
    void aWholeHalfCodewordCannotBeToldFromItsOtherHalf() {
        // Both halves reach every threshold together, so the decoder swaps one for the other.
        assertThat(failures(spec(Code.of(1201, 9, 9), "fixed:9", 4, KeyChoice.ALL, "half-codeword:9"), 200))
                .isGreaterThan(90);
        assertThat(failures(spec(Code.of(1201, 9, 9), "bf-max", 20, KeyChoice.ALL, "half-codeword:2"), 200))
                .isLessThan(10);
    }

    @Test
    void theAwareStepClearsANearCodewordThatTheDecoderCannotMove() {
        TrialSpec spec = spec(Code.of(1201, 15, 15), "fixed:12", 3, KeyChoice.ALL, "near-codeword:15");
        assertThat(failures(spec, 100)).isEqualTo(100);
        assertThat(failures(spec.with(new AwarePolicy(spec.policy()), 3), 100)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"500,0.247453587", "700,5.13344773e-3", "1000,2.12165726e-5", "2000,9.83315264e-11"})
    void theClosedFormOfBfMaxIsItsAuthors(int r, double rate) {
        TrialSpec spec = spec(Code.of(r, 17, 18), "bf-max", 18, KeyChoice.ALL, "uniform");
        assertThat(spec.policy().closedForm(spec.code(), 18)).isCloseTo(rate, withinPercentage(0.001));
    }

    @ParameterizedTest
    @CsvSource({"leda-1-2,-64", "leda-3-2,-64", "leda-1-2-cca,-128"})
    void theBoundOfLedacryptMeetsItsClaimWithLittleToSpare(String preset, double claim) {
        TrialSpec spec = spec(Code.preset(preset), "leda", 2, KeyChoice.ALL, "uniform");
        assertThat(Numbers.log2(spec.policy().closedForm(spec.code(), 2))).isBetween(claim - 2, claim);
    }

    @Test
    void stepByStepFailsAsOftenAsWhenEveryPickIsMade() {
        TrialSpec spec = spec(Code.of(149, 9, 9), "step-by-step", 149, KeyChoice.ALL, "uniform");
        TrialRunner idle = TrialRunner.of(spec.fresh(1).with(spec.policy(), 0), Kernels.BEST.bits());
        Random random = new Random(1);
        int failures = 0;
        for (int trial = 0; trial < 2000; trial++) {
            idle.decode(trial);
            boolean[] errors = new boolean[298];
            Arrays.stream(idle.decoder().wrongPositions(0)).forEach(j -> errors[j] = true);
            failures += failsByPicks(
                            new NaiveDecoder(
                                    149,
                                    IntStream.range(0, 298)
                                            .mapToObj(idle.decoder()::column)
                                            .toArray(int[][]::new),
                                    errors,
                                    spec.policy(),
                                    0),
                            spec.policy(),
                            random)
                    ? 1
                    : 0;
        }
        assertThat(failures).isBetween(200, 1800);
        Agreement.assertSameRate(failures(spec, 20_000), 20_000, failures, 2000);
    }

    /** Picks an unsatisfied check and then one of its bits, until no counter reaches the threshold. */
    private static boolean failsByPicks(NaiveDecoder state, Policy policy, Random random) {
        NaiveRules rules = new NaiveRules(state, policy);
        int n = state.wrong.length;
        for (int flips = 0; flips < state.r && state.weight() > 0; flips++) {
            int threshold = rules.crossing(NaiveDecoder.count(n, j -> state.wrong[j]));
            int[] counters = state.counters();
            if (Arrays.stream(counters).allMatch(counter -> counter < threshold)) {
                break;
            }
            boolean[] syndrome = state.syndrome();
            // Every check has as many bits, so that is a uniform entry of the unsatisfied rows.
            int picked;
            do {
                picked = random.nextInt(n);
            } while (!syndrome[state.columns[picked][random.nextInt(state.columns[picked].length)]]
                    || counters[picked] < threshold);
            state.wrong[picked] ^= true;
        }
        return NaiveDecoder.count(n, j -> state.wrong[j]) > 0;
    }
}
