package io.flipsweep.tune;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.Code;
import io.flipsweep.decoder.Decoder;
import io.flipsweep.math.Extremes;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.threshold.ThresholdTable;
import io.flipsweep.threshold.Tiling;
import io.flipsweep.trial.TrialRunner;
import io.flipsweep.trial.TrialSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The paper's data-driven thresholds (Figure 2c), in two stages. The first runs each th1 within 1 of a starting table
 * on the same training trials, and counts the failures of every th2 by y. The second keeps the best th1, and counts
 * them by tile. Each choice pools its neighbours' counts, with weights that fall with the distance, so thin data
 * borrows.
 */
public final class Learning {
    private static final Tiling TILING = new Tiling(6);
    private static final int[] OFFSETS = {0, -1, 1};

    /** A tile's own trials are joined by this many at its neighbours' failure rates. */
    private static final double BORROWED_TRIALS = 20;

    private Learning() {}

    /** The model's th1(y), which the first stage searches around. */
    public static ThresholdTable start(Code code) {
        return withFirsts(
                code.v(),
                new Planner(ModelSpec.of(code, Estimators.TIGHT))
                        .firstThresholds(1e-20).stream()
                                .map(first -> new ThresholdTable.First(first.y(), first.th1()))
                                .toList());
    }

    private static ThresholdTable withFirsts(int v, List<ThresholdTable.First> firsts) {
        return ThresholdTable.orMajority(v, TILING, firsts, List.of());
    }

    /** The failures of each th2, keyed by y, by the index of th1's offset, and by the tile of z0 + z1. */
    public static Map<Long, long[]> countByY(
            TrialSpec spec, ThresholdTable start, long from, long to, BitKernels kernels) {
        Map<Long, long[]> counts = new HashMap<>();
        int v = spec.code().v();
        for (int i = 0; i < OFFSETS.length; i++) {
            int index = i;
            ThresholdTable moved = withFirsts(
                    v,
                    start.firsts().stream()
                            .map(first -> new ThresholdTable.First(first.y(), moved(first.th1(), index, v)))
                            .toList());
            count(
                    spec,
                    moved,
                    from,
                    to,
                    kernels,
                    counts,
                    (decoder, lane) -> (3L * decoder.y(lane) + index) << Integer.SIZE
                            | TILING.index(decoder.z0(lane) + decoder.z1(lane)));
        }
        return counts;
    }

    /** The failures of each th2, and last the trials, keyed by tile. */
    public static Map<Long, long[]> countByTile(
            TrialSpec spec, ThresholdTable table, long from, long to, BitKernels kernels) {
        Map<Long, long[]> counts = new HashMap<>();
        count(
                spec,
                table,
                from,
                to,
                kernels,
                counts,
                (decoder, lane) -> Tiling.tileKey(
                        TILING.index(decoder.z0(lane)),
                        TILING.index(decoder.z1(lane)),
                        (decoder.z0(lane) + decoder.z1(lane)) & 1));
        return counts;
    }

    /** The sum of two tables of counts. */
    public static Map<Long, long[]> merge(Map<Long, long[]> some, Map<Long, long[]> more) {
        Map<Long, long[]> sum = new TreeMap<>(some);
        more.forEach((key, row) -> sum.merge(
                key,
                row,
                (a, b) ->
                        IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray()));
        return sum;
    }

    private static int moved(int th1, int index, int v) {
        return Math.max(1, Math.min(v, th1 + OFFSETS[index]));
    }

