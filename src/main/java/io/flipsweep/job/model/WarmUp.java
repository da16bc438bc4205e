package io.flipsweep.job.model;

import io.flipsweep.code.Code;
import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.model.slice.SliceSweep;
import io.flipsweep.simd.Kernels;
import java.util.List;

/**
 * The vector kernels are very slow until they are compiled. Spark starts on one thread, so meanwhile another sweeps a
 * small code, and throws the result away.
 */
final class WarmUp {
    private static final Code CODE = Code.of(4000, 33, 36);

    private WarmUp() {}

    /** Starts Spark for the requests. */
    static void start(Cluster cluster, List<ModelRequest> requests) {
        Thread thread = new Thread(WarmUp::sweep, "flipsweep-warm-up");
        thread.setDaemon(true);
        // A small code's whole sweep is shorter than the warm-up.
        if (requests.stream()
                .map(ModelRequest::spec)
                .anyMatch(spec -> spec.estimator().usesChain() && spec.code().v() > 15)) {
            thread.start();
        }
        try {
            cluster.spark();
        } finally {
            thread.interrupt();
        }
    }

    private static void sweep() {
        Plan plan = new Planner(ModelSpec.of(CODE, Estimators.TIGHT)).first();
        SliceSweep sweep = new SliceSweep(plan.pruning(), Kernels.BEST.doubles());
        plan.tasks().stream()
                .flatMap(task -> task.slices().stream())
                .takeWhile(slice -> !Thread.currentThread().isInterrupted())
                .forEach(sweep::run);
    }
}
