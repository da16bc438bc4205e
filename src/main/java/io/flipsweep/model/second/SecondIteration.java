package io.flipsweep.model.second;

import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.Cell;

/** One estimator's account of the second iteration. An instance keeps buffers, and belongs to one thread. */
public interface SecondIteration {
    /**
     * The laws of (z0, z1) around a cell.
     *
     * @param withoutFalseFlip the law of (ε01 − 1, ε11); unused if ε01 = 0
     * @param withoutMissed the law of (ε01, ε11 − 1); unused if ε11 = 0
     * @param budget the mass that one chain step may prune here
     */
    record Neighbourhood(StateLaw law, StateLaw withoutFalseFlip, StateLaw withoutMissed, double budget) {}

    /** Moves to a cell, and returns the law of its states. */
    StateLaw open(Cell cell, Neighbourhood around);

    /**
     * Computes the costs of a region of the open cell.
     *
     * @param block whether the region is many tiles, so that the costs must be those of its worst states
     * @return false if pruning has left nothing to compute them from
     */
    boolean evaluate(TileStates region, boolean block, Costs costs);
}
