package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/** Sendrier and Vasseur's type III: one block and a shift of another have so many rows in common. */
public record SharedKeys(int rows) implements KeyClass {
    @Override
    public String name() {
        return "shared:" + rows;
    }

    @Override
    public void plant(Rng rng, Key key) {
        key.clear();
        key.fill(0, rng);
        // The rows of block 0 are in random order.
        for (int k = 0; k < rows; k++) {
            key.add(1, key.support(0)[k]);
        }
        while (key.size(1) < key.v()) {
            int row = rng.nextInt(key.r());
            if (!key.has(0, row)) {
                key.add(1, row);
            }
        }
        key.fill(rng);
    }

    @Override
    public boolean isPlantedIn(Key key) {
        int count = 0;
        for (int row : key.support(0)) {
            count += key.has(1, row) ? 1 : 0;
        }
        return count == rows;
    }

    @Override
    public double logDensity(CodeChoice code) {
        return Math.log(code.n() * (code.n() / (double) code.r() - 1) / 2)
                + Counting.logHypergeometric(code.r(), code.v(), code.v(), rows);
    }

    @Override
    public boolean hasDistance() {
        return false;
    }
}
