package io.flipsweep.decoder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decodes 512 trials at once on one matrix of any shape. Each column and each check has a strip with one bit for each
 * trial, so a syndrome is an exclusive or of strips, and the counters are a sum of strips.
 */
public final class MatrixDecoder extends Decoder implements AnyMatrix {

    private static final int STRIP = BitKernels.BYTES;
    private static final int LANES = 8 * STRIP;

    private final int r;
    private final int n;
    private final int columnRoom;
    private final int rowRoom;

    /** The strips of each column's checks and of each check's columns, padded with a strip of zeros. */
    private final int[] checksOfColumns;

    private final int[] columnsOfChecks;
    private final int[] filled;

    /** For each column, the index of its weight among the distinct weights. */
    private final int[] weightIndices;

    private final byte[] syndrome;
    private final byte[] firstSyndrome;
    private final byte[] biases;
    private final LaneCounter counter = new LaneCounter();

    /** A decoder of the code's own matrix, or with no matrix yet if it has none. */
    public MatrixDecoder(CodeChoice code, BitKernels kernels) {
        super(kernels, LANES, (code.n() + 1) * STRIP, distinctWeights(code));
        Matrix matrix = code.matrix();
        r = code.r();
        n = code.n();
        columnRoom = BitKernels.padded(code.v());
        int w = matrix == null
                ? code.regular().w()
                : Arrays.stream(matrix.rowWeights()).max().orElseThrow();
        rowRoom = roundUp(w, BitKernels.GROUP);
        checksOfColumns = new int[Math.multiplyExact(n, columnRoom)];
        columnsOfChecks = new int[Math.multiplyExact(r, rowRoom)];
        Arrays.fill(checksOfColumns, r * STRIP);
        Arrays.fill(columnsOfChecks, n * STRIP);
        filled = new int[r];
        weightIndices = new int[n];
        syndrome = new byte[(r + 1) * STRIP];
        firstSyndrome = new byte[r * STRIP];
        int[] weights = columnWeights();
        biases = new byte[weights.length * BitKernels.PLANES * STRIP];

        for (int column = 0; matrix != null && column < n; column++) {
            int[] support = matrix.supports()[matrix.circulant() ? column / r : column];
            weightIndices[column] = Arrays.binarySearch(weights, support.length);
            for (int k = 0; k < support.length; k++) {
                connect(column, k, matrix.circulant() ? (support[k] + column) % r : support[k]);
            }
        }
    }

    static int[] distinctWeights(CodeChoice code) {
        Matrix matrix = code.matrix();
        return matrix == null
                ? new int[] {code.v()}
                : Arrays.stream(matrix.supports())
                        .mapToInt(column -> column.length)
                        .distinct()
                        .sorted()
                        .toArray();
    }

    private void connect(int column, int k, int row) {
        checksOfColumns[column * columnRoom + k] = row * STRIP;
        columnsOfChecks[row * rowRoom + filled[row]++] = column * STRIP;
    }

    @Override
    public void setMatrix(int[] rows) {
        int v = rows.length / n;
        Arrays.fill(filled, 0);
        for (int column = 0; column < n; column++) {
            for (int k = 0; k < v; k++) {
                connect(column, k, rows[column * v + k]);
            }
        }
    }

    @Override
    void start() {
        Arrays.fill(wrong, (byte) 0);
        for (int lane = 0; lane < LANES; lane++) {
            for (int k = 0; k < errorCounts[lane]; k++) {
                int error = errors[lane][k];
                wrong[error * STRIP + (lane >> 3)] |= (byte) (1 << (lane & 7));
            }
        }
        kernels.parity(wrong, columnsOfChecks, 0, rowRoom, r, STRIP, syndrome, 0);
        System.arraycopy(syndrome, 0, firstSyndrome, 0, firstSyndrome.length);
        counter.count(syndrome, syndrome, r, y);
    }

    @Override
    void computeSyndrome() {
        kernels.parity(wrong, columnsOfChecks, 0, rowRoom, r, STRIP, syndrome, 0);
        counter.count(syndrome, syndrome, r, z0);
        counter.count(syndrome, firstSyndrome, r, z1);
        for (int lane = 0; lane < LANES; lane++) {
            z0[lane] -= z1[lane];
        }
    }

    @Override
    void compare(int[][] limits, byte[] marks) {
        for (int at = 0; at < biases.length; at += Long.BYTES) {
            int[] byLane = limits[at / (BitKernels.PLANES * STRIP)];
            int plane = at / STRIP % BitKernels.PLANES;
            long word = 0;
            for (int bit = 0, lane = 8 * (at % STRIP); bit < Long.SIZE; bit++) {
                word |= (bias(byLane[lane + bit]) >> plane & 1L) << bit;
            }
            Words.set(biases, at, word);
        }
        for (int from = 0, to = 0; from < n; from = to) {
            while (to < n && weightIndices[to] == weightIndices[from]) {
                to++;
            }
            kernels.atLeast(
                    syndrome,
                    checksOfColumns,
                    from * columnRoom,
                    columnRoom,
                    to - from,
                    STRIP,
                    biases,
                    weightIndices[from] * BitKernels.PLANES * STRIP,
                    marks,
                    from * STRIP);
        }
    }

    @Override
    public void countWrong() {
        counter.count(wrong, wrong, n, wrongBits);
    }

    @Override
    public int[] wrongPositions(int lane) {
        return IntStream.range(0, n)
                .filter(column -> (wrong[column * STRIP + (lane >> 3)] >> (lane & 7) & 1) == 1)
                .toArray();
    }

    @Override
    public int[] column(int column) {
        return IntStream.range(0, columnRoom)
                .map(k -> checksOfColumns[column * columnRoom + k] / STRIP)
                .filter(row -> row < r)
                .toArray();
    }
}
