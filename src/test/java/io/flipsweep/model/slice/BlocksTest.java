package io.flipsweep.model.slice;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.simd.Kernels;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sweep that evaluates blocks of tiles at once, against the same sweep tile by tile. */
class BlocksTest {
    /**
     * In the sparse codes the table's th2 lies far below the best fixed one, where a block overstates the right bits
     * most.
     */
    @ParameterizedTest
    @CsvSource({"19000,45,50,TIGHT", "12000,33,30,TIGHT", "6000,19,18,TIGHT", "1000,19,18,TIGHT", "3000,19,18,PAPER"})
    void blocksRaiseTheRateByTwoPerCentAtMost(int r, int v, int t, String name) {
        Estimator estimator = Estimators.named(name);
        ModelSpec spec = ModelSpec.of(Code.of(r, v, t), estimator);
        ModelSpec detailed = new ModelSpec(spec.code(), spec.goal(), spec.method(), spec.accuracy(), true);
        assertThat(spec.coarsens()).isNotEqualTo(detailed.coarsens());
        Plan plan = new Planner(spec).first();
        assertThat(rate(plan, spec) / rate(plan, detailed)).isBetween(0.9999, 1.02);
    }

    /** The failure mass of the plan's tiles, each at its best th2. */
    private static double rate(Plan plan, ModelSpec spec) {
        Plan.Pruning pruning = plan.pruning();
        SliceSweep sweep = new SliceSweep(
                new Plan.Pruning(spec, pruning.cellBudget(), pruning.leastTh2(), pruning.mostTh2()),
                Kernels.BEST.doubles());
        Map<Long, double[]> tiles = new HashMap<>();
        plan.tasks().stream()
                .flatMap(task -> task.slices().stream())
                .flatMap(slice -> sweep.run(slice).tiles().stream())
                .forEach(row ->
                        CostRow.add(tiles.computeIfAbsent(CostRow.tileKey(row), key -> new double[row.length]), row));
        return tiles.values().stream()
                .mapToDouble(row -> CostRow.leastFailure(row, true))
                .sum();
    }
}
