package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/** Sendrier and Vasseur's type I: a block has so many rows in arithmetic progression. */
public record ProgressionKeys(int length) implements KeyClass {
    @Override
    public String name() {
        return "progression:" + length;
    }

    @Override
    public void plant(Rng rng, Key key) {
        key.clear();
        for (int row = 0; row < length; row++) {
            key.add(0, row);
        }
        key.fill(rng);
    }

    @Override
    public boolean isPlantedIn(Key key) {
        return key.rowsUnder(0, length) == length;
    }

    @Override
    public double logDensity(CodeChoice code) {
        return Math.log((double) code.n() * Counting.unitDistances(code.r()))
                + Counting.logHypergeometric(code.r(), length, code.v(), length);
    }
}
