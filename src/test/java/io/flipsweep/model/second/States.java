package io.flipsweep.model.second;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.simd.DoubleKernels;
import io.flipsweep.simd.Kernels;

/** Single cells and states of the model, with nothing pruned. */
public final class States {
    private States() {}

    public static FirstIteration first(Code code, int y, int th1, Estimator estimator) {
        return new Planner(ModelSpec.of(code, estimator)).firstIteration(y, th1);
    }

    /** The law of a cell by the shared-prefix chain. */
    public static StateLaw law(FirstIteration first, int falseFlips, int missed, double budget, DoubleKernels kernels) {
        ChainStep step = new ChainStep(kernels, first.code().v());
        StateLaw law = new StateLaw().start();
        for (int l = 1; l <= falseFlips + missed; l++) {
            BitClass kind = l <= falseFlips ? BitClass.FALSE_FLIP : BitClass.MISSED;
            Cell cell = new Cell(first, Math.min(l, falseFlips), Math.max(0, l - falseFlips));
            StateLaw next = new StateLaw();
            step.apply(law, first, kind, cell.lastStepOdds(kind), budget, next);
            law = next;
        }
        return law;
    }

    public static StateLaw law(FirstIteration first, int falseFlips, int missed) {
        return law(first, falseFlips, missed, 0, Kernels.BEST.doubles());
    }

    static SecondIteration.Neighbourhood around(Cell cell) {
        return new SecondIteration.Neighbourhood(
                law(cell.first, cell.falseFlips, cell.missedErrors),
                law(cell.first, cell.falseFlips - 1, cell.missedErrors),
                law(cell.first, cell.falseFlips, cell.missedErrors - 1),
                0);
    }

    static TileStates state(int z0, int z1) {
        TileStates region = new TileStates().clear();
        region.add(z0, z1, z1, 1, z1);
        return region;
    }

    /** The law of z0, or of z1. */
    public static Pmf marginal(StateLaw law, int side) {
        double[] masses = new double[2 * Math.max(law.lastRow(), law.lastColumn()) + 4];
        for (int z0 = 0; z0 < masses.length; z0++) {
            for (int z1 = 0; z1 < masses.length; z1++) {
                masses[side == 0 ? z0 : z1] += law.at(z0, z1);
            }
        }
        return new Pmf(0, masses);
    }
}
