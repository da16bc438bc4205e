package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import java.util.Arrays;

/** The masses of the rows, the columns and the blocks of one plane of a law, from which a chain step makes its cuts. */
final class PlaneMasses {
    private static final int CHUNK = 8;

    double[] rows = new double[0];
    double[] columns = new double[0];

    /** The rows that {@link #cutRows} kept. */
    int top;

    int bottom;

    private double[] above = new double[0];
    private double[] below = new double[0];
    private int count;
    private int chunks;

    /** Measures a plane and returns its mass. */
    double measure(StateLaw law, int plane) {
        count = law.rows;
        chunks = (law.columns + CHUNK - 1) / CHUNK;
        if (rows.length < count || columns.length < chunks * CHUNK || above.length < (count + 1) * chunks) {
            rows = new double[2 * count];
            columns = new double[2 * chunks * CHUNK];
            above = new double[2 * (count + 1) * chunks];
            below = new double[above.length];
        }
        Arrays.fill(columns, 0);
        Arrays.fill(above, 0, chunks, 0);
        Arrays.fill(below, count * chunks, (count + 1) * chunks, 0);
        double[] data = law.data;
        for (int row = 0; row < count; row++) {
            int start = law.index(plane, law.firstRow + row, law.firstColumn);
            double sum = 0;
            for (int chunk = 0; chunk < chunks; chunk++) {
                double block = 0;
                for (int i = 0; i < CHUNK; i++) {
                    double mass = data[start + chunk * CHUNK + i];
                    block += mass;
                    columns[chunk * CHUNK + i] += mass;
                }
                sum += block;
                below[row * chunks + chunk] = block;
                above[(row + 1) * chunks + chunk] = above[row * chunks + chunk] + block;
            }
            rows[row] = sum;
        }
        for (int i = count * chunks - 1; i >= 0; i--) {
            below[i] += below[i + chunks];
        }
        return Tails.sum(rows, 0, count - 1);
    }

    /**
     * Finds the rows that hold all but {@code budget} of the mass in the columns left..right.
     *
     * @return an upper bound on the mass of the other rows in those columns
     */
    double cutRows(int left, int right, double budget) {
        int from = left / CHUNK;
        int to = right / CHUNK;
        top = 0;
        int end = count;
        for (int jump = Integer.highestOneBit(count); jump > 0; jump >>= 1) {
            if (top + jump <= count && sum(above, top + jump, from, to) <= budget / 2) {
                top += jump;
            }
            if (end - jump >= 0 && sum(below, end - jump, from, to) <= budget / 2) {
                end -= jump;
            }
        }
        bottom = end - 1;
        return sum(above, top, from, to) + sum(below, end, from, to);
    }

    private double sum(double[] cumulative, int row, int from, int to) {
        return Tails.sum(cumulative, row * chunks + from, row * chunks + to);
    }
}
