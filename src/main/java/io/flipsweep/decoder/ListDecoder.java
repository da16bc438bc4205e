package io.flipsweep.decoder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.simd.BitKernels;
import java.util.Arrays;

/**
 * Decodes one trial on a matrix of any shape, for policies that work on single bits. It keeps every counter up to date, at
 * v·w updates for each flip. A mask has a byte for each column.
 */
public final class ListDecoder extends SingleDecoder implements AnyMatrix {
    private final int[][] columns;
    private final int[][] rows;
    private final int[] counters;
    private final int[] weightIndices;
    private final boolean[] syndrome;
    private final boolean[] firstSyndrome;

    /** The wrong bits that the syndrome and the counters belong to. */
    private final byte[] counted;

    /** A decoder of the code's own matrix, or with no matrix yet if it has none. */
    public ListDecoder(CodeChoice code, BitKernels kernels) {
        super(kernels, code, roundUp(code.n(), Long.BYTES), MatrixDecoder.distinctWeights(code));
        columns = new int[code.n()][];
        rows = new int[code.r()][];
        counters = new int[code.n()];
        weightIndices = new int[code.n()];
        syndrome = new boolean[code.r()];
        firstSyndrome = new boolean[code.r()];
        counted = newMask();
        Matrix matrix = code.matrix();
        if (matrix != null) {
            Arrays.setAll(
                    columns,
                    column -> matrix.circulant()
                            ? Arrays.stream(matrix.supports()[column / code.r()])
                                    .map(row -> (row + column) % code.r())
                                    .toArray()
                            : matrix.supports()[column]);
            connect();
        }
    }

    @Override
    public void setMatrix(int[] checks) {
        int v = checks.length / columns.length;
        Arrays.setAll(columns, column -> Arrays.copyOfRange(checks, column * v, column * v + v));
        connect();
    }

    private void connect() {
        int[] filled = new int[rows.length];
        Arrays.stream(columns).flatMapToInt(Arrays::stream).forEach(row -> filled[row]++);
        Arrays.setAll(rows, row -> new int[filled[row]]);
        for (int column = 0; column < columns.length; column++) {
            weightIndices[column] = Arrays.binarySearch(columnWeights(), columns[column].length);
            for (int row : columns[column]) {
                rows[row][--filled[row]] = column;
            }
        }
        Arrays.fill(counters, 0);
        Arrays.fill(syndrome, false);
        Arrays.fill(counted, (byte) 0);
    }

    @Override
    void start() {
        Arrays.fill(wrong, (byte) 0);
        for (int k = 0; k < errorCounts[0]; k++) {
            wrong[errors[0][k]] = 1;
        }
        computeSyndrome();
        System.arraycopy(syndrome, 0, firstSyndrome, 0, syndrome.length);
        y[0] = z0[0] + z1[0];
    }

    @Override
    void computeSyndrome() {
        for (int column = 0; column < columns.length; column++) {
            if (wrong[column] != counted[column]) {
                counted[column] = wrong[column];
                for (int row : columns[column]) {
                    toggle(row);
                }
            }
        }
        z0[0] = 0;
        z1[0] = 0;
        for (int row = 0; row < syndrome.length; row++) {
            (firstSyndrome[row] ? z1 : z0)[0] += syndrome[row] ? 1 : 0;
        }
    }

    private void toggle(int row) {
        syndrome[row] = !syndrome[row];
        int change = syndrome[row] ? 1 : -1;
        for (int column : rows[row]) {
            counters[column] += change;
        }
    }

    @Override
    void compare(int[][] thresholds, byte[] mask) {
        for (int column = 0; column < columns.length; column++) {
            mask[column] = (byte) (counters[column] >= thresholds[weightIndices[column]][0] ? 1 : 0);
        }
    }

    @Override
    int list(byte[] mask, int[] positions) {
        int count = 0;
        for (int column = 0; column < columns.length; column++) {
            if (mask[column] != 0) {
                positions[count++] = column;
            }
        }
        return count;
    }

    @Override
    int bitOf(int position) {
        return Byte.SIZE * position;
    }

    @Override
    public void countWrong() {
        wrongBits[0] = 0;
        for (byte bit : wrong) {
            wrongBits[0] += bit;
        }
    }

    @Override
    public int counter(int position) {
        return counters[position];
    }

    @Override
    public boolean isUnsatisfied(int row) {
        return syndrome[row];
    }

    @Override
    public int[] column(int column) {
        return columns[column].clone();
    }

    @Override
    public Overlaps overlaps() {
        throw new IllegalStateException("only a circulant key has overlaps");
    }
}
