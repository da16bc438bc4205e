package io.flipsweep.model.plan;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Estimates the work of a sweep, in multiply-adds, and cuts it into tasks of about equal work. */
public final class Workload {
    /** The work that one core does in a second, roughly. It serves refusals and task sizes, and no result. */
    public static final double PER_SECOND = 1e10;

    /** A task repeats the branch before its first, so there are no more tasks than keep each under 2% of the work. */
    private static final int TASKS = 100;

    /**
     * Each task writes a row for each tile, so a short sweep has fewer: none under SHORT_TASK, unless that leaves fewer
     * than this.
     */
    private static final int FEW_TASKS = 8;

    private static final double SHORT_TASK = 1.2 * PER_SECOND;
    private static final double MOST_TASK = 20 * PER_SECOND;

    private final ModelSpec spec;
    private final double cellBudget;

    Workload(ModelSpec spec, double cellBudget) {
        this.spec = spec;
        this.cellBudget = cellBudget;
    }

    /** Refuses, without a plan, the methods whose cost grows too fast for this code. */
    public static void requireFeasible(ModelSpec spec) {
        Code code = spec.code();
        if ((!spec.estimator().smallCodesOnly() && !spec.method().exact()) || code.t() == 0) {
            return;
        }
        Planner planner = new Planner(spec);
        double seconds = planner.first().work() / PER_SECOND;
        if (seconds > 4 * 3600) {
            throw tooCostly(
                    spec,
                    seconds,
                    spec.estimator().smallCodesOnly() ? "--estimator tight" : "--estimator paper without --exact");
        }
    }

    /** Refuses a plan that no cluster would finish. */
    public static void requireFeasible(Plan plan) {
        if (plan.work() / PER_SECOND > 3e7) {
            throw tooCostly(plan.spec(), plan.work() / PER_SECOND, "--estimator marginal or simulate");
        }
    }

    private static BadInputException tooCostly(ModelSpec spec, double seconds, String instead) {
        Code code = spec.code();
        return new BadInputException(Numbers.format(
                "--estimator %s%s would take about %.2g core-hours for (r, v, t) = (%d, %d, %d): use %s",
                spec.estimator().name(),
                spec.method().exact() ? " --exact" : "",
                seconds / 3600,
                code.r(),
                code.v(),
                code.t(),
                instead));
    }

    double of(Bucket bucket) {
        return of(bucket, bucket.falseFrom(), bucket.falseTo());
    }

    private double of(Bucket bucket, int falseFrom, int falseTo) {
        return IntStream.rangeClosed(falseFrom, falseTo)
                .mapToDouble(e -> branch(bucket, e, true))
                .sum();
    }

    List<Plan.Task> cut(List<Bucket> buckets) {
        double total = buckets.stream().mapToDouble(this::of).sum();
        double least = Math.max(SHORT_TASK / 4, Math.min(SHORT_TASK, total / FEW_TASKS));
        double size = Math.max(least, Math.min(Math.max(MOST_TASK, total / 20_000), total / TASKS));
        List<Plan.Task> tasks = new ArrayList<>();
        List<Plan.Slice> slices = new ArrayList<>();
        double work = 0;
        for (Bucket bucket : buckets) {
            int from = -1;
            int last = -1;
            for (int falseFlips = bucket.falseFrom(); falseFlips <= bucket.falseTo(); falseFlips++) {
                if (bucket.lastMissed(falseFlips) < 0) {
                    continue;
                }
                double branch = branch(bucket, falseFlips, true);
                if (work > 0 && work + branch / 2 > size) {
                    if (from >= 0) {
                        slices.add(new Plan.Slice(bucket, from, last));
                    }
                    tasks.add(new Plan.Task(List.copyOf(slices), work));
                    slices.clear();
                    work = 0;
                    from = -1;
                }
                if (from < 0) {
                    from = falseFlips;
                    work += spec.estimator().readsLawsOffChain() ? branch(bucket, falseFlips - 1, false) : 0;
                }
                work += branch;
                last = falseFlips;
            }
            if (from >= 0) {
                slices.add(new Plan.Slice(bucket, from, last));
            }
        }
        if (!slices.isEmpty()) {
            tasks.add(new Plan.Task(List.copyOf(slices), work));
        }
        return tasks;
    }

