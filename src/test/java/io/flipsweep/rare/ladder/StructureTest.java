package io.flipsweep.rare.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.CirculantDecoder;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import io.flipsweep.trial.Agreement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The moves of every structure, against brute force and against its own plain draws. */
class StructureTest {
    private static final CodeChoice CODE = CodeChoice.of("", new Code(47, 141, 7, 6));

    static Stream<Arguments> structures() {
        ToIntFunction<Pair> adjacent = pair -> count(pair.key.support(0), row -> pair.key.has(0, (row + 1) % pair.r));
        Windows windows = (Windows) Windows.ofClass(CODE).get(0);
        return Stream.of(
                Arguments.of(new Multiplicity(CODE), 3, adjacent),
                Arguments.of(new Run(new Multiplicity(CODE), 8, 3), 2, adjacent),
                Arguments.of(new Shared(CODE), 3, (ToIntFunction<Pair>)
                        pair -> count(pair.key.support(0), row -> pair.key.has(1, row))),
                Arguments.of(new Gathering(CODE, 15), 5, (ToIntFunction<Pair>)
                        pair -> count(pair.key.support(0), row -> row < 15)),
                Arguments.of(new Codeword(CODE, false), 3, errorsIn(new Codeword(CODE, false))),
                Arguments.of(new Codeword(CODE, true), 3, errorsIn(new Codeword(CODE, true))),
                Arguments.of(windows, 3, errorsIn(windows)));
    }

    private static ToIntFunction<Pair> errorsIn(Patterns patterns) {
        return pair -> count(
                patterns.offsets(pair, pair.mark), offset -> pair.isError(patterns.block(pair.mark) * pair.r + offset));
    }

    private static int count(int[] values, IntPredicate test) {
        return (int) Arrays.stream(values).filter(test).count();
    }

    private static String text(Pair pair) {
        return Arrays.deepToString(pair.save().supports())
                + Arrays.toString(pair.save().errors());
    }

    @ParameterizedTest
    @MethodSource("structures")
    void theStepsAreExactlyTheSingleMovesThatChangeTheLevel(
            Structure structure, int level, ToIntFunction<Pair> levelOf) {
        Pair pair = new Pair(CODE, KeyChoice.ALL);
        Rng rng = new Rng(1, level);
        for (int draw = 0; draw < 8; draw++) {
            int step = draw % 2 * 2 - 1;
            structure.draw(rng, pair, level);
            Set<String> expected = new HashSet<>();
            for (int index = 0; index < (structure.shapesKey() ? pair.v : pair.weight); index++) {
                for (int to = 0; to < (structure.shapesKey() ? pair.r : CODE.n()); to++) {
                    boolean moved = structure.shapesKey()
                            ? pair.moveKey(structure instanceof Shared ? 1 : 0, index, to)
                            : pair.moveError(index, to);
                    if (moved && levelOf.applyAsInt(pair) == level + step) {
                        expected.add(text(pair));
                    }
                    pair.undo(0);
                }
            }
            assertThat(structure.steps(pair, level, step)).isEqualTo(expected.size());
            Map<String, Integer> seen = new HashMap<>();
            for (int trial = 0; trial < 25 * expected.size(); trial++) {
                structure.step(rng, pair, level, step);
                seen.merge(text(pair), 1, Integer::sum);
                pair.undo(0);
            }
            assertThat(seen.keySet()).isEqualTo(expected);
            assertThat(seen.values().stream()
                            .mapToDouble(count -> (count - 25) * (count - 25) / 25.0)
                            .sum())
                    .isLessThan(seen.size() + 6 * Math.sqrt(2.0 * seen.size()));
        }
    }

    /** How close the rows of block 0 lie, and how many errors lie on them: what a lopsided move would change. */
    private static double clustering(Pair pair) {
        return IntStream.rangeClosed(2, 7)
                        .map(gap -> count(pair.key.support(0), row -> pair.key.has(0, (row + gap) % pair.r)))
                        .sum()
                + count(pair.key.support(0), pair::isError);
    }

