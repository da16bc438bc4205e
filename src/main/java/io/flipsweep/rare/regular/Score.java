package io.flipsweep.rare.regular;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How hard a state is to decode: L, plus a smooth count of the bits that the second iteration leaves wrong. Its root is
 * the place, since that spreads about as widely at every depth. Like any level, it decides how fast a chain converges,
 * and not to what.
 *
 * <p>A threshold that follows the syndrome weight is smoothed, or the score would jump with it and trap the chain. Under
 * tags the count reaches further, to the bits that a few rows shared with the tagged column would leave wrong.
 */
final class Score implements Terrain {
    private static final double UNIT = 1 << 16;

    /** Keeps the places of small scores close together. */
    private static final double OFFSET = 4;

    /** The share of the first syndrome's checks that a typical second one has, roughly. */
    private static final double STAYING = 0.7;

    /** A new false flip is soon undone, so it counts for less than a bit that stays wrong. */
    private static final double PER_NEW_FLIP = 0.3;

    private final Code code;
    private final boolean undoesFalseFlips;
    private final double perWrongBit;
    private final double width;
    private final double reach;

    /** For each whole threshold, the terms of a counter under it and under the next, in two halves. */
    private final long[][] tables;

    /** By the weight of the second syndrome: the smoothed threshold, and the expected new false flips, or NaN. */
    private final double[] thresholds;

    private final double[] falseFlips;
    private DoubleUnaryOperator weights = place -> 0;

    Score(Waterfall decoder, WeightBand band, boolean tags) {
        code = decoder.code();

        int v = code.v();
        perWrongBit = tags ? 0.25 : 0.5;
        width = (tags ? 2 : 1.5) * Math.sqrt(v / 69.0);
        reach = (tags ? 6 : 0) * Math.sqrt(v / 69.0);
        tables = IntStream.rangeClosed(0, v + 1).mapToObj(this::table).toArray(long[][]::new);
        int y = band.from() + 2 * band.centre();
        // A masked decoder's gray bits count as flipped, unless so many are correct that a plain decoder would diverge
        // from them.
        undoesFalseFlips = !decoder.policy().isPlain(1)
                && (code.n() - code.t()) * Pmf.fisher(code.r(), y, v, 1).sum(band.th1(), v) > code.t() / 4.0;
        double[] sums = new double[code.r() + 2];
        for (int weight = 0; weight <= code.r(); weight++) {
            int z1 = Math.min(y, (int) (STAYING * weight));
            sums[weight + 1] = sums[weight] + Math.min(v + 1, decoder.policy().threshold(2, v, y, weight - z1, z1));
        }
        // A threshold that follows the weight gains one for about r/v checks.
        int half = (int) (0.42 * code.r() / v);
        thresholds = new double[code.r() + 1];
        Arrays.setAll(thresholds, weight -> {
            int from = Math.max(0, weight - half);
            int to = Math.min(code.r(), weight + half) + 1;
            return (sums[to] - sums[from]) / (to - from);
        });
        falseFlips = new double[code.r() + 1];
        Arrays.fill(falseFlips, Double.NaN);
    }

    private long[] table(int threshold) {
        return IntStream.range(0, 2 * code.v() + 2)
                .mapToLong(entry -> (term(entry, threshold + 1) << Integer.SIZE) + term(entry, threshold))
                .toArray();
    }

    private long term(int entry, int threshold) {
        double over = entry % (code.v() + 1) - threshold + 0.5;
        return Math.round(UNIT / (1 + Math.exp(((entry > code.v() ? over : -over) - reach) / width)));
    }

    private double falseFlips(int weight) {
        if (Double.isNaN(falseFlips[weight])) {
            double from = thresholds[weight] - reach / 2;
            Pmf law = Pmf.fisher(code.r(), weight, code.v(), 1);
            double part = from - Math.floor(from);
            falseFlips[weight] = (code.n() - code.t())
                    * Math.pow(law.sum((int) from, code.v()), 1 - part)
                    * Math.pow(law.sum((int) from + 1, code.v()), part);
        }
        return falseFlips[weight];
    }

    void weighBy(DoubleUnaryOperator logWeights) {
        weights = logWeights;
    }

    @Override
    public boolean readsSeconds() {
        return true;
    }

    @Override
    public boolean undoesFalseFlips() {
        return undoesFalseFlips;
    }

    @Override
    public double place(HeldColumns held) {
        int weight = held.z0 + held.z1;
        int whole = (int) thresholds[weight];
        long both = requireNonNull(held.seconds).sum(tables[whole]);
        double lower = (double) (both & 0xffffffffL);
        double smooth = (lower + (thresholds[weight] - whole) * ((double) (both >>> Integer.SIZE) - lower)) / UNIT;
        return 4 * Math.sqrt(OFFSET + perWrongBit * held.wrongBits() + smooth + PER_NEW_FLIP * falseFlips(weight));
    }

    @Override
    public double logWeight(double place) {
        return weights.applyAsDouble(place);
    }
}
