package io.flipsweep.simd;

import java.util.Arrays;

/** {@link DoubleKernels} in plain Java. */
final class ScalarDoubleKernels implements DoubleKernels {
    @Override
    public void multiply(
            double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int depth, double[] c, int cAt, int cRow) {
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column += 4) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int k = 0; k < depth; k++) {
                    double factor = a[aAt + row + k * aStep];
                    int at = bAt + k * bStep + column;
                    s0 += factor * b[at];
                    s1 += factor * b[at + 1];
                    s2 += factor * b[at + 2];
                    s3 += factor * b[at + 3];
                }
                int at = cAt + row * cRow + column;
                c[at] += s0;
                c[at + 1] += s1;
                c[at + 2] += s2;
                c[at + 3] += s3;
            }
        }
    }

    @Override
    public void multiplyPacked(double[] a, int aAt, double[] b, int bAt, int bStep, int depth, double[] c, int cAt) {
        Arrays.fill(c, cAt, cAt + ROWS * COLUMNS, 0);
        multiply(a, aAt, ROWS, b, bAt, bStep, depth, c, cAt, COLUMNS);
    }

    @Override
    public void addWeighted(double[] block, double[] z, int zAt, int zRow, double[] c, int cAt, int cRow) {
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                c[cAt + row * cRow + column] += block[row * COLUMNS + column] * z[zAt + row * zRow + column];
            }
        }
    }

    @Override
    public void product(double[] x, int xAt, int yAt, int length, double scale, double[] out, int outAt) {
        int end = (length + LANES - 1) & -LANES;
        for (int i = 0; i < end; i++) {
            out[outAt + i] = x[xAt + i] * x[yAt + i] * scale;
        }
    }

    @Override
    public void accumulate(double[] x, int xAt, int length, double weight, double[] sum) {
        for (int i = 0; i < ((length + LANES - 1) & -LANES); i++) {
            sum[i] += weight * x[xAt + i];
        }
    }
}
