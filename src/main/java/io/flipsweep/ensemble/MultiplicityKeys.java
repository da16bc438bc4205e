package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/**
 * Sendrier and Vasseur's type II: so many pairs of a block's rows lie at one distance. At the distance 1 the block is
 * s = v − pairs runs of ones, and there are (r/s)·C(v − 1, s − 1)·C(r − v − 1, s − 1) such blocks.
 */
public record MultiplicityKeys(int pairs) implements KeyClass {
    @Override
    public String name() {
        return "multiplicity:" + pairs;
    }

    /** The lengths of the runs of ones, and of zeros, are uniform compositions. */
    @Override
    public void plant(Rng rng, Key key) {
        int r = key.r();
        int v = key.v();
        int runs = v - pairs;
        // Block 1 serves to draw the places at which the zeros are cut.
        key.clear();
        key.fill(1, runs - 1, 1, r - v, rng);
        int[] cuts = key.support(1);
        Arrays.sort(cuts, 0, runs - 1);
        int shift = rng.nextInt(r);
        for (int one = 0, used = 0; one < v; one++) {
            used += one > 0 && rng.nextInt(v - one) < runs - 1 - used ? 1 : 0;
            key.add(0, (shift + one + (used == 0 ? 0 : cuts[used - 1])) % r);
        }
        key.clear(1);
        key.fill(rng);
    }

    @Override
    public boolean isPlantedIn(Key key) {
        int count = 0;
        for (int row : key.support(0)) {
            count += key.has(0, row + 1 == key.r() ? 0 : row + 1) ? 1 : 0;
        }
        return count == pairs;
    }

    @Override
    public double logDensity(CodeChoice code) {
        int r = code.r();
        int runs = code.v() - pairs;
        return runs < 1
                ? Double.NEGATIVE_INFINITY
                : Math.log((double) code.n() * Counting.unitDistances(r) / runs)
                        + Counting.logChoose(code.v() - 1, runs - 1)
                        + Counting.logChoose(r - code.v() - 1, runs - 1)
                        - Counting.logChoose(r, code.v());
    }
}
