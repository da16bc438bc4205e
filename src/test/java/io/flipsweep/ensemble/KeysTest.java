package io.flipsweep.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
    private static final CodeChoice TINY = CodeChoice.of("", new Code(11, 33, 4, 3));

    private static List<Set<Integer>> blocks(int r, int v) {
        return IntStream.range(0, 1 << r)
                .filter(bits -> Integer.bitCount(bits) == v)
                .mapToObj(bits ->
                        BitSet.valueOf(new long[] {bits}).stream().boxed().collect(Collectors.toSet()))
                .toList();
    }

    private static int common(Set<Integer> rows, Set<Integer> others, int shift, int r) {
        return (int)
                others.stream().filter(row -> rows.contains((row + shift) % r)).count();
    }

    /** The mean number of (block, distance, start) at which a block of 11 rows passes a test. */
    private static double mean(Predicate<Set<Integer>> test) {
        return 3
                * 5
                * 11.0
                * blocks(11, 4).stream().filter(test).count()
                / blocks(11, 4).size();
    }

    private static void assertDensity(String keyClass, double expected) {
        assertThat(Math.exp(KeySources.keyClass(keyClass).logDensity(TINY)))
                .isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void densitiesAreThoseOfEnumeration() {
        assertDensity("progression:3", mean(rows -> rows.containsAll(Set.of(0, 1, 2))));
        assertDensity(
                "gathering:5,1",
                mean(rows ->
                        rows.contains(0) && rows.stream().filter(row -> row < 5).count() == 3));
        for (int m : new int[] {0, 1, 2, 3}) {
            assertDensity("multiplicity:" + m, mean(rows -> common(rows, rows, 1, 11) == m) / 11);
            assertDensity("shared:" + m, mean(rows -> common(rows, Set.of(0, 1, 5, 7), 0, 11) == m) / 5);
        }
        assertThat(Counting.unitDistances(12)).isEqualTo(2);
    }

    /** A chi-square over every first block of the class, with a false alarm under 1e-4. */
    @ParameterizedTest
    @ValueSource(strings = {"progression:2", "multiplicity:1", "multiplicity:3", "shared:2", "gathering:6,1"})
    void aClassDrawsAllItsKeysAlike(String name) {
        KeyClass weak = KeySources.keyClass(name);
        Key key = new Key(TINY);
        Rng rng = new Rng(1, 1);
        Map<Set<Integer>, Integer> counts = new HashMap<>();
        int draws = 30_000;
        for (int draw = 0; draw < draws; draw++) {
            weak.plant(rng, key);
            assertThat(weak.isPlantedIn(key)).isTrue();
            counts.merge(Arrays.stream(key.support(0)).boxed().collect(Collectors.toSet()), 1, Integer::sum);
        }
        long members = blocks(11, 4).stream()
                .filter(rows -> {
                    key.set(new int[][] {
                        rows.stream().mapToInt(row -> row).toArray(),
                        key.support(1).clone(),
                        key.support(2).clone()
                    });
                    return weak instanceof SharedKeys || weak.isPlantedIn(key);
                })
                .count();
        assertThat(counts).hasSize((int) members);
        double each = (double) draws / members;
        assertThat(counts.values().stream()
                        .mapToDouble(count -> (count - each) * (count - each) / each)
                        .sum())
                .isLessThan(members + 6 * Math.sqrt(2.0 * members));
    }

    @Test
    void plantedErrorsLieAlongTheWeakDistanceOfAScrambledKey() {
        CodeChoice code = CodeChoice.of("", new Code(1000, 3000, 15, 9));
        KeySource keys = KeyChoice.of(code, new MultiplicityKeys(9), null).source(code, true);
        Key key = new Key(code);
        Rng rng = new Rng(2, 0);
        int[] errors = new int[9];
        Overlaps overlaps = new Overlaps(code);
        Set<Integer> blocks = new HashSet<>();
        for (int draw = 0; draw < 50; draw++) {
            keys.draw(rng, key);
            ErrorChoice.parse("run:8").source(code, new double[0]).draw(rng, key, errors);
            overlaps.set(key);
            int block = errors[0] / 1000;
            blocks.add(block);
            assertThat(IntStream.range(0, 64)
                            .filter(i ->
                                    overlaps.count(block, block, Math.floorMod(errors[i / 8] - errors[i % 8], 1000))
                                            == 9)
                            .count())
                    .isGreaterThanOrEqualTo(14);
        }
        assertThat(blocks).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"31,2,9", "30,3,8", "101,4,7"})
    void overlapsFollowAMovingKeyAndFiltersAreAsDefined(int r, int n0, int v) {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, v, 1));
        Key key = new Key(code);
        Rng rng = new Rng(r, 0);
        KeySource.UNIFORM.draw(rng, key);
        Overlaps overlaps = new Overlaps(code);
        overlaps.set(key);
        for (int move = 0; move < 100; move++) {
            int block = rng.nextInt(n0);
            int row = rng.nextInt(r);
            if (!key.has(block, row)) {
                overlaps.change(key, block, key.support(block)[move % v], false);
                key.move(block, move % v, row);
                overlaps.change(key, block, row, true);
            }
            List<Set<Integer>> rows = Arrays.stream(key.copy())
                    .map(support -> Arrays.stream(support).boxed().collect(Collectors.toSet()))
                    .toList();
            IntUnaryOperator mu = z -> IntStream.range(0, n0)
                    .map(a -> -IntStream.range(0, n0 * r)
                            .filter(column -> column != a * r)
                            .map(column -> -common(rows.get(a), rows.get(column / r), column % r, r))
                            .sorted()
                            .limit(z)
                            .sum())
                    .max()
                    .orElseThrow();
            assertThat(new OverlapFilter(2).excess(overlaps, v)).isEqualTo(mu.applyAsInt(1) - 1);
            assertThat(new LedaFilter(4).excess(overlaps, v))
                    .isEqualTo(Math.max(0, mu.applyAsInt(4) + mu.applyAsInt(3) - v + 1));
        }
    }

    /** Hast's shares are of 1e4 keys. LEDAcrypt's are of 1000, so they are allowed 3 points. */
    @ParameterizedTest
    @CsvSource({
        "587,2,15,overlap:3,0.0045,0.002",
        "587,2,15,overlap:4,0.7161,0.02",
        "587,2,15,overlap:5,0.9845,0.006",
        "23371,2,71,leda:10,0.853,0.03",
        "13397,4,83,leda:8,0.937,0.03",
        "28277,2,69,leda:11,0.682,0.03"
    })
    void filtersKeepThePublishedShares(int r, int n0, int v, String filter, double share, double allowed) {
        assertThat(KeyChoice.of(CodeChoice.of("", new Code(r, n0 * r, v, 1)), null, KeySources.filter(filter))
                        .kept())
                .isCloseTo(share, within(allowed));
    }
}
