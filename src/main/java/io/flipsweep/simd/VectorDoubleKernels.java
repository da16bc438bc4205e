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

    /** As in {@link VectorBitKernels}, a sum that is stored as it stands is first cast to the vectors' own class. */
    private static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(SPECIES).getClass();

    @Override
    public void multiply(
            double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int depth, double[] c, int cAt, int cRow) {
        for (int column = 0; column < COLUMNS; column += 2 * WIDTH) {
            multiplyPair(a, aAt, aStep, b, bAt + column, bStep, depth, c, cAt + column, cRow);
        }
    }

    /** The last row and the first come first, so that their index checks cover the two between. */
    private static void multiplyPair(
            double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int depth, double[] c, int cAt, int cRow) {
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
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[i + 3]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
            factor = DoubleVector.broadcast(SPECIES, a[i]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = DoubleVector.broadcast(SPECIES, a[i + 1]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = DoubleVector.broadcast(SPECIES, a[i + 2]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
        }
        int at = cAt;
        DoubleVector.fromArray(SPECIES, c, at).add(left0).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).add(right0).intoArray(c, at + WIDTH);
        at += cRow;
        DoubleVector.fromArray(SPECIES, c, at).add(left1).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).add(right1).intoArray(c, at + WIDTH);
        at += cRow;
        DoubleVector.fromArray(SPECIES, c, at).add(left2).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).add(right2).intoArray(c, at + WIDTH);
        at += cRow;
        DoubleVector.fromArray(SPECIES, c, at).add(left3).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + WIDTH).add(right3).intoArray(c, at + WIDTH);
    }

    @Override
    public void multiplyPacked(double[] a, int aAt, double[] b, int bAt, int bStep, int depth, double[] c, int cAt) {
        for (int column = 0; column < COLUMNS; column += 2 * WIDTH) {
            packedPair(a, aAt, b, bAt + column, bStep, depth, c, cAt + column);
        }
    }

    /** With a constant stride in a, C2 lifts every index check out of the loop. */
    private static void packedPair(
            double[] a, int aAt, double[] b, int bAt, int bStep, int depth, double[] c, int cAt) {
        DoubleVector left0 = DoubleVector.zero(SPECIES);
        DoubleVector left1 = left0;
        DoubleVector left2 = left0;
        DoubleVector left3 = left0;
        DoubleVector right0 = left0;
        DoubleVector right1 = left0;
        DoubleVector right2 = left0;
        DoubleVector right3 = left0;
        for (int i = aAt, j = bAt, end = aAt + ROWS * depth; i < end; i += ROWS, j += bStep) {
            DoubleVector left = DoubleVector.fromArray(SPECIES, b, j);
            DoubleVector right = DoubleVector.fromArray(SPECIES, b, j + WIDTH);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[i]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = DoubleVector.broadcast(SPECIES, a[i + 1]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = DoubleVector.broadcast(SPECIES, a[i + 2]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = DoubleVector.broadcast(SPECIES, a[i + 3]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
        }
        EXACT.cast(left0).intoArray(c, cAt);
        EXACT.cast(right0).intoArray(c, cAt + WIDTH);
        EXACT.cast(left1).intoArray(c, cAt + COLUMNS);
        EXACT.cast(right1).intoArray(c, cAt + COLUMNS + WIDTH);
        EXACT.cast(left2).intoArray(c, cAt + 2 * COLUMNS);
        EXACT.cast(right2).intoArray(c, cAt + 2 * COLUMNS + WIDTH);
        EXACT.cast(left3).intoArray(c, cAt + 3 * COLUMNS);
        EXACT.cast(right3).intoArray(c, cAt + 3 * COLUMNS + WIDTH);
    }

    @Override
    public void addWeighted(double[] block, double[] z, int zAt, int zRow, double[] c, int cAt, int cRow) {
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column != COLUMNS; column += stride) {
                int at = cAt + row * cRow + column;
                DoubleVector.fromArray(SPECIES, block, row * COLUMNS + column)
                        .fma(
                                DoubleVector.fromArray(SPECIES, z, zAt + row * zRow + column),
                                DoubleVector.fromArray(SPECIES, c, at))
                        .intoArray(c, at);
            }
        }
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
