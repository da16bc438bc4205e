package io.flipsweep.model.plan;

import io.flipsweep.math.Pmf;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstCounters;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.first.SyndromeWeight;
import io.flipsweep.threshold.Thresholds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses th1, the buckets, the cells and the depth of a sweep. */
public final class Planner {
    /** The table of th1 reaches at least this far into the tails of y. */
    private static final double TABLE_DEPTH = 1e-20;

    /** A sweep with less work than this is done whole, however badly the decoder does. */
    private static final double CHEAP = 3e10;

    private final ModelSpec spec;
    private final SyndromeWeight weight;
    private final Saturation saturation;
    private final Map<Integer, FirstCounters> counters = new HashMap<>();

    public Planner(ModelSpec spec) {
        this.spec = spec;
        weight = SyndromeWeight.of(spec.code());
        saturation = new Saturation(spec);
    }

    /** The first sweep, as deep as a pilot expects it to need. */
    public Plan first() {
        double budget = 0x1p-10;
        Pilot pilot = new Pilot(spec, buckets(budget, 0, y -> true));
        while (spec.code().t() > 0 && pilot.rate() < 4 * budget && budget > ModelSpec.LEAST_RATE) {
            budget = Math.max(
                    ModelSpec.LEAST_RATE, Math.max(pilot.rate() / 8, Math.min(budget / 256, Math.pow(budget, 1.6))));
            pilot = new Pilot(spec, buckets(budget, 0, y -> true));
        }
        return plan(spec.accuracy().tolerance() * pilot.guess(), pilot.leastTh2(), pilot.mostTh2());
    }

    /** The sweep of an earlier plan, at another depth. */
    public Plan deeper(Plan plan, double budget) {
        return plan(budget, plan.pruning().leastTh2(), plan.pruning().mostTh2());
    }

    /** Some buckets of an earlier plan, named by their first y, with th1 moved by {@code offset}. */
    public Plan shifted(Plan plan, int offset, Set<Integer> starts) {
        List<Bucket> buckets = buckets(plan.budget(), offset, starts::contains);
        return assemble(plan.pruning(), plan.budget(), buckets);
    }

    private Plan plan(double budget, int leastTh2, int mostTh2) {
        List<Bucket> buckets = buckets(budget, 0, y -> true);
        return assemble(new Plan.Pruning(spec, cellBudget(budget, buckets), leastTh2, mostTh2), budget, buckets);
    }

    private static double cellBudget(double budget, List<Bucket> buckets) {
        return budget / (1 + buckets.stream().mapToLong(Bucket::cells).sum());
    }

    private Plan assemble(Plan.Pruning pruning, double budget, List<Bucket> buckets) {
        Pmf law = weight.law();
        List<Plan.FirstThreshold> thresholds = firstThresholds(Math.min(budget / 32, TABLE_DEPTH));
        double dropped = law.sum(1, law.lowCut(budget / 32) - 1) + law.sum(law.highCut(budget / 32) + 1, law.to());
        Workload workload = new Workload(spec, pruning.cellBudget());
        List<Plan.Task> tasks = workload.cut(buckets);
        double work = tasks.stream().mapToDouble(Plan.Task::work).sum();
        return new Plan(pruning, budget, law, thresholds, dropped, buckets, tasks, work);
    }

    /** th1 for every y but those in tails of at most {@code cut}. */
    public List<Plan.FirstThreshold> firstThresholds(double cut) {
        return Arrays.stream(weights(cut)).mapToObj(y -> entry(y, threshold(y))).toList();
    }

    /** The plan's table of th1, with the th1 of the given buckets in their ranges of y. */
    public List<Plan.FirstThreshold> firstThresholds(Plan plan, List<Bucket> buckets) {
        return plan.firstThresholds().stream()
                .map(entry -> buckets.stream()
                        .filter(bucket -> bucket.yFrom() <= entry.y() && entry.y() <= bucket.yTo())
                        .findFirst()
                        .map(bucket -> entry(entry.y(), bucket.first().th1()))
                        .orElse(entry))
                .toList();
    }

    private Plan.FirstThreshold entry(int y, int th1) {
        FirstCounters at = counters(y);
        return new Plan.FirstThreshold(y, th1, at.share(BitClass.FALSE_FLIP, th1), at.share(BitClass.MISSED, th1));
    }

    /** The median of y. */
    public int typicalWeight() {
        return weight.law().lowCut(0.5);
    }

    /** The law of y. */
    public Pmf syndrome() {
        return weight.law();
    }

    /** The first iteration at one syndrome weight. */
    public FirstIteration firstIteration(int y, int th1) {
        return new FirstIteration(counters(y), th1);
    }

    private int[] weights(double cut) {
        Pmf law = weight.law();
        return IntStream.rangeClosed(Math.max(1, law.lowCut(cut)), law.highCut(cut))
                .filter(y -> law.at(y) > 0)
                .toArray();
    }

    private List<Bucket> buckets(double budget, int offset, IntPredicate wanted) {
        int v = spec.code().v();
        double span = spec.accuracy().bucket() > 0
                ? spec.accuracy().bucket()
                : v <= 15 ? 1 : v <= 32 ? 4 : 3 * weight.law().deviation();
        int[] kept = weights(budget / 32);
        List<Bucket> buckets = new ArrayList<>();
        for (int next = 0; next < kept.length; ) {
            int start = kept[next];
            int th1 = threshold(start);
            List<FirstCounters> members = new ArrayList<>();
            do {
                members.add(counters(kept[next++]));
            } while (next < kept.length
                    && kept[next] - start < span
                    && threshold(kept[next]) == th1
                    && spec.thresholds().layer(kept[next]) == spec.thresholds().layer(start)
                    && haveSameClasses(kept[next], start, th1));
            if (wanted.test(start) && th1 + offset >= 1 && th1 + offset <= v) {
                buckets.add(BucketGrid.of(
                        members, th1 + offset, weight.law(), budget / 32 * members.size() / kept.length, saturation));
            }
        }
        buckets = BucketGrid.dropLightCells(buckets, budget / 4);
        Workload workload = new Workload(spec, cellBudget(budget, buckets));
        return buckets.stream().mapToDouble(workload::of).sum() > CHEAP ? saturation.apply(buckets) : buckets;
    }

    /** Near the greatest y no error can be missed, and the chain of such a y cannot stand for one where some can. */
    private boolean haveSameClasses(int y, int other, int th1) {
        return BitClass.ALL.stream()
                .allMatch(kind ->
                        (counters(y).share(kind, th1) > 0) == (counters(other).share(kind, th1) > 0));
    }

    private FirstCounters counters(int y) {
        return counters.computeIfAbsent(
                y,
                key -> FirstCounters.of(
                        spec.code(), weight, key, !spec.estimator().readsLawsOffChain()));
    }

    private int threshold(int y) {
        int given = spec.thresholds().first(y);
        return given == Thresholds.FREE ? counters(y).bestThreshold() : given;
    }
}
