package io.flipsweep.model.second;

import io.flipsweep.math.Tails;
import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.first.FirstIteration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Appendix C: the law of one tagged check given (z0, z1), by Bayes. For each side and each (i, j), the other checks get
 * a chain of their own, in which the first i columns of class 01 and the first j of class 11 have v − 1 flips.
 */
final class TaggedChains {
    private record Chain(int side, int parity, double[] sums, StateLaw others) {}

    private final ChainStep step;
    private final List<Chain> chains = new ArrayList<>();
    private final Deque<StateLaw> spare = new ArrayDeque<>();
    private StateLaw own = new StateLaw();

    TaggedChains(ChainStep step) {
        this.step = step;
    }

    /** Runs the cell's chains, every step aimed at the cell itself, and returns the untagged one. */
    StateLaw open(Cell cell, double budget) {
        chains.forEach(chain -> spare.push(chain.others()));
        chains.clear();
        spare.push(own);
        double[][] odds = new double[cell.wrongBits()][];
        Arrays.setAll(
                odds,
                l -> l < cell.falseFlips
                        ? cell.stepOdds(BitClass.FALSE_FLIP, l, 0)
                        : cell.stepOdds(BitClass.MISSED, cell.falseFlips, l - cell.falseFlips));
        double[][][][] sums = new double[2][cell.falseFlips + 1][cell.missedErrors + 1][BitsPerCheck.CHECKS + 1];
        int w = cell.first.code().w();
        cell.forEachTerm((f, i, j, probability) -> BitsPerCheck.addTerm(sums[f & 1][i][j], w, f, i, j, probability));
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i <= cell.falseFlips; i++) {
                for (int j = 0; j <= cell.missedErrors; j++) {
                    if (sums[side][i][j][BitsPerCheck.CHECKS] > 0) {
                        chains.add(new Chain(side, (i + j) & 1, sums[side][i][j], run(cell, odds, side, i, j, budget)));
                    }
                }
            }
        }
        own = run(cell, odds, -1, 0, 0, budget);
        return own;
    }

    private StateLaw run(Cell cell, double[][] odds, int side, int i, int j, double budget) {
        FirstIteration first = cell.first;
        StateLaw law = take().start();
        for (int l = 0; l < odds.length; l++) {
            BitClass kind = l < cell.falseFlips ? BitClass.FALSE_FLIP : BitClass.MISSED;
            boolean inCheck = kind.error() ? l - cell.falseFlips < j : l < i;
            StateLaw next = take();
            step.apply(
                    law,
                    inCheck ? otherChecks(first, kind, side) : first.counterLaw(kind),
                    first.checks(0) - (side == 0 ? 1 : 0),
                    first.checks(1) - (side == 1 ? 1 : 0),
                    odds[l],
                    budget / odds.length,
                    next);
            spare.push(law);
            law = next;
        }
        return law;
    }

    /** The law of a bit's counter over its v − 1 other checks; the tagged one counts 1 on side u. */
    private static double[] otherChecks(FirstIteration first, BitClass kind, int side) {
        int v = first.code().v();
        double[] whole = first.counterLaw(kind);
        double[] law = new double[v];
        for (int u = 0; u < v; u++) {
            law[u] = side == 0 ? (v - u) * whole[u] : (u + 1) * whole[u + 1];
        }
        Tails.normalize(law);
        return law;
    }

    private StateLaw take() {
        return spare.isEmpty() ? new StateLaw() : spare.pop();
    }

    /** Fills the slots given the state, and says whether any term is left. */
    boolean condition(int z0, int z1, BitsPerCheck slots) {
        slots.clear();
        boolean any = false;
        for (Chain chain : chains) {
            double others =
                    chain.others().at(z0 - (1 - chain.side()) * chain.parity(), z1 - chain.side() * chain.parity());
            slots.add(chain.side(), chain.parity(), chain.sums(), others);
            any |= others > 0;
        }
        return any;
    }
}
