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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    /** So dense that most rows have more columns than slots. */
    @Test
    void rowsKnowTheirColumns() {
        Random random = new Random(7);
        RowStates states = new RowStates(5);
        List<Set<Integer>> plain =
                Stream.<Set<Integer>>generate(HashSet::new).limit(5).toList();
        int[] columns = {0, 1, 2, 255, 256, 32768, 32769, RowStates.MOST_COLUMNS - 1};
        for (int move = 0; move < 5000; move++) {
            int row = random.nextInt(5);
            int column = columns[random.nextInt(columns.length)];
            assertThat(states.has(row, column)).isEqualTo(plain.get(row).contains(column));
            if (plain.get(row).add(column)) {
                states.add(row, column);
            } else {
                plain.get(row).remove(column);
                states.remove(row, column);
            }
            assertThat(IntStream.range(0, RowStates.occupancy(states.words[row]))
                            .map(index -> states.get(row, index)))
                    .containsExactlyInAnyOrderElementsOf(plain.get(row));
        }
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
