package io.flipsweep.rare.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.ensemble.MultiplicityKeys;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import io.flipsweep.trial.Agreement;
import io.flipsweep.trial.Rates;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.trial.Trials;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every cause against plain trials. A ladder misses the pairs that no failing pair lies above, for which it is allowed
 * 15% below them, on top of four standard errors.
 */
class LadderTest {
    @ParameterizedTest
    @CsvSource({
        "401,2,11,9,'fixed:8,7',,,false",
        "307,2,11,9,'fixed:8,7,6',,overlap:4,false",
        "401,3,11,8,'fixed:8,7',,leda:2,false",
        "401,2,11,9,'fixed:8,7',multiplicity:4,,false",
        "401,2,11,9,'fixed:8,7','gathering:150,1',,false",
        "401,2,11,9,'fixed:8,7',,,true"
    })
    void everyCauseFindsTheRateOfPlainTrials(
            int r, int n0, int v, int t, String name, String weak, String filter, boolean ownKey) {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, v, t));
        if (ownKey) {
            Key key = new Key(code);
            new MultiplicityKeys(4).plant(new Rng(1, 1), key);
            code = CodeChoice.of(new Matrix(r, key.copy(), true), t);
        }
        KeyChoice keys = KeyChoice.of(
                code,
                weak == null ? null : KeySources.keyClass(weak),
                filter == null ? null : KeySources.filter(filter));
        Policy policy = PolicyName.parse(name).direct(code).orElseThrow();
        TrialSpec spec = new TrialSpec(
                code,
                ownKey ? Ensemble.FILE : Ensemble.QC,
                policy,
                policy.defaultIterations(),
                1,
                new double[0],
                keys,
                ErrorChoice.UNIFORM);
        Tally tally = new Trials(spec, Kernels.BEST.bits()).run(0, 1_000_000, 400);
        double plain = Rates.of(tally).dfr();
        Subject subject = new Subject(code, keys, policy, policy.defaultIterations(), 1);
        for (String cause : Causes.ladders(code, keys, List.of()).stream()
                .map(Ladder::cause)
                .distinct()
                .toList()) {
            Sum sum = Campaigns.run(subject, List.of(cause), 400_000).largest().sum();
            assertAgrees(cause, sum.value(), sum.error(), plain, tally.failures());
        }
    }

    private static void assertAgrees(String cause, double value, double error, double plain, long failures) {

        double allowed = Agreement.SIGMAS * Math.hypot(error, plain / Math.sqrt(failures));
        // A heavy tail inflates the error, so a factor of 2 is a limit of its own.
        assertThat(value)
                .as(cause)
                .isBetween(Math.max(plain / 2, 0.85 * plain - allowed), Math.min(2 * plain, plain + allowed));
    }

    /** The weights of a step, sharply: a crowd from two levels above against plain draws at the level itself. */
    @ParameterizedTest
    @CsvSource({
        "run,4,",
        "run,3,overlap:4",
        "multiplicity,3,",
        "multiplicity,3,leda:2",
        "shared,3,overlap:4",
        "gathering,7,",
        "near-codeword,3,",
        "near-codeword,3,leda:2",
        "half-codeword,3,",
        "weight,12,"
    })
    void twoStepsDownFindWhatPlainDrawsDo(String cause, int level, String filter) {
        CodeChoice code = CodeChoice.of("", new Code(401, 1203, 11, 8));
        Subject subject = new Subject(
                code,
                KeyChoice.of(code, null, filter == null ? null : KeySources.filter(filter)),
                new FixedPolicy(List.of(8, 7)),
                2,
                1);
        Ladder ladder = Causes.ladders(code, subject.keys(), List.of(cause)).get(cause.equals("run") ? 1 : 0);
        int strength = cause.equals("gathering") ? 4 : 0;
        Descent.Rung plain = new Climber(subject, ladder.structure(strength), 1, new Rng(1, 1), Kernels.BEST.bits())
                .trials(level, 100_000, 1)
                .rung();
        Route route = new Route(
                new Survey(strength, level + 2, 1.75, new Descent(0, 0, List.of(), null)),
                level + 2,
                new int[] {200, 30, 30},
                0);
        DoubleSummaryStatistics mean = new DoubleSummaryStatistics();
        double[] rates = IntStream.range(0, 100)
                .parallel()
                .mapToDouble(number -> route.descend(subject, ladder, number, 4, Kernels.BEST.bits())
                        .rungs()
                        .get(2)
                        .counting())
                .toArray();
        Arrays.stream(rates).forEach(mean::accept);
        double error = Math.sqrt(Arrays.stream(rates)
                        .map(rate -> Math.pow(rate - mean.getAverage(), 2))
                        .sum())
                / rates.length;
        assertAgrees(cause, mean.getAverage(), error, plain.counting(), plain.survivors());
    }

    @ParameterizedTest
    @CsvSource({
        "2,2,1,1",
        "3,2,2,6",
        "5,3,4,1",
        "9,2,2,17",
        "12,2,5,6",
        "17,4,3,1",
        "20,2,7,10",
        "64,2,3,2",
        "101,2,9,1"
    })
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void tinyCodesGiveARateThatPlainTrialsDoNotRefute(int r, int n0, int v, int t) {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, v, t));
        Policy policy = new MajorityPolicy(0);
        Rates plain = Rates.of(new Trials(TrialSpec.of(code, Ensemble.QC, policy, 1), Kernels.BEST.bits())
                .run(0, 50_000, Long.MAX_VALUE));
        Sum sum = Campaigns.run(new Subject(code, KeyChoice.ALL, policy, 2, 1), List.of(), 100_000)
                .largest()
                .sum();
        assertThat(sum.low()).isLessThanOrEqualTo(1.2 * plain.high());
        assertThat(sum.value()).isBetween(plain.low() / 2, 2 * plain.high());
    }
}
