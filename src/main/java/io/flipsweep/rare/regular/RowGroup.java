package io.flipsweep.rare.regular;

import io.flipsweep.math.Rng;
import java.util.Arrays;

/** Some rows, of which those in the first syndrome are favoured by a tilt. It draws sets of them in proportion to their tilts. */
final class RowGroup {
    /** For each k, the sum over the sets of k rows of the product of their chances. */
    final double[] ways;

    /** The rows outside the first syndrome and in it, their numbers, and the same sum for each of the two. */
    private final int[][] rows;

    private final int[] sizes = new int[2];
    private final double[][] sides;

    RowGroup(int room, int most) {
        rows = new int[2][room];
        ways = new double[most + 1];
        sides = new double[2][most + 1];
    }

    /** Empties the group, and takes its rows out of an index. */
    void clear(int[] index) {
        for (int side = 0; side < 2; side++) {
            while (sizes[side] > 0) {
                index[rows[side][--sizes[side]]] = -1;
            }
        }
    }

    void add(int row, int side) {
        rows[side][sizes[side]++] = row;
    }

    int size(int side) {
        return sizes[side];
    }

    /** Sets the chance of a row outside the first syndrome, and the factor for one in it. */
    void weigh(double chance, double tilt) {
        for (int side = 0; side < 2; side++) {
            sides[side][0] = 1;
            for (int k = 1; k < ways.length; k++) {
                sides[side][k] =
                        sides[side][k - 1] * Math.max(0, sizes[side] - k + 1) / k * chance * (side == 1 ? tilt : 1);
            }
        }
        Arrays.fill(ways, 0);
        for (int outside = 0; outside <= Math.min(sizes[0], ways.length - 1); outside++) {
            for (int inside = 0; inside < ways.length - outside; inside++) {
                ways[outside + inside] += sides[0][outside] * sides[1][inside];
            }
        }
    }

    /** Writes so many rows to an array. There must be a way to. */
    void draw(Rng rng, int count, int[] to, int at) {
        double rest = rng.nextDouble() * ways[count];
        int inside = 0;
        for (int k = 0; k <= count && rest >= 0; k++) {
            double mass = sides[1][k] * sides[0][count - k];
            inside = mass > 0 ? k : inside;
            rest -= mass;
        }
        rng.choose(rows[1], sizes[1], inside);
        rng.choose(rows[0], sizes[0], count - inside);
        System.arraycopy(rows[1], 0, to, at, inside);
        System.arraycopy(rows[0], 0, to, at + inside, count - inside);
    }
}
