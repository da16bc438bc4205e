package io.flipsweep.model.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.model.second.States;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.model.slice.SliceSweep;
import io.flipsweep.simd.DoubleKernels;
import io.flipsweep.simd.Kernels;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold of the chain whatever the reference values are. */
class ChainTest {
    @Test
    void theTestsRunOnTwoDifferentKernels() {
        assertThat(Kernels.BEST.name()).isEqualTo("vector");
        assertThat(Kernels.BEST.doubles())
                .isNotInstanceOf(Kernels.SCALAR.doubles().getClass());
    }

    @Test
    void factoredRowsEqualFishersLawAtExtremeOdds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            int v = 1 + random.nextInt(trial % 10 == 0 ? 511 : 80);
            int checks = v + random.nextInt(random.nextBoolean() ? 20 : 50_000);
            int z = random.nextInt(checks + 1);
            int m = random.nextInt(v + 1);
            double odds = Math.pow(10, random.nextBoolean() ? random.nextGaussian() : 48 * random.nextDouble() - 24);
            Collisions collisions = new Collisions(Kernels.BEST.doubles(), v);
            collisions.reset(checks, odds, m + trial % (v - m + 1));
            double[] row = new double[Collisions.stride(v)];
            collisions.row(z, m, 1, row, 0);
            Pmf law = Pmf.fisher(checks, z, m, odds);
            for (int c = 0; c <= m; c++) {
                assertThat(row[m - c]).isCloseTo(law.at(c), within(1e-10 * law.at(c) + 1e-200));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-30, 1e-6, 1e-2})
    void aStepPrunesWithinItsBudgetAndAccountsForIt(double budget) {
        FirstIteration first = States.first(Code.of(1495, 23, 30), 450, 15, Estimators.TIGHT);
        StateLaw law = States.law(first, 4, 9, budget, Kernels.BEST.doubles());
        double kept = States.marginal(law, 0).sum(0, Integer.MAX_VALUE);
        assertThat(kept).isLessThanOrEqualTo(1 + 1e-12);
        assertThat(kept + law.pruned).isGreaterThanOrEqualTo(1 - 1e-12);
        assertThat(law.pruned).isLessThanOrEqualTo(13 * budget);
    }

    @Test
    void aBandNeverCutsMoreThanItReports() {
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            int v = 1 + random.nextInt(60);
            int flips = random.nextInt(v + 1);
            int offset = random.nextInt(random.nextBoolean() ? 3 : 500);
            double[] masses = random.doubles(1 + random.nextInt(30))
                    .map(x -> Math.pow(x, 12))
                    .toArray();
            int checks = v + 2 * (offset + masses.length) + random.nextInt(random.nextBoolean() ? 5 : 5000);
            double odds = Math.exp(2 * random.nextGaussian());
            BandedMatrix band = new BandedMatrix(Kernels.BEST.doubles(), v, DoubleKernels.ROWS);
            band.collisions.reset(checks, odds, flips);
            double reported =
                    band.build(masses, masses.length, offset, 1, flips, 1, Math.exp(-3 - 20 * random.nextDouble()));
            double cut = 0;
            for (int line = 0; line < masses.length; line++) {
                Pmf law = Pmf.fisher(checks, 2 * (offset + line) + 1, flips, odds);
                for (int d = 0; d <= flips; d++) {
                    double exact = law.at(flips - d);
                    if (line < band.first || line > band.last || d < band.leastMove || d > band.mostMove) {
                        cut += masses[line] * exact;
                    } else {
                        assertThat(band.terms[band.index(line, line + d)])
                                .isCloseTo(exact, within(1e-10 * exact + 1e-200));
                    }
                }
            }
            assertThat(cut).isLessThanOrEqualTo(reported * (1 + 1e-9));
        }
    }

    private static double[] sweep(Plan plan, Plan.Slice slice, Kernels kernels) {
        return new SliceSweep(plan.pruning(), kernels.doubles())
                .run(slice)
                .totals()
                .costs();
    }

    private static void assertSameCosts(double[] actual, double[] expected) {
        assertThat(expected[CostRow.PROBABILITY]).isPositive();
        for (int i = CostRow.PROBABILITY; i < expected.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], within(1e-10 * expected[i]));
        }
    }

    @ParameterizedTest
    @CsvSource({"600,7,10,TIGHT", "700,10,9,PAPER", "2500,35,20,TIGHT"})
    void kernelsAndSlicesDoNotChangeTheCosts(int r, int v, int t, String name) {
        Estimator estimator = Estimators.named(name);
        Plan plan = new Planner(ModelSpec.of(Code.of(r, v, t), estimator)).first();
        Bucket bucket = Collections.max(plan.buckets(), Comparator.comparingDouble(Bucket::probability));
        double[] whole = sweep(plan, new Plan.Slice(bucket, 0, 2), Kernels.BEST);
        assertSameCosts(sweep(plan, new Plan.Slice(bucket, 0, 2), Kernels.SCALAR), whole);
        double[] pieces = new double[whole.length];
        IntStream.rangeClosed(0, 2)
                .forEach(e01 -> CostRow.add(pieces, sweep(plan, new Plan.Slice(bucket, e01, e01), Kernels.BEST)));
        assertSameCosts(pieces, whole);
    }

    @Test
    void tilesClearAllButTheTopBits() {
        for (int bits = 1; bits <= 8; bits++) {
            Tiling tiling = new Tiling(bits);
            for (int z = 0; z < 5000; z++) {
                int unit = Math.max(1, Integer.highestOneBit(z) >> (bits - 1));
                assertThat(tiling.corner(tiling.index(z))).isEqualTo(z / unit * unit);
                assertThat(tiling.corner(tiling.index(z) + 1)).isEqualTo(z / unit * unit + unit);
            }
        }
    }

    @Test
    void aStateOutsideTheTableTakesANearestTile() {
        Random random = new Random(2);
        Tiling tiling = new Tiling(4);
        List<ThresholdTable.Second> tiles = IntStream.range(0, 12)
                .mapToObj(i -> new ThresholdTable.Second(
                        0, tiling.corner(3 * i + 5), tiling.corner(random.nextInt(40)), i & 1, i + 1))
                .toList();
        ThresholdTable table = new ThresholdTable(
                tiling, List.of(new ThresholdTable.First(10, 3), new ThresholdTable.First(20, 4)), tiles);
        assertThat(IntStream.of(0, 15, 16, 99).map(table::first)).containsExactly(3, 3, 4, 4);
        for (int trial = 0; trial < 3000; trial++) {
            int z0 = random.nextInt(300);
            int z1 = random.nextInt(300);
            ToIntFunction<ThresholdTable.Second> distance =
                    tile -> Math.abs(tile.z0() - tiling.corner(tiling.index(z0)))
                            + Math.abs(tile.z1() - tiling.corner(tiling.index(z1)));
            int least = tiles.stream()
                    .filter(tile -> tile.parity() == ((z0 + z1) & 1))
                    .mapToInt(distance)
                    .min()
                    .orElseThrow();
            assertThat(distance.applyAsInt(tiles.get(table.second(0, z0, z1) - 1)))
                    .isEqualTo(least);
        }
    }
}
