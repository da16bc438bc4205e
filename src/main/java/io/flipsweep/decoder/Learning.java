package io.flipsweep.decoder;

import io.flipsweep.code.Code;
import io.flipsweep.model.CostRow;
import io.flipsweep.model.Estimator;
import io.flipsweep.model.ModelSpec;
import io.flipsweep.model.Planner;
import io.flipsweep.model.ThresholdTable;
import io.flipsweep.model.Tiling;
import io.flipsweep.simd.BitKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The paper's data-driven thresholds (Figure 2c), in two stages. The first runs each th1 within 1 of a starting table on
 * the same training trials, and counts the failures of every th2 by y. The second keeps the best th1, and counts them by
 * tile. Each choice pools its neighbours' counts, with weights that fall with the distance, so thin data borrows.
 */
public final class Learning {
    private static final Tiling TILING = new Tiling(6);
    private static final int[] OFFSETS = {0, -1, 1};

    private Learning() {}

    /** The model's th1(y), which the first stage searches around. */
    public static ThresholdTable start(Code code) {
        return withFirsts(
                code.v(),
                new Planner(ModelSpec.of(code, Estimator.TIGHT))
                        .firstThresholds(1e-20).stream()
                                .map(first -> new ThresholdTable.First(first.y(), first.th1()))
                                .toList());
    }

    private static ThresholdTable withFirsts(int v, List<ThresholdTable.First> firsts) {
        return ThresholdTable.orMajority(v, TILING, firsts, List.of());
    }

    /** The failures of each th2, keyed by 3·y + the index of th1's offset. */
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
            count(spec, moved, from, to, kernels, counts, (decoder, lane) -> 3L * decoder.y[lane] + index);
        }
        return counts;
    }

    /** The failures of each th2, keyed by tile. */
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
                (decoder, lane) -> CostRow.tileKey(
                        TILING.index(decoder.z0[lane]),
                        TILING.index(decoder.z1[lane]),
                        (decoder.z0[lane] + decoder.z1[lane]) & 1));
        return counts;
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
        Decoder decoder =
                spec.with(new TablePolicy("training", "training", table), 1).decoder(kernels);
        int[] candidates = candidates(spec.code().v());
        long[][] rows = new long[decoder.lanes][];
        long[] ignored = new long[candidates.length];
        for (long group = from / decoder.lanes; group * decoder.lanes < to; group++) {
            decoder.decode(group);
            boolean any = false;
            for (int lane = 0; lane < rows.length; lane++) {
                long trial = group * decoder.lanes + lane;
                boolean open = decoder.wrongBits[lane] > 0 && trial >= from && trial < to;
                rows[lane] = open
                        ? counts.computeIfAbsent(key.apply(decoder, lane), k -> new long[ignored.length])
                        : ignored;
                any |= open;
            }
            for (int i = 0; i < candidates.length && any; i++) {
                decoder.tryThreshold(candidates[i]);
                for (int lane = 0; lane < rows.length; lane++) {
                    rows[lane][i] += Math.min(1, decoder.wrongBits[lane]);
                }
            }
        }
    }

    /** For each y, the th1 whose best th2 failed least there and at the nearby y that tried the same th1. */
    public static ThresholdTable chooseFirst(int v, ThresholdTable start, Map<Long, long[]> counts) {
        List<ThresholdTable.First> firsts = new ArrayList<>();
        for (ThresholdTable.First first : start.firsts()) {
            double[][] pooled = new double[OFFSETS.length][candidates(v).length];
            counts.forEach((key, row) -> {
                int y = (int) (key / 3);
                if (start.first(y) == first.th1()) {
                    pool(pooled[(int) (key % 3)], row, (y - first.y()) / 2.0 * ((y - first.y()) / 2.0));
                }
            });
            int best = least(
                    Arrays.stream(pooled).mapToDouble(row -> row[least(row)]).toArray());
            firsts.add(new ThresholdTable.First(first.y(), moved(first.th1(), best, v)));
        }
        return withFirsts(v, firsts);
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
            double[] pooled = new double[candidates.length];
            for (int i = 0; i < keys.length; i++) {
                double down = (int) (keys[i] >> 32) - row;
                double across = ((int) keys[i] >> 1) - column;
                if (((keys[i] ^ key) & 1) == 0) {
                    pool(pooled, rows[i], down * down + across * across);
                }
            }
            seconds.add(new ThresholdTable.Second(
                    0, TILING.corner(row), TILING.corner(column), (int) key & 1, candidates[least(pooled)]));
        }
        return ThresholdTable.orMajority(v, TILING, table.firsts(), seconds);
    }

    /** A bell of two steps' width, with a faint long tail that decides where the near counts do not. */
    private static void pool(double[] pooled, long[] counts, double squaredDistance) {
        double weight = (squaredDistance < 200 ? Math.exp(-squaredDistance / 8) : 0)
                + 1e-6 / ((1 + squaredDistance) * (1 + squaredDistance));
        for (int i = 0; i < pooled.length; i++) {
            pooled[i] += weight * counts[i];
        }
    }

    private static int least(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] < values[a] ? b : a)
                .orElseThrow();
    }
}
