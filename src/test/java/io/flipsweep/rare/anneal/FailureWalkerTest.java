package io.flipsweep.rare.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import io.flipsweep.model.first.SyndromeWeight;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.rare.regular.Waterfall;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureWalkerTest {
    private static final Code CODE = Code.of(1201, 21, 28);

    private static Waterfall decoder(String policy, int iterations) {
        return new Waterfall(
                CODE,
                (ThresholdPolicy)
                        PolicyName.parse(policy).direct(CodeChoice.of("", CODE)).orElseThrow(),
                iterations);
    }

    /** The last has the most passes that a row's bits hold. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"bike-flip;7;2", "bgf:0.02,9,12;4;0", "black-gray:0.02,9,13;4;0"})
    void everyStateWithTrueDecisionsFailsUnderThePolicysOwnSchedule(String policy, int iterations, double crowding) {
        Waterfall decoder = decoder(policy, iterations);
        FailureWalker walker = new FailureWalker(decoder, new Tilt(0.5, crowding, 20), new Rng(1, 0));
        do {
            walker.shake(1000);
        } while (!walker.tryErrors());
        walker.adopt();
        Set<Integer> counts = new HashSet<>();
        int checked = 0;
        for (int step = 0; step < 1500; step++) {
            walker.step();
            Trajectory state = walker.state;
            if (state.length == state.levels.length && Corrections.log(CODE, walker) > Double.NEGATIVE_INFINITY) {
                assertThat(decode(decoder, state)).isPositive().isEqualTo(state.wrongBits(state.length));
                counts.add(state.count);
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(100);
        assertThat(counts).hasSizeGreaterThan(5);
    }

    /** The wrong bits that the schedule leaves among a state's columns, with every counter counted afresh. */
    private static int decode(Waterfall decoder, Trajectory state) {
        Naive naive = new Naive(IntStream.range(0, state.count)
                .filter(column -> !state.isGhost(column))
                .mapToObj(column -> Arrays.copyOfRange(state.rows, column * state.v, (column + 1) * state.v))
                .toList());
        Schedule schedule = decoder.policy().schedule(naive);
        IntStream.rangeClosed(1, decoder.iterations()).forEach(iteration -> {
            naive.updateSyndrome();
            schedule.iterate(iteration);
        });
        return naive.wrong.cardinality();
    }

    private static final class Naive implements Passes {
        private final List<int[]> columns;
        private final BitSet wrong = new BitSet();
        private final BitSet syndrome = new BitSet();
        private final int y;

        Naive(List<int[]> columns) {
            this.columns = columns;
            wrong.set(0, CODE.t());
            updateSyndrome();
            y = syndrome.cardinality();
        }

        @Override
        public void updateSyndrome() {
            syndrome.clear();
            wrong.stream().flatMap(column -> Arrays.stream(columns.get(column))).forEach(syndrome::flip);
        }

        @Override
        public void mark(String pass, int[][] thresholds, byte[] mask) {
            for (int column = 0; column < mask.length; column++) {
                mask[column] = (byte)
                        (Arrays.stream(columns.get(column))
                                                .filter(syndrome::get)
                                                .count()
                                        >= thresholds[0][0]
                                ? 1
                                : 0);
            }
        }

        @Override
        public void flipWithin(String pass, int[][] thresholds, byte[] allowed) {
            byte[] mask = newMask();
            mark(pass, thresholds, mask);
            IntStream.range(0, mask.length)
                    .filter(column -> mask[column] * allowed[column] == 1)
                    .forEach(wrong::flip);
        }

        @Override
        public void remove(byte[] mask, byte[] other) {
            IntStream.range(0, mask.length).filter(column -> other[column] == 1).forEach(column -> mask[column] = 0);
        }

        @Override
        public void flip(byte[] mask) {
            IntStream.range(0, mask.length).filter(column -> mask[column] == 1).forEach(wrong::flip);
        }

        @Override
        public int lanes() {
            return 1;
        }

        @Override
        public int[] columnWeights() {
            return new int[] {CODE.v()};
        }

        @Override
        public int y(int lane) {
            return y;
        }

        @Override
        public int z0(int lane) {
            return 0;
        }

        @Override
        public int z1(int lane) {
            return syndrome.cardinality();
        }

        @Override
        public byte[] newMask() {
            return new byte[columns.size()];
        }
    }

    /** The first pull leaves y within the model's reach. The second takes it 15 standard deviations down; the mean's own is 0.2. */
    @Test
    void theSaddlePointGivesTheLawOfPulledWeights() {
        PulledWeights weights = new PulledWeights(CODE);
        Pmf law = SyndromeWeight.of(CODE).law();
        double modelled = IntStream.rangeClosed(law.from(), law.to())
                .mapToDouble(y -> law.at(y) * Math.exp(-0.1 * y))
                .sum();
        assertThat(weights.logMean(0.1)).isCloseTo(Math.log(modelled), within(0.03));
        assertThat(weights.deviation()).isCloseTo(law.deviation(), within(0.1));

        FailureWalker walker = new FailureWalker(decoder("majority", 3), new Tilt(1.2, 0, 1), new Rng(2, 0));
        walker.shake(50_000);
        double mean = IntStream.range(0, 8000)
                .mapToDouble(sample -> {
                    walker.shake(1000);
                    return walker.state.weights[0];
                })
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo((weights.logMean(1.19) - weights.logMean(1.21)) / 0.02, within(0.8));
    }

    /** With 40% of the checks unsatisfied, 400 columns reach 11, and 30 reach 14. */
    @Test
    void manyGrayBitsAreNoFailure() {
        FailureWalker walker = new FailureWalker(decoder("bgf:0,0,14", 2), new Tilt(0, 0, 1), new Rng(1, 0));
        int plainPass = 4;
        assertThat(walker.candidates.areTooMany(0, 480, 11 * SoftThresholds.RAMP))
                .isFalse();
        assertThat(walker.candidates.areTooMany(plainPass, 480, 11 * SoftThresholds.RAMP))
                .isTrue();
    }
}