    /** The th2 that are tried lie within this of the majority; the others are never the best. */
    private static int[] candidates(int v) {
        int majority = ThresholdTable.majority(v);
        int reach = 2 + (int) (1.2 * Math.sqrt(v));
        return IntStream.rangeClosed(Math.max(1, majority - reach), Math.min(v, majority + reach))
                .boxed()
                .sorted(Comparator.comparing(th2 -> Math.abs(th2 - majority)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static void count(
            TrialSpec spec,
            ThresholdTable table,
            long from,
            long to,
            BitKernels kernels,
            Map<Long, long[]> counts,
            BiFunction<Decoder, Integer, Long> key) {
        TrialRunner runner = TrialRunner.of(spec.with(new TablePolicy("training", "training", table), 1), kernels);
        Decoder decoder = runner.decoder();
        int[][] th2 = new int[1][decoder.lanes()];
        byte[] flips = decoder.newMask();
        int[] candidates = candidates(spec.code().v());
        long[][] rows = new long[decoder.lanes()][];
        long[] ignored = new long[candidates.length + 1];
        for (long group = from / decoder.lanes(); group * decoder.lanes() < to; group++) {
            runner.decode(group);
            boolean any = false;
            for (int lane = 0; lane < rows.length; lane++) {
                long trial = group * decoder.lanes() + lane;
                boolean open = decoder.wrongBits(lane) > 0 && trial >= from && trial < to;
                rows[lane] = open
                        ? counts.computeIfAbsent(key.apply(decoder, lane), k -> new long[ignored.length])
                        : ignored;
                rows[lane][candidates.length]++;
                any |= open;
            }
            for (int i = 0; i < candidates.length && any; i++) {
                Arrays.fill(th2[0], candidates[i]);
                decoder.mark("", th2, flips);
                decoder.flip(flips);
                decoder.countWrong();
                // Flipping back leaves the decoder as the first iteration left it.
                decoder.flip(flips);
                for (int lane = 0; lane < rows.length; lane++) {
                    rows[lane][i] += Math.min(1, decoder.wrongBits(lane));
                }
            }
        }
    }

    /**
     * For each y, the th1 that failed least there and at the nearby y that tried the same ones. Each candidate is
     * judged with its own best th2 for each z0 + z1.
     */
    public static ThresholdTable chooseFirst(int v, ThresholdTable start, Map<Long, long[]> counts) {
        Function<Long, List<Integer>> state = key -> List.of(start.first(yOf(key)), offsetOf(key), key.intValue());
        Map<List<Integer>, double[]> byState = new HashMap<>();
        counts.forEach((key, row) ->
                add(byState.computeIfAbsent(state.apply(key), k -> new double[row.length - 1]), row, 1));
        Map<Integer, long[]> byY = new TreeMap<>();
        counts.forEach((key, row) -> byY.computeIfAbsent(yOf(key), y -> new long[OFFSETS.length])[offsetOf(key)] +=
                row[Extremes.least(requireNonNull(byState.get(state.apply(key))))]);
        List<ThresholdTable.First> firsts = new ArrayList<>();
        for (ThresholdTable.First first : start.firsts()) {
            double[] pooled = new double[OFFSETS.length];
            byY.forEach((y, row) ->
                    add(pooled, row, start.first(y) == first.th1() ? nearness(Math.pow((y - first.y()) / 2.0, 2)) : 0));
            // The starting th1 stands unless another beats it by more than the noise of a count.
            pooled[0] -= 2 * Math.sqrt(pooled[0] + 1);
            firsts.add(new ThresholdTable.First(first.y(), moved(first.th1(), Extremes.least(pooled), v)));
        }
        return withFirsts(v, firsts);
    }

    private static int yOf(long key) {
        return (int) (key >> Integer.SIZE) / 3;
    }

    private static int offsetOf(long key) {
        return (int) (key >> Integer.SIZE) % 3;
    }

    /** For each tile that was seen, the th2 that failed least in it and in the nearby tiles of its parity. */
    public static ThresholdTable chooseSecond(int v, ThresholdTable table, Map<Long, long[]> counts) {
        int[] candidates = candidates(v);
        long[] keys = counts.keySet().stream().mapToLong(Long::longValue).toArray();
        long[][] rows = counts.values().toArray(long[][]::new);
        List<ThresholdTable.Second> seconds = new ArrayList<>();
        for (long key : keys) {
            int row = (int) (key >> 32);
            int column = (int) key >> 1;
            double[] near = new double[candidates.length + 1];
            for (int i = 0; i < keys.length; i++) {
                double down = (int) (keys[i] >> 32) - row;
                double across = ((int) keys[i] >> 1) - column;
                if (((keys[i] ^ key) & 1) == 0) {
                    add(near, rows[i], nearness(down * down + across * across));
                }
            }
            double[] pooled = new double[candidates.length];
            Arrays.setAll(pooled, i -> BORROWED_TRIALS * near[i] / near[candidates.length]);
            add(pooled, requireNonNull(counts.get(key)), 1);
            seconds.add(new ThresholdTable.Second(
                    0, TILING.corner(row), TILING.corner(column), (int) key & 1, candidates[Extremes.least(pooled)]));
        }
        return ThresholdTable.orMajority(v, TILING, table.firsts(), seconds);
    }

    /** A bell of two steps' width, with a faint long tail that decides where the near counts do not. */
    private static double nearness(double squaredDistance) {
        return (squaredDistance < 200 ? Math.exp(-squaredDistance / 8) : 0)
                + 1e-6 / ((1 + squaredDistance) * (1 + squaredDistance));
    }

    private static void add(double[] sums, long[] counts, double weight) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * counts[i];
        }
    }
}
