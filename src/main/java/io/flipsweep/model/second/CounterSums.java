package io.flipsweep.model.second;

import java.util.Arrays;

/**
 * The failure rate given that the counters add up. Let Ω be the pair of counter sums, one for each side, over the right
 * bits, and Θ that over the wrong bits. The terms kept have Ω + Θ = (w·z0, w·z1), Θ_s ≥ z0 and Θ_u ≥ z1, and the rate
 * is the share of them in which some decision is wrong.
 *
 * <p>Θ has few factors and is convolved directly. Ω has thousands, so it is summed as a Fourier series, on a grid wide
 * enough that no mass wraps around; its transform is a power, and is negligible away from the origin. The part with a
 * wrong decision is carried as a number of its own throughout, never as a difference.
 */
final class CounterSums {
    private static final double NEGLIGIBLE = 1e-13;

    private final double[][][] laws;
    private final int[] sizes;
    private final int v;
    private final int[] least;
    private final int[] totals;

    /** Indexed by th2, then by Θ − (z0, z1): the mass with a wrong decision. Entry 0 is all the mass. */
    private final double[][][] wrongSums;

    /** @param laws for each class, the law of a bit's counts on the two sides */
    CounterSums(double[][][] laws, int[] sizes, int w, int z0, int z1) {
        this.laws = laws;
        this.sizes = sizes;
        v = laws[0].length - 1;
        least = new int[] {z0, z1};
        totals = new int[] {w * z0, w * z1};
        wrongSums = new double[v + 1][][];
        Arrays.setAll(wrongSums, this::convolveWrong);
    }

    private double[][] convolveWrong(int th2) {
        int left = sizes[1] + sizes[3];
        int most = v * left;
        double[][] clean = new double[most + 1][most + 1];
        double[][] flagged = new double[most + 1][most + 1];
        (th2 == 0 ? flagged : clean)[0][0] = 1;
        for (int done = 0; done < sizes[1] + sizes[3]; done++) {
            double[][] law = laws[done < sizes[1] ? 1 : 3];
            left--;
            // In place, from the top down. A sum that can no longer reach z0 + z1 is not followed.
            for (int s = v * done; s >= 0; s--) {
                for (int u = v * done - s; u >= 0; u--) {
                    double good = clean[s][u];
                    double bad = flagged[s][u];
                    clean[s][u] = 0;
                    flagged[s][u] = 0;
                    int need = Math.max(0, least[0] - s) + Math.max(0, least[1] - u) - v * left;
                    for (int a = 0; a <= v && good + bad > 0; a++) {
                        for (int b = Math.max(0, need - a); a + b <= v; b++) {
                            clean[s + a][u + b] += a + b >= th2 ? good * law[a][b] : 0;
                            flagged[s + a][u + b] += (a + b >= th2 ? bad : good + bad) * law[a][b];
                        }
                    }
                }
            }
        }
        int slack = Math.max(0, most - least[0] - least[1] + 1);
        double[][] kept = new double[slack][];
        Arrays.setAll(kept, s -> Arrays.copyOfRange(flagged[least[0] + s], least[1], least[1] + slack - s));
        return kept;
    }

    /** Overwrites failure[1..v], unless no term is kept. */
    void condition(double[] failure) {
        int rows = period(0);
        int columns = period(1);
        double[] roots = roots(columns);
        double[] rowRoots = roots(rows);
        double[] sums = new double[v + 1];
        double[][] pairs = new double[2][2 * v + 4];
        double[] product = new double[4];
        for (int row = 0; 2 * row <= rows; row++) {
            double twice = row == 0 || 2 * row == rows ? 1 : 2;
            double[][][] right = {byDegree(laws[0], rowRoots, row), byDegree(laws[2], rowRoots, row)};
            double[][] wrong = new double[v + 1][];
            for (int column = 0; column < columns; column++) {
                tails(right[0], roots, column, pairs[0]);
                tails(right[1], roots, column, pairs[1]);
                if (logSize(pairs[0], sizes[0]) + logSize(pairs[1], sizes[2]) < Math.log(NEGLIGIBLE)) {
                    continue;
                }
                double turn = -2
                        * Math.PI
                        * ((double) row * (totals[0] - least[0]) / rows
                                + (double) column * (totals[1] - least[1]) / columns);
                double cos = twice * Math.cos(turn);
                double sin = twice * Math.sin(turn);
                double allRe = 0;
                double allIm = 0;
                for (int th2 = 0; th2 <= v; th2++) {
                    if (wrong[th2] == null) {
                        wrong[th2] = alongRows(wrongSums[th2], rowRoots, row);
                    }
                    double re = 0;
                    double im = 0;
                    for (int u = wrong[th2].length / 2 - 1; u >= 0; u--) {
                        double next = re * roots[2 * column] - im * roots[2 * column + 1] + wrong[th2][2 * u];
                        im = re * roots[2 * column + 1] + im * roots[2 * column] + wrong[th2][2 * u + 1];
                        re = next;
                    }
                    allRe = th2 == 0 ? re : allRe;
                    allIm = th2 == 0 ? im : allIm;
                    product[0] = cos;
                    product[1] = sin;
                    product[2] = 0;
                    product[3] = 0;
                    timesPower(product, pairs[0], th2, sizes[0]);
                    timesPower(product, pairs[1], th2, sizes[2]);
                    sums[th2] += product[2] * allRe - product[3] * allIm + product[0] * re - product[1] * im;
                }
            }
        }
        double scale =
                Arrays.stream(wrongSums[0]).flatMapToDouble(Arrays::stream).sum() * rows * columns;
        for (int th2 = 1; th2 <= v && sums[0] > 1e-10 * scale; th2++) {
            double rate = sums[th2] / sums[0];
            failure[th2] = rate > 1 - 1e-9 ? 1 : Math.max(0, rate);
        }
    }

