package io.flipsweep.tune;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.trial.Trials;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
    private static final CodeChoice CODE = CodeChoice.of("", Code.of(307, 11, 9));

    /** The trials start and end inside a group of lanes. */
    @ParameterizedTest
    @CsvSource({"QC,bike-flip", "REGULAR,bgf", "QC,backflip"})
    void pairedTrialsAreThoseOfSeparateSimulations(Ensemble ensemble, String name) {
        PatternSearch search = new PatternSearch(Families.around(Families.usual(name, CODE, 2), CODE.regular(), 2));
        List<Policy> policies = search.neighbours();
        TrialSpec spec = new TrialSpec(CODE, ensemble, search.incumbent(), 2, 3, new double[0]);
        PairedCounts counts = PairedCounts.run(spec, policies, 100, 700, Kernels.BEST.bits())
                .plus(PairedCounts.run(spec, policies, 700, 3000, Kernels.BEST.bits()));
        assertThat(counts.trials()).isEqualTo(2900);
        for (int i = 0; i < policies.size(); i++) {
            Tally alone = new Trials(spec.with(policies.get(i), 2), Kernels.BEST.bits()).run(100, 3000, Long.MAX_VALUE);
            assertThat(counts.failures(i)).isEqualTo(alone.failures()).isPositive();
            assertThat(counts.wrongBits()[i]).isEqualTo(alone.wrongBits());
        }
    }

    @Test
    void jointFailuresAreCountedTrialByTrial() {
        List<Policy> policies = List.of(new FixedPolicy(List.of(7, 6)), new FixedPolicy(List.of(8, 7)));
        TrialSpec spec = TrialSpec.of(CODE, Ensemble.QC, policies.get(0), 1);
        List<Trials> alone = policies.stream()
                .map(policy -> new Trials(spec.with(policy, 2), Kernels.BEST.bits()))
                .toList();
        long both = LongStream.range(0, 2000)
                .filter(trial -> alone.stream()
                        .allMatch(one -> one.run(trial, trial + 1, 1).failures() == 1))
                .count();
        PairedCounts counts = PairedCounts.run(spec, policies, 0, 2000, Kernels.BEST.bits());
        assertThat(counts.both()[0][1])
                .isEqualTo(counts.both()[1][0])
                .isEqualTo(both)
                .isPositive()
                .isLessThan(counts.failures(0));
    }

    static Stream<String> families() {
        return Families.NAMES.stream().filter(name -> !name.equals(Families.TABLE));
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyCandidateIsDefinedByItsName(String name) {
        for (CodeChoice code : List.of(CODE, CodeChoice.of("", Code.preset("bike-1")))) {
            PatternSearch search = new PatternSearch(Families.around(Families.usual(name, code, 3), code.regular(), 3));
            assertThat(search.neighbours())
                    .hasSizeGreaterThan(2)
                    .doesNotHaveDuplicates()
                    .doesNotContain(search.incumbent())
                    .allSatisfy(
                            policy -> assertThat(PolicyName.parse(policy.name()).direct(code))
                                    .contains(policy));
        }
    }

    @Test
    void aSearchStartsAtThePublishedNumbers() {
        CodeChoice bike = CodeChoice.of("", Code.preset("bike-1"));
        assertThat(new PatternSearch(Families.around(Families.usual("bgf", bike, 5), bike.regular(), 5))
                        .incumbent()
                        .name())
                .isEqualTo("bgf:0.0069722,13.53,36");
    }

    private static Judge judge(boolean cheap, ToDoubleFunction<List<Integer>> height) {
        return new Judge() {
            @Override
            public int better(Policy incumbent, List<Policy> challengers) {
                double bar = height.applyAsDouble(((FixedPolicy) incumbent).thresholds());
                return IntStream.range(0, challengers.size())
                        .filter(i -> height.applyAsDouble(((FixedPolicy) challengers.get(i)).thresholds()) < bar)
                        .findFirst()
                        .orElse(NONE_BETTER);
            }

            @Override
            public boolean isCheap() {
                return cheap;
            }
        };
    }

    @Test
    void theSearchFindsTheFootOfABowlOrTheEdgeNearestToIt() {
        PatternSearch search = new PatternSearch(
                Families.fixed(List.of(new Family.Axis(1, 40, 4), new Family.Axis(5, 40, 1)), List.of(2, 30)));
        assertThat(search.run(judge(false, at -> Math.pow(at.get(0) - 19, 2) + Math.pow(at.get(1) - 3, 2))))
                .isTrue();
        assertThat(search.point()).containsExactly(19, 5);
    }

    @Test
    void aCheapJudgeFollowsADiagonalValley() {
        PatternSearch search =
                new PatternSearch(Families.fixed(Collections.nCopies(2, new Family.Axis(1, 40, 1)), List.of(2, 2)));
        search.run(judge(true, at -> 100 * Math.abs(at.get(0) - at.get(1)) + Math.abs(at.get(0) - 17)));
        assertThat(search.point()).containsExactly(17, 17);
    }

    @Test
    @Timeout(10)
    void theSearchEndsUnderAJudgeThatTossesCoins() {
        Random random = new Random(1);
        PatternSearch search =
                new PatternSearch(Families.fixed(Collections.nCopies(2, new Family.Axis(1, 6, 1)), List.of(2, 2)));
        assertThat(search.run(judge(true, at -> random.nextDouble()))).isTrue();
    }
}
