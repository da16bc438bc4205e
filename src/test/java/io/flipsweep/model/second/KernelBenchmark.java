package io.flipsweep.model.second;

import io.flipsweep.code.Code;
import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.simd.DoubleKernels;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The model's two hot paths in the likeliest cell of bike-1, beside multiply-adds that never leave the registers. */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int ROUNDS = 100_000;
    private static final int SUMS = 8;
    private static final double BUDGET = 1e-6;

    /** A cell, with the laws around it. */
    @State(Scope.Thread)
    public static class Likeliest {
        @Param({"vector", "scalar"})
        public String kernel = "vector";

        Cell cell;
        StateLaw source;
        StateLaw target;
        ChainStep step;
        double[] odds;
        SecondIteration estimator;
        Costs costs;

        @Setup
        public void setUp() {
            DoubleKernels kernels = (kernel.equals("vector") ? Kernels.BEST : Kernels.SCALAR).doubles();
            FirstIteration first = States.first(Code.preset("bike-1"), 4868, 42, Estimators.TIGHT);
            cell = new Cell(first, 14, 46);
            source = States.law(first, 14, 45, BUDGET, kernels);
            target = new StateLaw();
            step = new ChainStep(kernels, 71);
            odds = cell.lastStepOdds(BitClass.MISSED);
            step.apply(source, first, BitClass.MISSED, odds, BUDGET, target);
            estimator = Estimators.TIGHT.create(71, false, kernels);
            estimator.open(
                    cell,
                    new SecondIteration.Neighbourhood(
                            target, States.law(first, 13, 46, BUDGET, kernels), source, BUDGET));
            costs = new Costs(71);
        }
    }

    @Benchmark
    public double chainStep(Likeliest at) {
        at.step.apply(at.source, at.cell.first, BitClass.MISSED, at.odds, BUDGET, at.target);
        return at.target.pruned;
    }

    @Benchmark
    public boolean tile(Likeliest at) {
        TileStates centre = States.state(
                2 * at.target.firstRow + (at.target.rows & -2), 2 * at.target.firstColumn + (at.target.columns & -2));
        return at.estimator.evaluate(centre, false, at.costs);
    }

    @Benchmark
    public double peak() {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector a = factor.add(1);
        DoubleVector b = factor.add(2);
        DoubleVector c = factor.add(3);
        DoubleVector d = factor.add(4);
        DoubleVector e = factor.add(5);
        DoubleVector f = factor.add(6);
        DoubleVector g = factor.add(7);
        DoubleVector h = factor.add(8);
        for (int round = 0; round < ROUNDS; round++) {
            a = factor.fma(factor, a);
            b = factor.fma(factor, b);
            c = factor.fma(factor, c);
            d = factor.fma(factor, d);
            e = factor.fma(factor, e);
            f = factor.fma(factor, f);
            g = factor.fma(factor, g);
            h = factor.fma(factor, h);
        }
        return a.add(b).add(c.add(d)).add(e.add(f).add(g.add(h))).toArray()[0];
    }

    public static void main(String[] args) throws RunnerException {
        Map<String, Double> rates = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            String kernel = Objects.requireNonNullElse(result.getParams().getParam("kernel"), "");
            rates.put(
                    result.getPrimaryResult().getLabel() + kernel,
                    result.getPrimaryResult().getScore());
        }
        Likeliest once = new Likeliest();
        once.setUp();
        double peak = rates.get("peak") * ROUNDS * SUMS * SPECIES.length();
        double step = rates.get("chainStepvector") * once.step.multiplyAdds();
        System.out.println(Numbers.format(
                "peak        %.1f G multiply-adds/s with %d-bit vectors", peak / 1e9, SPECIES.vectorBitSize()));
        System.out.println(Numbers.format(
                "chain step  %.1f G multiply-adds/s, %.0f%% of the peak", step / 1e9, 100 * step / peak));
        for (String name : List.of("chainStep", "tile")) {
            System.out.println(Numbers.format(
                    "%-11s %.1f us, %.1f times the scalar kernel",
                    name, 1e6 / rates.get(name + "vector"), rates.get(name + "vector") / rates.get(name + "scalar")));
        }
    }
}