    /** A length beyond which the law of one side's Ω has no mass, seen from any value that is asked for. */
    private int period(int side) {
        double mean = 0;
        double variance = 0;
        for (int kind = 0; kind < 4; kind += 2) {
            double first = 0;
            double second = 0;
            for (int s = 0; s <= v; s++) {
                for (int u = 0; s + u <= v; u++) {
                    int count = side == 0 ? s : u;
                    first += count * laws[kind][s][u];
                    second += count * count * laws[kind][s][u];
                }
            }
            mean += sizes[kind] * first;
            variance += sizes[kind] * Math.max(0, second - first * first);
        }
        double distance = Math.abs(totals[side] - least[side] - mean) + wrongSums[0].length;
        return (int) (distance + 8 * Math.sqrt(variance)) + 2 * v;
    }

    private static double[] roots(int period) {
        double[] roots = new double[2 * period];
        for (int k = 0; k < period; k++) {
            roots[2 * k] = Math.cos(2 * Math.PI * k / period);
            roots[2 * k + 1] = Math.sin(2 * Math.PI * k / period);
        }
        return roots;
    }

    /** The terms law[s][u]·x^s at x = root number {@code row}, indexed by s + u and then by u. */
    private double[][] byDegree(double[][] law, double[] roots, int row) {
        double[][] terms = new double[v + 1][2 * v + 2];
        for (int s = 0; s <= v; s++) {
            int root = 2 * (s * row % (roots.length / 2));
            for (int u = 0; s + u <= v; u++) {
                terms[s + u][2 * u] = law[s][u] * roots[root];
                terms[s + u][2 * u + 1] = law[s][u] * roots[root + 1];
            }
        }
        return terms;
    }

    /** Σ_s table[s][u]·x^s for each u, at x = root number {@code row}. */
    private static double[] alongRows(double[][] table, double[] roots, int row) {
        double[] sums = new double[2 * table.length];
        for (int s = 0; s < table.length; s++) {
            int root = 2 * (s * row % (roots.length / 2));
            for (int u = 0; u < table[s].length; u++) {
                sums[2 * u] += table[s][u] * roots[root];
                sums[2 * u + 1] += table[s][u] * roots[root + 1];
            }
        }
        return sums;
    }

    /** For each th2, the transform of the part of one bit's law whose counter is at least th2. */
    private void tails(double[][] terms, double[] roots, int column, double[] out) {
        for (int degree = v; degree >= 0; degree--) {
            double re = 0;
            double im = 0;
            for (int u = degree; u >= 0; u--) {
                double next = re * roots[2 * column] - im * roots[2 * column + 1] + terms[degree][2 * u];
                im = re * roots[2 * column + 1] + im * roots[2 * column] + terms[degree][2 * u + 1];
                re = next;
            }
            out[2 * degree] = out[2 * degree + 2] + re;
            out[2 * degree + 1] = out[2 * degree + 3] + im;
        }
    }

    private static double logSize(double[] tails, int power) {
        return power == 0 ? 0 : power / 2.0 * Math.log(tails[0] * tails[0] + tails[1] * tails[1]);
    }

    /** Multiplies a pair (clean, flagged) of complex numbers by a power of one bit's pair. */
    private static void timesPower(double[] pair, double[] tails, int th2, int power) {
        double badRe = th2 == 0 ? 0 : tails[2 * th2];
        double badIm = th2 == 0 ? 0 : tails[2 * th2 + 1];
        double goodRe = tails[0] - badRe;
        double goodIm = tails[1] - badIm;
        for (int rest = power; rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                double re = pair[2] * (goodRe + badRe) - pair[3] * (goodIm + badIm) + pair[0] * badRe - pair[1] * badIm;
                pair[3] = pair[2] * (goodIm + badIm) + pair[3] * (goodRe + badRe) + pair[0] * badIm + pair[1] * badRe;
                pair[2] = re;
                re = pair[0] * goodRe - pair[1] * goodIm;
                pair[1] = pair[0] * goodIm + pair[1] * goodRe;
                pair[0] = re;
            }
            double re = badRe * (2 * goodRe + badRe) - badIm * (2 * goodIm + badIm);
            badIm = badRe * (2 * goodIm + badIm) + badIm * (2 * goodRe + badRe);
            badRe = re;
            re = goodRe * goodRe - goodIm * goodIm;
            goodIm = 2 * goodRe * goodIm;
            goodRe = re;
        }
    }
}
