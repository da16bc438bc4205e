package io.flipsweep.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.decoder.Decoder;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.RegularMatrices;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.AwarePolicy;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.policy.Policies;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.Shades;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.simd.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast decoders against the naive one, bit for bit, on seeded cases. */
class DecoderTest {
    /** A policy that reads all of its inputs, so that a wrong z0, z1 or y shows. */
    record Erratic(boolean blackGray) implements ThresholdPolicy {
        @Override
        public String name() {
            return "erratic";
        }

        @Override
        public int threshold(int iteration, int v, int y, int z0, int z1) {
            return Math.max(blackGray ? 4 : 1, v / 2 + 1 + (y + 3 * z0 + 7 * z1 + iteration) % (1 + v / 3));
        }

        @Override
        public Schedule schedule(Passes passes) {
            return blackGray ? Shades.BGF.schedule(this, 1, passes) : ThresholdPolicy.super.schedule(passes);
        }
    }

    static void assertSameAsNaive(TrialSpec spec, Kernels kernels, long group, int... lanes) {
        int n = spec.code().n();
        TrialRunner idle = TrialRunner.of(spec.with(spec.policy(), 0), kernels.bits());
        idle.decode(group);
        int[][] columns = IntStream.range(0, n).mapToObj(idle.decoder()::column).toArray(int[][]::new);
        TrialRunner runner = TrialRunner.of(spec, kernels.bits());
        // An earlier trial must leave nothing behind.
        runner.decode(group + 2);
        runner.decode(group);
        Decoder fast = runner.decoder();
        for (int wanted : lanes) {
            int lane = wanted % fast.lanes();
            boolean[] errors = bits(idle.decoder(), lane, n);
            NaiveDecoder naive = new NaiveDecoder(spec.code().r(), columns, errors, spec.policy(), spec.iterations());
            assertThat(count(errors)).isEqualTo(spec.code().t());
            assertThat(bits(fast, lane, n)).as("%s", spec).isEqualTo(naive.wrong);
            assertThat(List.of(fast.y(lane), fast.iterations(lane), fast.weightAfterFirst(lane), fast.wrongBits(lane)))
                    .containsExactly(naive.y, naive.iterations, naive.weightAfterFirst, count(naive.wrong));
        }
    }

    private static boolean[] bits(Decoder decoder, int lane, int n) {
        boolean[] bits = new boolean[n];
        Arrays.stream(decoder.wrongPositions(lane)).forEach(j -> bits[j] = true);
        return bits;
    }

