package io.flipsweep.rare.regular;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.math.Rng;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.threshold.Thresholds;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WalkerTest {
    @ParameterizedTest
    @EnumSource(BitClass.class)
    void theIncrementalStateEqualsARecomputation(BitClass kind) {
        Code code = Code.of(120, 7, 8);
        WeightBand band = WeightBand.of(new Planner(ModelSpec.of(code, Estimators.TIGHT)), 34, 46, 6);
        Levels levels = Levels.of(band, new Thresholds.Held(6, 5), 1).get(kind.index());
        Walker walker = new Walker(band, kind, levels.terrain(levels.guess()), new int[0], new Rng(1, kind.index()));
        int tagged = kind == BitClass.UNTOUCHED ? -1 : kind.error() ? 0 : code.t();
        Set<List<Integer>> cells = new HashSet<>();
        for (int check = 0; check < 500; check++) {
            IntStream.range(0, 200).forEach(move -> walker.step());
            HeldColumns held = walker.held;
            int[] rows = walker.rows();
            int[][] columns = IntStream.range(0, held.count)
                    .mapToObj(j -> Arrays.copyOfRange(rows, 7 * j, 7 * j + 7))
                    .toArray(int[][]::new);
            int[] first = syndrome(columns, j -> j < code.t());
            int[] counters = Arrays.stream(columns)
                    .mapToInt(column ->
                            Arrays.stream(column).map(row -> first[row]).sum())
                    .toArray();
            IntPredicate wrong = j -> j >= code.t() || counters[j] < 6;
            int[] second = syndrome(columns, wrong);
            assertThat(Arrays.stream(columns)
                            .map(column -> Arrays.stream(column).distinct().count()))
                    .containsOnly(7L);
            assertThat(Arrays.copyOf(held.counters, held.count)).isEqualTo(counters);
            assertThat(Arrays.stream(counters).skip(code.t())).allMatch(counter -> counter >= 6);
            assertThat(held.y).isEqualTo(Arrays.stream(first).sum()).isBetween(34, 46);
            assertThat(held.z1)
                    .isEqualTo(IntStream.range(0, 120)
                            .map(row -> second[row] & first[row])
                            .sum());
            assertThat(held.z0 + held.z1).isEqualTo(Arrays.stream(second).sum());
            assertThat(held.wrongBits())
                    .isEqualTo(IntStream.range(0, held.count).filter(wrong).count());
            if (tagged >= 0) {
                assertThat(held.taggedCounter)
                        .isEqualTo(Arrays.stream(columns[tagged])
                                .map(row -> second[row])
                                .sum());
                assertThat(wrong.test(tagged)).isEqualTo(kind.wrong());
            }
            assertThat((int) walker.place).isEqualTo(levels.bin(held.wrongBits(), held.taggedCounter));
            cells.add(List.of(held.count, held.missed));
        }
        assertThat(cells).hasSizeGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aMoveThatIsCalledHarmlessChangesNoClassAndNoZ(int reach) {
        Code code = Code.of(40, 15, 8);
        Random random = new Random(7);
        Levels levels = new Levels(
                BitClass.MISSED, 0, new int[] {0, 1}, new int[1], new double[1], new boolean[1], 0, new double[reach]);
        int harmless = 0;
        for (int trial = 0; trial < 400; trial++) {
            HeldColumns held = new HeldColumns(code, 3 - reach + trial % 4, 0, levels.terrain(levels.guess()));
            IntStream.range(0, code.t())
                    .forEach(j ->
                            held.add(random.ints(0, 40).distinct().limit(15).toArray(), 0));
            for (int move = 0; move < 500; move++) {
                int edge = random.nextInt(8 * 15);
                int row = random.nextInt(40);
                if (!held.has(edge / 15, row)) {
                    List<Integer> before = level(held, reach);
                    boolean may = held.mayChangeLevel(edge, edge / 15, row);
                    held.move(edge, edge / 15, row);
                    assertThat(may || before.equals(level(held, reach))).isTrue();
                    harmless += may ? 0 : 1;
                }
            }
        }
        assertThat(harmless).isGreaterThan(1000);
    }

    private static List<Integer> level(HeldColumns held, int reach) {
        return List.of(held.missed, held.z0, held.z1, held.taggedCounter, Math.min(reach, held.leastGap()));
    }

    private static int[] syndrome(int[][] columns, IntPredicate chosen) {
        int[] syndrome = new int[120];
        IntStream.range(0, columns.length)
                .filter(chosen)
                .flatMap(j -> Arrays.stream(columns[j]))
                .forEach(row -> syndrome[row] ^= 1);
        return syndrome;
    }
}
