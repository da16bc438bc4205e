package io.flipsweep.code;

import io.flipsweep.text.Hashes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A user's parity-check matrix. It may be a secret key, so nothing but its {@link #hash} is ever printed or stored.
 *
 * @param r the number of checks
 * @param supports the checks of each column, in rising order; if circulant, those of the first column of each block
 * @param circulant whether the matrix is a row of r × r circulant blocks, where column j has the checks (h + j) mod r
 */
public record Matrix(int r, int[][] supports, boolean circulant) implements Serializable {
    public int n() {
        return circulant ? r * supports.length : supports.length;
    }

    /** The greatest column weight. */
    public int v() {
        return Arrays.stream(supports).mapToInt(column -> column.length).max().orElse(0);
    }

    public String hash() {
        return Hashes.of(r + " " + circulant + " " + Arrays.deepToString(supports));
    }

    /** The weight of each row. */
    public int[] rowWeights() {
        int[] weights = new int[r];
        for (int[] column : supports) {
            for (int row : column) {
                weights[circulant ? 0 : row]++;
            }
        }
        if (circulant) {
            Arrays.fill(weights, weights[0]);
        }
        return weights;
    }

    /** What keeps the matrix from being (v,w)-regular, if anything. */
    public Optional<String> irregularity() {
        List<Integer> columns = distinct(Arrays.stream(supports).mapToInt(column -> column.length));
        List<Integer> rows = distinct(Arrays.stream(rowWeights()));
        return columns.size() == 1 && rows.size() == 1
                ? Optional.empty()
                : Optional.of("its column weights are " + columns + " and its row weights are " + rows);
    }

    private static List<Integer> distinct(IntStream weights) {
        return weights.distinct().sorted().boxed().toList();
    }

    @Override
    public String toString() {
        return "matrix " + hash();
    }
}
