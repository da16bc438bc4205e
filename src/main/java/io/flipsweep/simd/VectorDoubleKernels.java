package io.flipsweep.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link DoubleKernels} on the Vector API. A block is four rows by two vectors: eight sums in registers hide the
 * latency of a multiply-add, and fit the sixteen registers of AVX2.
 */
final class VectorDoubleKernels implements DoubleKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    /**
     * A stride that is no constant keeps C2 from splitting a short loop into a pre-loop, a main loop and a post-loop.
     */
    private final int stride = WIDTH;

    @Override
    public void multiply(
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bStep,
            int depth,
            double[] c,
            int cAt,
            int cRow,
            boolean add) {
        for (int column = 0; column < COLUMNS; column += 2 * WIDTH) {
            multiplyPair(a, aAt, aRow, aStep, b, bAt + column, bStep, depth, c, cAt + column, cRow, add ? 1 : 0);
        }
    }

    private static void multiplyPair(
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bStep,
            int depth,
            double[] c,
            int cAt,
            int cRow,
            double keep) {
        DoubleVector left0 = DoubleVector.zero(SPECIES);
        DoubleVector left1 = left0;
        DoubleVector left2 = left0;
        DoubleVector left3 = left0;
        DoubleVector right0 = left0;
        DoubleVector right1 = left0;
        DoubleVector right2 = left0;
        DoubleVector right3 = left0;

        for (int i = aAt, j = bAt, end = bAt + depth * bStep; j != end; i += aStep, j += bStep) {
            DoubleVector left = DoubleVector.fromArray(SPECIES, b, j);
            DoubleVector right = DoubleVector.fromArray(SPECIES, b, j + WIDTH);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[i]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = DoubleVector.broadcast(SPECIES, a[i + aRow]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = DoubleVector.broadcast(SPECIES, a[i + 2 * aRow]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = DoubleVector.broadcast(SPECIES, a[i + 3 * aRow]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
        }
        DoubleVector old = DoubleVector.broadcast(SPECIES, keep);
        DoubleVector.fromArray(SPECIES, c, cAt).fma(old, left0).intoArray(c, cAt);
        DoubleVector.fromArray(SPECIES, c, cAt + WIDTH).fma(old, right0).intoArray(c, cAt + WIDTH);
        int at = cAt + cRow;
        DoubleVector.fromArray(SPECIES, c, at).fma(old, left1).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).fma(old, right1).intoArray(c, at + WIDTH);
        at += cRow;
        DoubleVector.fromArray(SPECIES, c, at).fma(old, left2).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).fma(old, right2).intoArray(c, at + WIDTH);
        at += cRow;
        DoubleVector.fromArray(SPECIES, c, at).fma(old, left3).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).fma(old, right3).intoArray(c, at + WIDTH);
    }

    @Override
    public void multiplyWeighted(
            double[] a,
            int aAt,
            double[] b,
            int bAt,
            int step,
            double[] z,
            int zAt,
            int zRow,
            int zStep,
            int depth,
            double[] c,
            int cAt,
            int cRow) {
        for (int column = 0; column < COLUMNS; column += WIDTH) {
            weightedColumn(a, aAt, b, bAt + column, step, z, zAt + column, zRow, zStep, depth, c, cAt + column, cRow);
        }
    }

    private static void weightedColumn(
            double[] a,
            int aAt,
            double[] b,
            int bAt,
            int step,
            double[] z,
            int zAt,
            int zRow,
            int zStep,
            int depth,
            double[] c,
            int cAt,
            int cRow) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int k = 0, at = zAt, end = depth * step; k != end; k += step, at += zStep) {
            DoubleVector shared = DoubleVector.fromArray(SPECIES, b, bAt + k);
            sum0 = shared.mul(a[aAt + k]).fma(DoubleVector.fromArray(SPECIES, z, at), sum0);
            sum1 = shared.mul(a[aAt + k + 1]).fma(DoubleVector.fromArray(SPECIES, z, at + zRow), sum1);
            sum2 = shared.mul(a[aAt + k + 2]).fma(DoubleVector.fromArray(SPECIES, z, at + 2 * zRow), sum2);
            sum3 = shared.mul(a[aAt + k + 3]).fma(DoubleVector.fromArray(SPECIES, z, at + 3 * zRow), sum3);
        }
        DoubleVector.fromArray(SPECIES, c, cAt).add(sum0).intoArray(c, cAt);
        DoubleVector.fromArray(SPECIES, c, cAt + cRow).add(sum1).intoArray(c, cAt + cRow);
        DoubleVector.fromArray(SPECIES, c, cAt + 2 * cRow).add(sum2).intoArray(c, cAt + 2 * cRow);
        DoubleVector.fromArray(SPECIES, c, cAt + 3 * cRow).add(sum3).intoArray(c, cAt + 3 * cRow);
    }

    @Override
    public void product(double[] x, int xAt, int yAt, int length, double scale, double[] out, int outAt) {
        int end = (length + LANES - 1) & -LANES;
        DoubleVector scales = DoubleVector.broadcast(SPECIES, scale);
        for (int i = 0; i != end; i += stride) {
            DoubleVector.fromArray(SPECIES, x, xAt + i)
                    .mul(DoubleVector.fromArray(SPECIES, x, yAt + i))
                    .mul(scales)
                    .intoArray(out, outAt + i);
        }
    }

    @Override
    public void accumulate(double[] x, int xAt, int length, double weight, double[] sum) {
        int end = (length + LANES - 1) & -LANES;
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        for (int i = 0; i != end; i += stride) {
            DoubleVector.fromArray(SPECIES, x, xAt + i)
                    .fma(weights, DoubleVector.fromArray(SPECIES, sum, i))
                    .intoArray(sum, i);
        }
    }
}
