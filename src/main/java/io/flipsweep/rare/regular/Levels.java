package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.math.Extremes;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.second.CellEstimate;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bins that a chain is made to walk over: L, and for a tagged column its second counter too. The marginal estimator
 * says where the failures are and gives the first weights; it decides how fast a chain converges, and not to what.
 *
 * <p>Each L from {@code leastWrong} on has a row of bins, which runs from the counter's typical value toward a wrong
 * decision. States beyond an edge share the edge's bin. The bins take no note of a table's th2: it jumps from state to
 * state, and a chain is trapped where its weight jumps with it.
 *
 * @param starts the first bin of each row, and the number of bins
 * @param typical the counter of each row's first bin
 *
 * @param guess the log of each bin's probability, by the estimator
 * @param target the bins where the estimator puts most of the failures
 * @param expected the estimator's leftover for the class, given the band
 * @param ramp for the least counter of a corrected error, from th1 on: how much of the way to the next L the state has come. It is empty unless a missed error is so rare that a chain would wait long for the next
 */
public record Levels(
        BitClass kind,
        int leastWrong,
        int[] starts,
        int[] typical,
        double[] guess,
        boolean[] target,
        double expected,
        double[] ramp)
        implements Serializable {
    /** The range reaches the states that add this share of the failures. */
    private static final double REACH = 0x1p-14;

    /** With fewer missed errors than this on average, there is a ramp. */
    private static final double RARE_MISS = 0.01;

    /** A count on the ramp is visited this many times less than the states with no error on it. */
    private static final double RAMP_SHARE = 3;

    /** The estimator's figures for one L: the mass of the class's bits by counter, and of their wrong decisions. */
    private record Row(double probability, double[] counters, double failure, int th2) {}

    /**
     * The levels of the four classes; those of class 00 belong to the chain with no tagged column.
     *
     * @param modelLeftover the model's leftover given the band, which says how far below the estimator a table reaches
     */
    public static List<Levels> of(WeightBand band, Thresholds rule, double modelLeftover) {
        FirstIteration first = band.byY().get(band.centre());
        Code code = band.code();
        // The estimator ignores (z0, z1), so it misjudges a table that uses them; each cell's best th2 stands in for
        // one.
        CellEstimate estimate = new CellEstimate(
                code.v(), rule.secondIgnoresState() ? rule : new Thresholds.Held(band.th1(), Thresholds.FREE));
        Pmf falseFlips = first.counters().size(BitClass.FALSE_FLIP, band.th1());
        Pmf missed = first.counters().size(BitClass.MISSED, band.th1());
        List<List<Row>> rows =
                Stream.<List<Row>>generate(ArrayList::new).limit(4).toList();
        double gain = 1;
        for (int wrong = 0; wrong <= falseFlips.to() + missed.to(); wrong++) {
            List<Row> next = rowsAt(wrong, first, falseFlips, missed, estimate);
            IntStream.range(0, 4).forEach(index -> rows.get(index).add(next.get(index)));
            if (!rule.secondIgnoresState()) {
                gain = Math.min(
                        1,
                        modelLeftover
                                / rows.stream().mapToDouble(Levels::failure).sum());
            }
            double least = gain
                    * rows.stream()
                            .mapToDouble(Levels::failure)
                            .filter(sum -> sum > 0)
                            .min()
                            .orElse(0);
            if (wrong > falseFlips.mean() + missed.mean() && next.get(0).probability() * code.n() < least * REACH) {
                break;
            }
        }
        double scale = gain;
        return BitClass.ALL.stream()
                .map(kind -> of(kind, rows.get(kind.index()), scale, rule.secondIgnoresState(), ramp(first)))
                .toList();
    }

    /** Each count on the way gets about the same share of a chain's time. */
    private static double[] ramp(FirstIteration first) {
        int t = first.code().t();
        double missed = t * first.share(BitClass.MISSED);
        double[] law = first.counters().laws()[1];
        return missed == 0 || missed > RARE_MISS
                ? new double[0]
                : IntStream.range(first.th1(), law.length)
                        .mapToDouble(
                                counter -> Math.min(0.95, Math.log(RAMP_SHARE * t * law[counter]) / Math.log(missed)))
                        .takeWhile(part -> part > 0)
                        .toArray();
    }

    private static double failure(List<Row> rows) {
        return rows.stream().mapToDouble(Row::failure).sum();
    }

    private static List<Row> rowsAt(
            int wrong, FirstIteration first, Pmf falseFlips, Pmf missed, CellEstimate estimate) {
        Code code = first.code();
        double[] weights = IntStream.rangeClosed(0, wrong)
                .mapToDouble(e01 -> falseFlips.at(e01) * missed.at(wrong - e01))
                .toArray();
        double probability = Arrays.stream(weights).sum();
        double[][] counters = new double[4][code.v() + 1];
        double[] failures = new double[4];
        double th2 = 0;
        for (int e01 = 0; e01 <= wrong; e01++) {
            if (weights[e01] > probability * 1e-6) {
                estimate.of(first, e01, wrong - e01);
                th2 += estimate.th2() * weights[e01] / probability;
                int[] sizes = {code.n() - code.t() - e01, e01, code.t() - wrong + e01, wrong - e01};
                for (BitClass kind : BitClass.ALL) {
                    for (int counter = 0; counter <= code.v(); counter++) {
                        double mass = weights[e01] * sizes[kind.index()] * estimate.counter(kind, counter);
                        counters[kind.index()][counter] += mass;
                        failures[kind.index()] += (counter >= estimate.th2()) != kind.wrong() ? mass : 0;
                    }
                }
            }
        }
        int threshold = (int) Math.round(th2);
        return IntStream.range(0, 4)
                .mapToObj(index -> new Row(probability, counters[index], failures[index], threshold))
                .toList();
    }

    /**
     * @param knownTh2 whether a row may end at its th2; a table's is not known, so its rows end where their mass does
     */
    private static Levels of(BitClass kind, List<Row> rows, double scale, boolean knownTh2, double[] ramp) {
        double total = scale * failure(rows);
        int peak = Extremes.greatest(rows.stream().mapToDouble(Row::failure).toArray());
        int least = Extremes.greatest(rows.stream()
                .mapToDouble(row -> Arrays.stream(row.counters()).sum())
                .toArray());
        int lastNeeded = Math.max(
                least,
                IntStream.range(0, rows.size())
                        .filter(l -> rows.get(l).failure() > total * REACH)
                        .max()
                        .orElse(0));
        int most = Math.min(rows.size() - 1, lastNeeded + 1);
        int step = kind.wrong() ? -1 : 1;
        int[] starts = new int[most - least + 2];
        int[] typical = new int[most - least + 1];
        List<Double> guess = new ArrayList<>();
        List<Boolean> target = new ArrayList<>();
        for (int wrong = least; wrong <= most; wrong++) {
            Row row = rows.get(wrong);
            int counter = Extremes.greatest(row.counters());
            typical[wrong - least] = counter;
            int end = kind.wrong() ? row.th2() - 1 : row.th2();
            int last = knownTh2 ? end : kind.wrong() ? 0 : row.counters().length - 1;
            boolean more = true;
            while (more) {
                double mass = kind == BitClass.UNTOUCHED ? row.probability() : row.counters()[counter];
                more = kind != BitClass.UNTOUCHED
                        && (last - counter) * step > 0
                        && row.counters()[counter + step] > total * REACH;
                guess.add(Math.log(Math.max(mass, 1e-290)));
                target.add(Math.abs(wrong - Math.max(least, peak)) <= 1 && (!more || (end - counter) * step <= 1));
                counter += step;
            }
            starts[wrong - least + 1] = guess.size();
        }
        boolean[] marks = new boolean[target.size()];
        IntStream.range(0, marks.length).forEach(bin -> marks[bin] = target.get(bin));
        return new Levels(
                kind,
                least,
                starts,
                typical,
                guess.stream().mapToDouble(Double::doubleValue).toArray(),
                marks,
                total,
                ramp);
    }

    /** The bins as places, with a log weight for each. */
    Terrain terrain(double[] weights) {
        int[] above = above();
        return new Terrain() {
            @Override
            public boolean readsSeconds() {
                return false;
            }

            @Override
            public double place(HeldColumns held) {
                int gap = ramp.length == 0 ? 0 : held.leastGap();
                return bin(held.wrongBits(), held.taggedCounter) + (gap < ramp.length ? ramp[gap] : 0);
            }

            @Override
            public double logWeight(double place) {
                int bin = (int) place;
                return weights[bin] + (place - bin) * (weights[above[bin]] - weights[bin]);
            }
        };
    }

    /** For each bin, that of the same counter at the next L. A place on the ramp lies between the two. */
    int[] above() {
        int[] above = new int[size()];
        for (int row = 0; row < typical.length; row++) {
            for (int bin = starts[row]; bin < starts[row + 1]; bin++) {
                above[bin] = bin(leastWrong + row + 1, typical[row] + (kind.wrong() ? -1 : 1) * (bin - starts[row]));
            }
        }
        return above;
    }

    int size() {
        return guess.length;
    }

    int bin(int wrongBits, int counter) {
        int row = Math.max(0, Math.min(typical.length - 1, wrongBits - leastWrong));
        int steps = kind.wrong() ? typical[row] - counter : counter - typical[row];
        return Math.min(starts[row] + Math.max(0, steps), starts[row + 1] - 1);
    }

    /** The log of the ratio between the likeliest bin and the rarest. */
    double depth() {
        return Arrays.stream(guess).max().orElseThrow()
                - Arrays.stream(guess).min().orElseThrow();
    }
}
