package io.flipsweep.job.verify;

import io.flipsweep.code.BadInputException;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.rare.regular.WeightBand;
import io.flipsweep.result.DfrByY;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The bands of y that a verification runs, from the model's {@code dfr_by_y}.
 *
 * @param shares each band's share of the model's leftover
 * @param modelLeftover the model's figure for the range that was asked for
 * @param skipped the part of it in bands that are too light to run
 */
record BandChoice(List<WeightBand> bands, List<Double> shares, double modelLeftover, double skipped) {
    private static final double LIGHT = 0x1p-10;

    private record Range(int from, int to, int th1, double leftover) {}

    static BandChoice of(VerifyRequest request, double modelLeftover, List<DfrByY> byY) {
        Planner planner = new Planner(ModelSpec.of(request.model().spec().code(), Estimators.TIGHT));
        Pmf law = planner.syndrome();
        boolean limited = request.yTo() > 0;
        double span = limited ? Double.POSITIVE_INFINITY : 4 * law.deviation();
        List<Range> ranges = new ArrayList<>();
        for (DfrByY bucket : byY) {
            int start = bucket.yFrom();
            int from = start + (Math.max(0, request.yFrom() - start) + 1) / 2 * 2;
            int to = limited ? Math.min(bucket.yTo(), request.yTo() - ((request.yTo() - start) & 1)) : bucket.yTo();
            if (from > to) {
                continue;
            }
            Range range = new Range(
                    from, to, bucket.th1(), law.sum(from, to) * Math.max(0, bucket.leftover() - bucket.dropped()));
            Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
            if (last != null && last.th1() == range.th1() && to - last.from() < span) {
                ranges.set(
                        ranges.size() - 1, new Range(last.from(), to, last.th1(), last.leftover() + range.leftover()));
            } else {
                ranges.add(range);
            }
        }
        if (ranges.isEmpty()) {
            throw new BadInputException("no likely syndrome weight lies in --y " + request.yFrom() + ":" + request.yTo()
                    + Numbers.format("; their mean is %.0f", law.mean()));
        }
        double total = ranges.stream().mapToDouble(Range::leftover).sum();
        Predicate<Range> kept = range -> range.leftover() >= LIGHT * total;
        return new BandChoice(
                ranges.stream()
                        .filter(kept)
                        .map(range -> WeightBand.of(planner, range.from(), range.to(), range.th1()))
                        .toList(),
                ranges.stream()
                        .filter(kept)
                        .map(range -> range.leftover() / total)
                        .toList(),
                limited ? total : modelLeftover,
                ranges.stream()
                        .filter(kept.negate())
                        .mapToDouble(Range::leftover)
                        .sum());
    }
}