    /** Each walk starts from a plain draw, so the mean of its change is 0; four standard errors are allowed. */
    @ParameterizedTest
    @MethodSource("structures")
    void aWalkKeepsItsLevelAndTheUniformLaw(Structure structure, int level, ToIntFunction<Pair> levelOf) {
        Pair pair = new Pair(CODE, KeyChoice.ALL);
        Rng rng = new Rng(2, level);
        double sum = 0;
        double squares = 0;
        for (int walk = 0; walk < 20_000; walk++) {
            structure.draw(rng, pair, level);
            double before = clustering(pair);
            for (int move = 0; move < 60; move++) {
                if (rng.nextDouble() < structure.move(rng, pair)) {
                    pair.keep();
                } else {
                    pair.undo(0);
                }
            }
            assertThat(levelOf.applyAsInt(pair)).isEqualTo(level);
            double change = clustering(pair) - before;
            sum += change;
            squares += change * change;
        }
        assertThat(squares).isGreaterThan(1000);
        assertThat(sum).isCloseTo(0, within(Agreement.SIGMAS * Math.sqrt(squares)));
    }

    /** Every pair has a highest structure, so if the decoder always failed, the shares would add up to 1. */
    @ParameterizedTest
    @CsvSource({"47,2", "48,3"})
    void theDensitiesAndTiesOfACauseAccountForEveryPair(int r, int n0) {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, 7, 20));
        Pair pair = new Pair(code, KeyChoice.ALL);
        Rng rng = new Rng(3, r);
        Map<String, Sum> sums = new TreeMap<>();
        for (Ladder ladder : Causes.ladders(code, KeyChoice.ALL, List.of())) {
            Structure structure = ladder.structure(0);
            for (int level = structure.lowest(); level <= structure.highest(); level++) {
                for (int draw = 0; draw < 3000; draw++) {
                    structure.draw(rng, pair, level);
                    int ties = structure.ties(pair, level) == 0 ? 0 : structure.allTies(pair, level);
                    double share = ties == 0 ? 0 : Math.exp(structure.logDensity(level)) / ties / 3000;
                    sums.merge(ladder.cause(), new Sum(share, share, share), Sum::plus);
                }
            }
        }
        assertThat(sums).hasSize(6).allSatisfy((cause, sum) -> {
            assertThat(sum.error()).as(cause).isLessThan(0.06);
            assertThat(sum.value()).as(cause).isCloseTo(1, within(Agreement.SIGMAS * sum.error()));
        });
    }

    @ParameterizedTest
    @CsvSource({"1499,2,19,16,'fixed:13,11'", "1000,3,21,9,'fixed:15,12,11'", "9,2,3,2,majority", "2003,2,71,16,bgf"})
    void aDecoderThatFollowsTheMovesEqualsOneThatStartsAfresh(int r, int n0, int v, int t, String name) {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, v, t));
        Policy policy = PolicyName.parse(name).direct(code).orElseThrow();
        List<CirculantDecoder> both = List.of(
                new CirculantDecoder(code, Kernels.BEST.bits()), new CirculantDecoder(code, Kernels.BEST.bits()));
        Pair pair = new Pair(code, KeyChoice.ALL);
        Rng rng = new Rng(4, r);
        int failures = 0;
        for (int draw = 0; draw < 100; draw++) {
            Structure structure = draw % 2 == 0
                    ? new Run(new Multiplicity(code), 8, 2 + draw % Math.min(5, t - 1))
                    : new Shared(code);
            structure.draw(rng, pair, 1 + rng.nextInt(v / 2));
            both.get(0).setKey(pair.key);
            for (int move = 0; move < 40; move++) {
                if (structure.move(rng, pair) > 0) {
                    pair.keep();
                } else {
                    pair.undo(0);
                }
                both.get(0).updateKey(pair.key, pair.overlaps());
                both.get(1).setKey(pair.key);
                for (CirculantDecoder decoder : both) {
                    decoder.setErrors(0, pair.errors, pair.weight);
                    decoder.decode(policy.schedule(decoder), policy.defaultIterations());
                }
                assertThat(both.get(0).wrongPositions(0)).isEqualTo(both.get(1).wrongPositions(0));
                assertThat(both.get(0).margin(v)).isEqualTo(both.get(1).margin(v));
                failures += Math.min(1, both.get(0).wrongBits(0));
            }
        }
        assertThat(failures).isGreaterThan(20);
    }
}
