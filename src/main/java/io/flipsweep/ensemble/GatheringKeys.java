package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/** Wang, Wang and Wang's keys: all but a few of a block's rows lie in a window, which starts at one of them. */
public record GatheringKeys(int window, int outside) implements KeyClass {
    @Override
    public String name() {
        return "gathering:" + window + "," + outside;
    }

    @Override
    public void plant(Rng rng, Key key) {
        key.clear();
        key.add(0, 0);
        key.fill(0, key.v() - outside, 1, window, rng);
        key.fill(0, key.v(), window, key.r(), rng);
        key.fill(rng);
    }

    @Override
    public boolean isPlantedIn(Key key) {
        return key.has(0, 0) && key.rowsUnder(0, window) == key.v() - outside;
    }

    @Override
    public double logDensity(CodeChoice code) {
        int r = code.r();
        return Math.log((double) code.n() * Counting.unitDistances(r))
                + Counting.logChoose(window - 1, code.v() - outside - 1)
                + Counting.logChoose(r - window, outside)
                - Counting.logChoose(r, code.v());
    }
}
