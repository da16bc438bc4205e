package io.flipsweep.model;

import io.flipsweep.code.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

    /** The first sweep. A pilot on the marginal estimator guesses the DFR, and so how deep the sweep must go. */
    public Plan first() {
        int v = spec.code().v();
        CellEstimate estimate = new CellEstimate(v, spec.rule());
        double budget = 0x1p-10;
        while (true) {
            double[] rates = new double[v + 1];
            for (Bucket bucket : buckets(budget, 0, y -> true)) {
                pilot(bucket, estimate, rates);
            }
            if (spec.code().t() == 0 || rates[0] >= 4 * budget || budget <= ModelSpec.LEAST_RATE) {
                int fixed = IntStream.rangeClosed(1, v)
                        .boxed()
                        .min(Comparator.comparing(th2 -> rates[th2]))
                        .orElseThrow();
                double rate = guess(
                        spec.estimator().usesChain() ? rates[0] : Math.min(1, Math.max(rates[0], rates[fixed] / 4)));
                return plan(spec.tolerance() * rate, fixed, guess(rates[fixed]) / rate);
            }
            budget = Math.max(
                    ModelSpec.LEAST_RATE, Math.max(rates[0] / 8, Math.min(budget / 256, Math.pow(budget, 1.6))));
        }
    }

    /** Adds the failure mass of each fixed th2 to rates[th2], and that of each cell's own th2 to rates[0]. */
    private static void pilot(Bucket bucket, CellEstimate estimate, double[] rates) {
        for (int th2 = 0; th2 < rates.length; th2++) {
            rates[th2] += bucket.saturated();
        }
        // A large grid is sampled: the pilot need only be right to a bit or so.
        int stride = 1 + (int) Math.sqrt((double) bucket.cells() / 60);
        for (int falseFlips = bucket.falseFrom(); falseFlips <= bucket.falseTo(); falseFlips += stride) {
            for (int missed = bucket.missedFrom(); missed <= bucket.lastMissed(falseFlips); missed += stride) {
                double mass =
                        bucket.weight(falseFlips, missed) * (falseFlips > 0 ? stride : 1) * (missed > 0 ? stride : 1);
                if (mass > 0) {
                    estimate.of(bucket.first(), falseFlips, missed);
                    for (int th2 = 0; th2 < rates.length; th2++) {
                        rates[th2] += mass * estimate.failure(th2 == 0 ? estimate.th2() : th2);
                    }
                }
            }
        }
    }

    /** Errs low, since a sweep that is a little too deep costs less than a second one. It cannot change a result's bound. */
    private double guess(double pilot) {
        double rate = Math.min(1, pilot);
        double lower = spec.estimator() == Estimator.TIGHT
                ? Math.pow(rate, spec.code().v() > 32 ? 1 - Numbers.log2(rate) / 1400 : 1.4)
                : rate;
        return Math.max(ModelSpec.LEAST_RATE, lower / 3);
    }

    /** The sweep of an earlier plan, at another depth. */
    public Plan deeper(Plan plan, double budget) {
        return plan(
                budget,
                plan.pruning().fixedTh2(),
                plan.pruning().fixedBudget() / plan.pruning().cellBudget());
    }

    /** Some buckets of an earlier plan, named by their first y, with th1 moved by {@code offset}. */
    public Plan shifted(Plan plan, int offset, Set<Integer> starts) {
        List<Bucket> buckets = buckets(plan.budget(), offset, starts::contains);
        return assemble(plan.pruning(), plan.budget(), buckets);
    }

    private Plan plan(double budget, int fixedTh2, double fixedRatio) {
        List<Bucket> buckets = buckets(budget, 0, y -> true);
        double cellBudget = cellBudget(budget, buckets);
        return assemble(new Plan.Pruning(spec, cellBudget, fixedTh2, cellBudget * fixedRatio), budget, buckets);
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
        double span = spec.bucket() > 0
                ? spec.bucket()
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
                    && spec.rule().layer(kept[next]) == spec.rule().layer(start)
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
                y, key -> FirstCounters.of(spec.code(), weight, key, spec.estimator() != Estimator.TIGHT));
    }

    private int threshold(int y) {
        int given = spec.rule().first(y);
        return given == Rule.FREE ? counters(y).bestThreshold() : given;
    }
}