    /**
     * The same slices in longer tasks. Each joins up to {@code width} neighbours, from a multiple of that in their bucket.
     * They need not rebuild each other's last branch, and their tiles are added up before they are written.
     */
    public static List<Plan.Task> joined(Plan plan, int width) {
        if (width == 1 || plan.tasks().size() == 1) {
            return plan.tasks();
        }
        Workload workload = new Workload(plan.spec(), plan.pruning().cellBudget());
        Map<Integer, List<Plan.Slice>> byBucket = plan.tasks().stream()
                .flatMap(task -> task.slices().stream())
                .collect(Collectors.groupingBy(slice -> slice.bucket().yFrom(), TreeMap::new, Collectors.toList()));
        List<Plan.Task> tasks = new ArrayList<>();
        List<Plan.Slice> slices = new ArrayList<>();
        double work = 0;
        for (List<Plan.Slice> own : byBucket.values()) {
            for (int from = 0; from < own.size(); from += width) {
                List<Plan.Slice> run = own.subList(from, Math.min(own.size(), from + width));
                slices.addAll(run);
                work += workload.of(
                        run.get(0).bucket(),
                        run.get(0).falseFrom(),
                        run.get(run.size() - 1).falseTo());
                // A light end of a bucket shares a task with the next one.
                if (from + width < own.size()
                        || work >= plan.work() / plan.tasks().size() / 2) {
                    tasks.add(new Plan.Task(List.copyOf(slices), work));
                    slices.clear();
                    work = 0;
                }
            }
        }
        if (!slices.isEmpty()) {
            tasks.add(new Plan.Task(List.copyOf(slices), work));
        }
        return tasks;
    }

    private double branch(Bucket bucket, int falseFlips, boolean evaluated) {
        double v = spec.code().v();
        double work = 0;
        double rest = 0;
        for (int missed = bucket.lastMissed(falseFlips); missed >= 0; missed--) {
            double weight = bucket.weight(falseFlips, missed);
            rest += weight;
            work += weight > 0 && evaluated ? 2e5 + 40 * v * v : 0;
            if (spec.estimator().usesChain()) {
                work += cell(falseFlips, missed, 8 + Math.max(0, Math.log(rest / cellBudget)), weight > 0 && evaluated);
            }
        }
        return work;
    }

    /** The law is near a Gaussian, so its states fill an ellipse whose area grows with the depth, in nats. */
    private double cell(int falseFlips, int missed, double depth, boolean evaluated) {
        Code code = spec.code();
        double v = code.v();
        double wrong = falseFlips + missed;
        double weight = code.r() / 2.0 * -Math.expm1(-2 * v * wrong / code.r());
        double collisions = Math.min(v * v * wrong * wrong / (2 * code.r()), code.r() / 16.0);
        double rows = Math.min(v * wrong, 2 * Math.sqrt(2 * depth * (wrong + 2 * collisions)) + depth / 2) + 1;
        double columns = Math.min(v * wrong / 2, 2 * Math.sqrt(2 * depth * collisions) + depth / 4) + 1;
        double counters = Math.min(v / 2, depth * Math.sqrt(v) / 8 + 1);
        double band = Math.min(v / 2, 2 * Math.sqrt(depth * v * weight / code.r()) + depth / 6);
        double step = counters * (0.2 * (rows + 8) * (columns + 16) * (2 * band + 20) + 12 * v * (rows + 2 * columns));
        if (!evaluated) {
            return step;
        }
        double width = Math.max(1, 0.7 * weight / (1 << spec.accuracy().tileBits()));
        double tiles = 0.7 * (rows / width + 1) * (Math.min(columns, 2 * columns / width) + 1);
        double perTile = spec.estimator().tileWork(v, wrong);
        boolean tagged = spec.estimator().tags(spec.method().exact(), wrong);
        double chains = tagged ? (falseFlips + 1.0) * (missed + 1) * wrong : 0;
        return step * (1 + chains) + tiles * perTile * (spec.coarsens() ? Math.min(0.4, 0.05 + 5 / depth) : 1);
    }
}
