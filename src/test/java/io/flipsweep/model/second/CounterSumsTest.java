package io.flipsweep.model.second;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterSumsTest {
    private static final int V = 3;
    private static final int SIDE = 64;

    @ParameterizedTest
    @CsvSource({"2,2", "1,3", "3,1"})
    void theFourierSumEqualsDirectConvolution(int z0, int z1) {
        Random random = new Random(3);
        int[] sizes = {14, 1, 3, 1};
        int w = 5;
        double[][][] laws = new double[4][V + 1][V + 1];
        for (int kind = 0; kind < 4; kind++) {
            for (int s = 0; s <= V; s++) {
                for (int u = 0; s + u <= V; u++) {
                    laws[kind][s][u] = (0.5 + random.nextDouble()) * Math.pow(kind % 2 == 0 ? 0.4 : 3, s + u);
                }
            }
            double sum =
                    Arrays.stream(laws[kind]).flatMapToDouble(Arrays::stream).sum();
            Arrays.stream(laws[kind]).forEach(row -> Arrays.setAll(row, u -> row[u] / sum));
        }
        double[] failure = new double[V + 1];
        new CounterSums(laws, sizes, w, z0, z1).condition(failure);
        for (int th2 = 1; th2 <= V; th2++) {
            double success = kept(laws, sizes, w, z0, z1, th2) / kept(laws, sizes, w, z0, z1, 0);
            assertThat(failure[th2]).isCloseTo(1 - success, within(2e-9));
        }
        assertThat(failure[V]).isBetween(0.01, 0.99);
    }

    /** The mass that meets the constraints with no wrong decision; for th2 = 0, with any. */
    private static double kept(double[][][] laws, int[] sizes, int w, int z0, int z1, int th2) {
        double[][][] sums = new double[2][SIDE][SIDE];
        sums[0][0][0] = 1;
        sums[1][0][0] = 1;
        for (int kind = 0; kind < 4; kind++) {
            for (int bit = 0; bit < sizes[kind]; bit++) {
                double[][] next = new double[SIDE][SIDE];
                for (int at = 0; at < (SIDE - V) * (SIDE - V); at++) {
                    for (int term = 0; term < (V + 1) * (V + 1); term++) {
                        int s = term / (V + 1);
                        int u = term % (V + 1);
                        if (th2 == 0 || (s + u >= th2) == (kind % 2 == 1)) {
                            next[at / (SIDE - V) + s][at % (SIDE - V) + u] +=
                                    sums[kind % 2][at / (SIDE - V)][at % (SIDE - V)] * laws[kind][s][u];
                        }
                    }
                }
                sums[kind % 2] = next;
            }
        }
        double kept = 0;
        for (int s = z0; s <= w * z0; s++) {
            for (int u = z1; u <= w * z1; u++) {
                kept += sums[1][s][u] * sums[0][w * z0 - s][w * z1 - u];
            }
        }
        return kept;
    }
}
