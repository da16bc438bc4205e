package io.flipsweep.simd;

/** The multiply-add loops of the model. Arrays are padded by the caller, so no kernel has a partial vector. */
public interface DoubleKernels {
    /** Rows of the block that the matrix kernels produce. */
    int ROWS = 4;

    /** Columns of the block that the matrix kernels produce. */
    int COLUMNS = 16;

    /** Lengths given to the row kernels are rounded up to a multiple of this. */
    int LANES = 8;

    /** c[cAt + row·cRow + column] += Σ_k a[aAt + k·aStep + row] · b[bAt + k·bStep + column], for k under depth. */
    void multiply(
            double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int depth, double[] c, int cAt, int cRow);

    /** c[cAt + row·COLUMNS + column] = Σ_k a[aAt + k·ROWS + row] · b[bAt + k·bStep + column], which is faster. */
    void multiplyPacked(double[] a, int aAt, double[] b, int bAt, int bStep, int depth, double[] c, int cAt);

    /** c[cAt + row·cRow + column] += block[row·COLUMNS + column] · z[zAt + row·zRow + column]. */
    void addWeighted(double[] block, double[] z, int zAt, int zRow, double[] c, int cAt, int cRow);

    /** out[outAt + i] = scale · x[xAt + i] · x[yAt + i], for i under the length rounded up to {@link #LANES}. */
    void product(double[] x, int xAt, int yAt, int length, double scale, double[] out, int outAt);

    /** sum[i] += weight · x[xAt + i], for i under the length rounded up to {@link #LANES}. */
    void accumulate(double[] x, int xAt, int length, double weight, double[] sum);
}
