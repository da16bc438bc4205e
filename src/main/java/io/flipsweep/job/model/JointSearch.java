package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.functions;

/**
 * The joint optimisation of th1(y) and th2(y, z0, z1). Each bucket is swept with the th1 next to its split one, and
 * walks outward on each side until its cost rises.
 */
final class JointSearch {
    private record Candidate(Bucket bucket, List<StoredSlice> parts, double cost) {}

    private record Move(Plan plan, int offset, Set<Integer> starts) implements Serializable {}

    private final Cluster cluster;
    private final String folder;

    JointSearch(Cluster cluster, String folder) {
        this.cluster = cluster;
        this.folder = folder;
    }

    /** The sweep in which each bucket has its best th1. */
    FinishedSweep improve(FinishedSweep split) {
        Plan plan = split.plan();
        Map<Integer, Candidate> best = price(split);
        // A bucket that costs less than its share of the dropped mass has nothing to gain.
        Set<Integer> open = best.keySet().stream()
                .filter(start -> requireNonNull(best.get(start)).cost() > plan.budget() / best.size())
                .collect(Collectors.toCollection(TreeSet::new));
        for (int direction = 1; direction >= -1; direction -= 2) {
            Set<Integer> walking = new TreeSet<>(open);
            for (int offset = direction; !walking.isEmpty(); offset += direction) {
                List<Plan> moved = cluster.map(
                        List.of(new Move(plan, offset, walking)),
                        move -> new Planner(move.plan().spec()).shifted(move.plan(), move.offset(), move.starts()));
                FinishedSweep swept = new GridSweep(cluster)
                        .sweep(moved, List.of(folder), Numbers.format("joint, th1 %+d", offset))
                        .get(0);
                walking.clear();
                price(swept).forEach((start, candidate) -> {
                    if (candidate.cost() < requireNonNull(best.get(start)).cost()) {
                        best.put(start, candidate);
                        walking.add(start);
                    }
                });
            }
        }
        List<Bucket> buckets = best.values().stream().map(Candidate::bucket).toList();
        FinishedSweep joint = new FinishedSweep(
                new Plan(
                        plan.pruning(),
                        plan.budget(),
                        plan.syndrome(),
                        new Planner(plan.spec()).firstThresholds(plan, buckets),
                        plan.dropped(),
                        buckets,
                        plan.tasks(),
                        plan.work()),
                best.values().stream()
                        .flatMap(candidate -> candidate.parts().stream())
                        .toList());
        joint.checkMass();
        return joint;
    }

    /** Each bucket's cost, with th2 chosen within it. */
    private Map<Integer, Candidate> price(FinishedSweep swept) {
        boolean byLeftover = swept.plan().spec().goal().objective() == ModelSpec.Objective.LEFTOVER;
        Map<Integer, Double> costs = new HashMap<>();
        try (TileReduction reduction = new TileReduction(cluster, Map.of("joint", swept), spec -> true)) {
            reduction
                    .chosen()
                    .groupBy("y")
                    .agg(functions.expr(byLeftover ? "sum(leftover_mass)" : "coalesce(sum(probability * dfr), 0d)"))
                    .collectAsList()
                    .forEach(row -> costs.put(row.getInt(0), row.getDouble(1)));
        }
        Map<Integer, Candidate> candidates = new TreeMap<>();
        for (Bucket bucket : swept.plan().buckets()) {
            FinishedSweep.Losses own = swept.losses(bucket);
            double certain = byLeftover ? own.leftover() : own.failure();
            // Rounded, since the order in which Spark adds must not decide a tie.
            double cost = new BigDecimal(costs.getOrDefault(bucket.yFrom(), 0.0) + certain + own.dropped())
                    .round(new MathContext(9))
                    .doubleValue();
            candidates.put(bucket.yFrom(), new Candidate(bucket, swept.parts(bucket), cost));
        }
        return candidates;
    }
}
