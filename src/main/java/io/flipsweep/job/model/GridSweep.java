package io.flipsweep.job.model;

import static java.util.Objects.requireNonNull;

import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.plan.Workload;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.store.Location;
import io.flipsweep.text.Hashes;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans sweeps on the executors, runs their tasks side by side, and goes deeper until each meets its tolerance. */
final class GridSweep {
    /** @param folder where the rows go; "" to keep only the totals */
    record Job(ModelSpec spec, String folder) {}

    private record Unit(int plan, String file, Plan.Pruning pruning, Plan.Task task) implements Serializable {}

    private record Deeper(Plan plan, double budget) implements Serializable {}

    /** Enters the name of every task's file. Change it when their content changes, and older ones are swept again. */
    private static final String PART_FORMAT = "1.0.0";

    /** The most slices that a task joins. A killed run loses its tasks under way, and each doubling holds more rows. */
    private static final int MOST_JOINED = 16;

    /** The tiles of the largest preset's heaviest bucket, with room to spare. */
    private static final long TILES = 100_000;

    /** A task with less work takes little more time than Spark does to start it. */
    private static final double LIGHT = Workload.PER_SECOND / 20;

    private final Cluster cluster;

    GridSweep(Cluster cluster) {
        this.cluster = cluster;
    }

    List<FinishedSweep> run(List<Job> jobs, String label) {
        List<Plan> plans = cluster.mapLight(jobs.stream().map(Job::spec).toList(), spec -> new Planner(spec).first());
        List<FinishedSweep> done =
                new ArrayList<>(sweep(plans, jobs.stream().map(Job::folder).toList(), label));
        while (true) {
            List<Integer> shallow = IntStream.range(0, done.size())
                    .filter(i -> done.get(i).deeperBudget().isPresent())
                    .boxed()
                    .toList();
            if (shallow.isEmpty()) {
                done.forEach(FinishedSweep::checkMass);
                return done;
            }
            plans = cluster.mapLight(
                    shallow.stream()
                            .map(done::get)
                            .map(swept -> new Deeper(
                                    swept.plan(), swept.deeperBudget().orElseThrow()))
                            .toList(),
                    next -> new Planner(next.plan().spec()).deeper(next.plan(), next.budget()));
            Iterator<FinishedSweep> again = sweep(
                            plans,
                            shallow.stream().map(i -> jobs.get(i).folder()).toList(),
                            label + ", deeper")
                    .iterator();
            shallow.forEach(i -> done.set(i, again.next()));
        }
    }

    /** Runs the tasks of some plans, the longest first so that the cores finish together. */
    List<FinishedSweep> sweep(List<Plan> plans, List<String> folders, String label) {
        plans.forEach(Workload::requireFeasible);
        double longest = plans.stream().mapToDouble(Plan::work).sum() * longestShare();
        List<Unit> units = new ArrayList<>();
        for (int index = 0; index < plans.size(); index++) {
            Plan plan = plans.get(index);
            for (Plan.Task task : tasks(plan, folders.get(index), longest)) {
                String file = folders.get(index).isEmpty() ? "" : folders.get(index) + "/" + name(plan, task);
                units.add(new Unit(index, file, plan.pruning(), task));
            }
        }
        List<Unit> order = units.stream()
                .sorted(Comparator.comparingDouble(unit -> -unit.task().work()))
                .toList();
        Location location = cluster.store().location();
        Cluster.Size<Unit> size = unit -> 1 + (long) (unit.task().work() / 1e9);
        long total = units.stream().mapToLong(size::of).sum();
        List<List<StoredSlice>> results = cluster.map(
                order,
                unit -> unit.task().work() < LIGHT,
                unit -> StoredSlice.sweep(location, unit.file(), unit.pruning(), unit.task()),
                size,
                done -> cluster.progress().update(label, "Gop", done, total));
        List<List<StoredSlice>> parts = Stream.<List<StoredSlice>>generate(ArrayList::new)
                .limit(plans.size())
                .toList();
        IdentityHashMap<Unit, List<StoredSlice>> byUnit = new IdentityHashMap<>();
        IntStream.range(0, order.size()).forEach(index -> byUnit.put(order.get(index), results.get(index)));
        units.forEach(unit -> parts.get(unit.plan()).addAll(requireNonNull(byUnit.get(unit))));
        return IntStream.range(0, plans.size())
                .mapToObj(index -> new FinishedSweep(plans.get(index), parts.get(index)))
                .toList();
    }

    /**
     * The share of all work that one task may have. A cluster's
     * executors may be still to come, so there every slice is a task.
     */
    private double longestShare() {
        return cluster.context().isLocal() ? 0.25 / cluster.cores() : 0;
    }

    /** Whether a local master's heap has room, on every core, for the partial sums of so many slices. */
    private boolean fits(Plan plan, int width) {
        long sums = 1L + Integer.numberOfTrailingZeros(width);
        long bytes = TILES * Double.BYTES * CostRow.length(plan.spec().code().v());
        return sums * bytes * cluster.cores() <= Runtime.getRuntime().maxMemory();
    }

    /** The longest tasks that are short enough, or those that an earlier attempt has done the most of. */
    private List<Plan.Task> tasks(Plan plan, String folder, double longest) {
        if (plan.tasks().size() <= 1) {
            return plan.tasks();
        }
        Set<String> files = Set.copyOf(
                folder.isEmpty() ? List.of() : cluster.store().location().list(folder));
        List<Plan.Task> best = plan.tasks();
        double mostDone = 0;
        for (int width = 1; width <= MOST_JOINED; width *= 2) {
            List<Plan.Task> tasks = Workload.joined(plan, width);
            double done = tasks.stream()
                    .filter(task -> files.contains(name(plan, task)))
                    .mapToDouble(task -> task.slices().size())
                    .sum();
            if (done > mostDone
                    || (done == mostDone
                            && fits(plan, width)
                            && tasks.stream().allMatch(task -> task.work() <= longest))) {
                best = tasks;
                mostDone = done;
            }
        }
        return best;
    }

    /** A name that another attempt at the same run gives to the same work, and to no other. */
    private static String name(Plan plan, Plan.Task task) {
        StringJoiner text = new StringJoiner(" ").add(PART_FORMAT).add(Numbers.format("%.9e", plan.budget()));
        task.slices()
                .forEach(slice -> text.add(slice.bucket().yFrom() + "/"
                        + slice.bucket().first().th1() + "/" + slice.falseFrom() + "/" + slice.falseTo()));
        return Hashes.of(text.toString()).substring(0, 24) + ".part";
    }
}