    private static int count(boolean[] bits) {
        return (int) IntStream.range(0, bits.length).filter(j -> bits[j]).count();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 12, 31, 32, 33, 63, 64, 65, 449, 456, 457, 511, 512, 513, 1023, 1024, 1025})
    void theFastDecodersEqualTheNaiveOneAtAwkwardSizes(int r) {
        Random random = new Random(r);
        for (int trial = 0; trial < 12; trial++) {
            int v = Math.min(r - 1, new int[] {2, 163, 3 + random.nextInt(20), 2 + random.nextInt(162)}[trial % 4]);
            Code code = new Code(r, r * (2 + trial % 3), v, 1 + random.nextInt(1 + r / v));
            Ensemble ensemble = trial < 8 || v > 64 ? Ensemble.QC : Ensemble.REGULAR;
            TrialSpec spec = new TrialSpec(
                    CodeChoice.of("", code),
                    ensemble,
                    new Erratic(trial % 5 == 0),
                    1 + random.nextInt(4),
                    trial,
                    new double[0]);
            assertSameAsNaive(
                    spec,
                    trial % 3 == 0 ? Kernels.SCALAR : Kernels.BEST,
                    random.nextInt(1000),
                    0,
                    511,
                    random.nextInt(512));
        }
    }

    @Test
    void countersReachTheGreatestColumnWeight() {
        TrialSpec spec =
                TrialSpec.of(CodeChoice.of("", Code.of(1500, 511, 1)), Ensemble.QC, new FixedPolicy(List.of(511)), 1);
        assertSameAsNaive(spec, Kernels.BEST, 0, 0);
        assertThat(new Trials(spec, Kernels.BEST.bits()).run(0, 3, 3).failures())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "true,true"})
    void aUsersMatrixIsDecodedAsItIs(boolean circulant, boolean even) {
        Random random = new Random(4);
        int[][] supports = new int[circulant ? 3 : 150][];
        Arrays.setAll(
                supports,
                j -> random.ints(0, 70)
                        .distinct()
                        .limit(even ? 5 : 1 + (j + random.nextInt(2)) % 9)
                        .sorted()
                        .toArray());
        TrialSpec spec = new TrialSpec(
                CodeChoice.of(new Matrix(70, supports, circulant), 4),
                Ensemble.FILE,
                new MajorityPolicy(0),
                3,
                1,
                new double[0]);
        Decoder decoder = TrialRunner.of(spec, Kernels.BEST.bits()).decoder();
        assertThat(decoder.column(circulant ? 71 : 1))
                .containsExactlyInAnyOrder(Arrays.stream(supports[1])
                        .map(row -> circulant ? (row + 1) % 70 : row)
                        .toArray());
        assertSameAsNaive(spec, Kernels.BEST, 5, 0, 77, 300);
    }

    @Test
    void stoppingOnAWrongCodewordIsAFailure() {
        // The two columns are equal, so the two errors have a zero syndrome.
        CodeChoice code = CodeChoice.of(new Matrix(2, new int[][] {{0, 1}, {0, 1}}, false), 2);
        Tally tally = new Trials(TrialSpec.of(code, Ensemble.FILE, new MajorityPolicy(0), 1), Kernels.BEST.bits())
                .run(0, 10, 99);
        assertThat(tally.failures()).isEqualTo(10);
        assertThat(tally.byY()).containsOnlyKeys(0);
    }

    @ParameterizedTest
    @CsvSource({"12,24,5", "12,24,11", "30,45,4", "600,1200,7"})
    void randomMatricesAreRegularWithNoRepeatedEntry(int r, int n, int v) {
        Code code = new Code(r, n, v, 1);
        int[] rows = new RegularMatrices(code, 1).draw(7);
        int[][] columns = IntStream.range(0, n)
                .mapToObj(j -> Arrays.stream(rows, j * v, j * v + v).distinct().toArray())
                .toArray(int[][]::new);
        assertThat(Arrays.stream(columns).map(column -> column.length)).containsOnly(v);
        assertThat(new Matrix(r, columns, false).rowWeights()).containsOnly(code.w());
    }

    @ParameterizedTest
    @EnumSource(names = {"QC", "REGULAR"})
    void countsDoNotDependOnTheBatchesAndFailuresReplay(Ensemble ensemble) {
        Trials trials = new Trials(
                TrialSpec.of(CodeChoice.of("", Code.of(600, 7, 10)), ensemble, new MajorityPolicy(0), 9),
                Kernels.BEST.bits());
        Tally whole = trials.run(0, 5000, Long.MAX_VALUE);
        Tally later = trials.run(1301, 5000, Long.MAX_VALUE);
        assertThat(trials.run(0, 1301, Long.MAX_VALUE).merge(later))
                .usingRecursiveComparison()
                .isEqualTo(whole);
        Tally.Failure failure = whole.first().get(17);
        assertThat(trials.run(0, 5000, 18).trials()).isEqualTo(failure.trial() + 1);
        List<Trace.Step> steps = trials.replay(failure.trial());
        assertThat(steps.get(0).z1()).isEqualTo(failure.y());
        assertThat(steps.get(steps.size() - 1).wrongBits()).hasSize(failure.wrongBits());
    }

    @Test
    void theGeneratorIsXoroshiro128PlusPlus() {
        long first = Rng.derive(5, 6);
        UniformRandomProvider library = new XoRoShiRo128PlusPlus(first, Rng.derive(first, 5) | 1);
        Rng ours = new Rng(5, 6);
        assertThat(LongStream.generate(ours::nextLong).limit(100).toArray())
                .isEqualTo(library.longs(100).toArray());
    }

    /** At the edge of what the code corrects, where a slip in any rule shows. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "black:0.03,5,7",
                "black-gray:0.03,5,7",
                "black-gray-black:0.03,5,7",
                "bgf-exact",
                "bgf-exact-floor",
                "backflip",
                "backflip2",
                "pickyfix:0.03,5,7,5",
                "bf-max",
                "step-by-step",
                "leda:9,2"
            })
    void thePublishedDecodersEqualTheirTwinsWhereTheyStruggle(String name) {
        CodeChoice code = CodeChoice.of("", Code.of(211, 11, 11));
        Policy plain = PolicyName.parse(name).direct(code).orElseThrow();
        for (int trial = 0; trial < 60; trial++) {
            Policy policy = trial % 4 == 3 ? new AwarePolicy(plain) : plain;
            assertSameAsNaive(
                    new TrialSpec(
                            code,
                            Ensemble.QC,
                            policy,
                            trial % 3 == 0 ? 1 + trial % 7 : Math.min(40, policy.defaultIterations()),
                            3,
                            new double[0],
                            KeyChoice.ALL,
                            trial % 2 == 0
                                    ? ErrorChoice.UNIFORM
                                    : ErrorChoice.parse("near-codeword:" + (5 + trial % 3))),
                    trial % 5 == 0 ? Kernels.SCALAR : Kernels.BEST,
                    trial,
                    0);
        }
    }

    static Stream<String> everyPolicy() {
        return Policies.ALL.stream().filter(entry -> entry.parser() != null).flatMap(entry -> entry.forms().stream());
    }

    /** A form with an argument needs an example here, and a policy with passes of its own a twin in the naive decoder. */
    @ParameterizedTest
    @MethodSource("everyPolicy")
    void everyPolicyEqualsItsNaiveTwinOnBothKernelsAndIsInTheManual(String form, @TempDir Path folder)
            throws IOException {
        assertThat(Files.readString(Path.of("docs/simulation.md")) + Files.readString(Path.of("docs/decoders.md")))
                .contains("`" + form.replace("...", "…") + "`");
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                "iteration,y,z0,z1,parity,threshold,tile_bits,v\n1,9,0,0,0,44,1,71\n2,0,1,1,0,36,1,71\n2,0,64,64,0,40,1,71");
        CodeChoice code = CodeChoice.of("", Code.of(1201, 71, 14));
        Policy policy = PolicyName.parse(form.replace("A,B,...", "45,41,38")
                        .replace("A,B,LEAST,FLIPS", "0.01,32,38,6")
                        .replace("A,B,LEAST", "0.02,33,38")
                        .replace("A,B,DELTA", "0.02,33,2")
                        .replace("A,B", "0.6,1.5")
                        .replace("TH1,TBAR", "48,2")
                        .replace("+D", "+6")
                        .replace("FILE", table.toString()))
                .direct(code)
                .orElseThrow();
        for (int trial = 0; trial < 8; trial++) {
            assertSameAsNaive(
                    TrialSpec.of(
                            code, trial < 7 || policy.needsCirculant() ? Ensemble.QC : Ensemble.REGULAR, policy, 1),
                    trial % 2 == 0 ? Kernels.BEST : Kernels.SCALAR,
                    trial,
                    0);
        }
    }
}
