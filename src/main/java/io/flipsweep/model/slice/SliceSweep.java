package io.flipsweep.model.slice;

import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.SecondIteration;
import io.flipsweep.simd.DoubleKernels;
import java.util.ArrayList;
import java.util.List;

/**
 * Sweeps slices of the grid.
 *
 * <p>Each step of the chain is aimed at the cell that it reaches, so the law of (ε01, 0) is one step from that of (ε01
 * − 1, 0), the trunk, and the law of (ε01, ε11) is one step from that of (ε01, ε11 − 1), a branch.
 */
public final class SliceSweep {
    /** No step may prune more than this share of its law, however light its cell. */
    private static final double MOST_PRUNED = 0.01;

    private final Plan.Pruning pruning;
    private final ChainStep step;
    private final SecondIteration second;
    private final List<StateLaw> branch = new ArrayList<>();
    private StateLaw spare = new StateLaw();

    public SliceSweep(Plan.Pruning pruning, DoubleKernels kernels) {
        this.pruning = pruning;
        step = new ChainStep(kernels, pruning.spec().code().v());
        second = pruning.spec()
                .estimator()
                .create(pruning.spec().code().v(), pruning.spec().method().exact(), kernels);
    }

    public SliceResult run(Plan.Slice slice) {
        return run(slice, 0, false);
    }

    /** Sweeps one of a task's slices, which must be asked for in order. It goes on from the laws of the one before. */
    public SliceResult run(Plan.Task task, int index) {
        return run(
                task.slices().get(index),
                task.continues(index) ? task.slices().get(index - 1).falseTo() + 1 : 0,
                task.continues(index + 1));
    }

    private SliceResult run(Plan.Slice slice, int firstBranch, boolean followed) {
        Bucket bucket = slice.bucket();
        Estimator estimator = pruning.spec().estimator();
        SliceCosts costs = new SliceCosts(pruning, second, slice);
        for (int falseFlips = firstBranch; falseFlips <= slice.falseTo(); falseFlips++) {
            boolean inSlice = falseFlips >= slice.falseFrom();
            boolean explainsNext = estimator.readsLawsOffChain()
                    && falseFlips + 1 >= slice.falseFrom()
                    && (followed || falseFlips < slice.falseTo());
            int last = Math.max(
                    inSlice ? bucket.lastMissed(falseFlips) : 0, explainsNext ? bucket.lastMissed(falseFlips + 1) : 0);
            double[] dependants = bucket.dependants(falseFlips);
            for (int missed = 0; missed <= last; missed++) {
                double weight = inSlice ? bucket.weight(falseFlips, missed) : 0;
                if (weight == 0 && !estimator.usesChain()) {
                    continue;
                }
                Cell cell = new Cell(bucket.first(), falseFlips, missed);
                double budget = Math.min(MOST_PRUNED, pruning.cellBudget() / dependants[missed]);
                SecondIteration.Neighbourhood around = advance(cell, budget, estimator.usesChain());
                if (weight > 0) {
                    costs.add(cell, weight, around);
                }
            }
        }
        return costs.finish();
    }

    /** Steps to a cell. Its law takes the place of the previous branch's, which stays valid until the next call. */
    private SecondIteration.Neighbourhood advance(Cell cell, double budget, boolean chain) {
        int missed = cell.missedErrors;
        while (branch.size() <= missed) {
            branch.add(new StateLaw());
        }
        StateLaw law = spare;
        StateLaw source = branch.get(Math.max(0, missed - 1));
        if (cell.wrongBits() == 0 || !chain) {
            law.start();
        } else {
            BitClass kind = missed == 0 ? BitClass.FALSE_FLIP : BitClass.MISSED;
            step.apply(source, cell.first, kind, cell.lastStepOdds(kind), budget, law);
        }
        spare = branch.set(missed, law);
        return new SecondIteration.Neighbourhood(law, spare, source, budget);
    }
}
