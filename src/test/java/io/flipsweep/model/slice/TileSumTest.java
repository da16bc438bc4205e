package io.flipsweep.model.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flipsweep.code.Code;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.plan.Workload;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.simd.Kernels;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileSumTest {
    private static final int V = 70;

    private static List<double[]> rows(long seed) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int z0 = random.nextInt(4); z0 < 20; z0 += 1 + random.nextInt(3)) {
            double[] row = CostRow.create(V, -1, -1, z0, 3 * z0, z0 & 1);
            double mass = Math.pow(2, -900 * random.nextDouble());
            row[CostRow.PROBABILITY] = mass;
            for (int th2 = 1; th2 <= V; th2++) {
                double bits = random.nextInt(20) == 0 ? 0 : Math.exp(8 - random.nextInt(2) * th2 * th2 / 30.0);
                row[CostRow.FAILURE + th2] = mass * -Math.expm1(-bits);
                row[CostRow.leftover(row) + th2] = mass * bits;
            }
            rows.add(row);
        }
        return rows;
    }

    private static List<double[]> throughBytes(RowCodec codec, List<double[]> rows) {
        ByteBuffer bytes =
                ByteBuffer.allocate((rows.size() + 1) * codec.mostBytes()).order(ByteOrder.LITTLE_ENDIAN);
        rows.forEach(row -> codec.write(row, bytes));
        bytes.rewind();
        return rows.stream().map(row -> codec.read(bytes)).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 25})
    void theSumIsTheSameHoweverTasksJoinTheSlices(int spareBits) {
        RowCodec codec = new RowCodec(V, spareBits);
        int slices = 11;
        List<double[][]> sums = new ArrayList<>();
        for (int width = 1; width <= 16; width *= 2) {
            TileSum task = new TileSum(codec);
            TileSum reduction = new TileSum(codec);
            for (int slice = 1; slice <= slices; slice++) {
                task.add(rows(slice));
                reduction.add(slice % width == 0 || slice == slices ? throughBytes(codec, task.drain()) : List.of());
            }
            sums.add(reduction.drain().toArray(double[][]::new));
        }
        assertThat(sums).allSatisfy(sum -> assertThat(sum).isDeepEqualTo(sums.get(0)));

        Map<Long, double[]> plain = new TreeMap<>();
        IntStream.rangeClosed(1, slices)
                .boxed()
                .flatMap(slice -> rows(slice).stream())
                .forEach(row ->
                        CostRow.add(plain.computeIfAbsent(CostRow.tileKey(row), key -> new double[row.length]), row));
        assertThat(Arrays.stream(sums.get(0)).map(CostRow::tileKey)).containsExactlyElementsOf(plain.keySet());
        for (double[] row : sums.get(0)) {
            double[] expected = plain.get(CostRow.tileKey(row));
            for (int at = CostRow.PROBABILITY; at < row.length; at++) {
                assertThat(row[at])
                        .isCloseTo(expected[at], within((spareBits == 0 ? 1e-15 : 2e-8) * expected[at] + 1e-305));
            }
            assertThat(Arrays.copyOfRange(row, CostRow.FAILURE, CostRow.leftover(row)))
                    .satisfies(
                            failures -> assertThat(Arrays.stream(failures).max().orElseThrow())
                                    .isLessThanOrEqualTo(row[CostRow.PROBABILITY]));
        }
    }

    @Test
    void aSliceThatGoesOnFromItsNeighbourHasTheCostsOfOneThatStartsAnew() {
        Plan plan = new Planner(ModelSpec.of(Code.of(1000, 19, 18), Estimators.TIGHT)).first();
        Bucket bucket = Collections.max(plan.buckets(), Comparator.comparingDouble(Bucket::probability));
        Plan.Task task = new Plan.Task(
                List.of(new Plan.Slice(bucket, 0, 1), new Plan.Slice(bucket, 2, 2), new Plan.Slice(bucket, 4, 4)), 0);
        SliceSweep joined = new SliceSweep(plan.pruning(), Kernels.BEST.doubles());
        for (int index = 0; index < task.slices().size(); index++) {
            SliceResult alone = new SliceSweep(plan.pruning(), Kernels.BEST.doubles())
                    .run(task.slices().get(index));
            assertThat(alone.tiles()).isNotEmpty();
            assertThat(joined.run(task, index).tiles()).containsExactlyElementsOf(alone.tiles());
        }
    }

    @Test
    void joinedTasksHoldWholeSubtreesOfEachBucket() {
        Plan plan = new Planner(ModelSpec.of(Code.preset("bike-1"), Estimators.TIGHT)).first();
        List<Plan.Slice> all =
                plan.tasks().stream().flatMap(task -> task.slices().stream()).toList();
        List<Plan.Task> tasks = Workload.joined(plan, 4);
        assertThat(tasks).hasSizeLessThan(plan.tasks().size() / 2);
        assertThat(tasks.stream().flatMap(task -> task.slices().stream())).containsExactlyElementsOf(all);
        for (Plan.Task task : tasks) {
            for (int index = 0; index < task.slices().size(); index++) {
                Plan.Slice slice = task.slices().get(index);
                int place = all.stream()
                        .filter(other -> other.bucket() == slice.bucket())
                        .toList()
                        .indexOf(slice);
                assertThat(task.continues(index)).isEqualTo(place % 4 != 0);
            }
        }
    }
}
