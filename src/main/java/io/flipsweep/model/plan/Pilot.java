package io.flipsweep.model.plan;

import io.flipsweep.math.Extremes;
import io.flipsweep.model.second.CellEstimate;
import io.flipsweep.model.second.Costs;
import java.util.List;
import java.util.stream.IntStream;

/** A rough pass of the marginal estimator over a grid. It steers a sweep, and cannot make its result too low. */
final class Pilot {
    private final ModelSpec spec;
    private final int v;

    /** The failure mass of each fixed th2, and in entry 0 that of each cell's own. */
    private final double[] rates;

    /** For each fixed th2, the leftover of the bits that are wrong after one iteration, and of those that are right. */
    private final double[] ofWrong;

    private final double[] ofRight;

    Pilot(ModelSpec spec, List<Bucket> buckets) {
        this.spec = spec;
        v = spec.code().v();
        rates = new double[v + 1];
        ofWrong = new double[v + 1];
        ofRight = new double[v + 1];
        CellEstimate estimate = new CellEstimate(v, spec.thresholds());
        buckets.forEach(bucket -> add(bucket, estimate));
    }

    private void add(Bucket bucket, CellEstimate estimate) {
        for (int th2 = 0; th2 <= v; th2++) {
            rates[th2] += bucket.saturated();
        }
        // A large grid is sampled: the pilot need only be right to a bit or so.
        int stride = 1 + (int) Math.sqrt((double) bucket.cells() / 60);
        for (int falseFlips = bucket.falseFrom(); falseFlips <= bucket.falseTo(); falseFlips += stride) {
            for (int missed = bucket.missedFrom(); missed <= bucket.lastMissed(falseFlips); missed += stride) {
                double mass =
                        bucket.weight(falseFlips, missed) * (falseFlips > 0 ? stride : 1) * (missed > 0 ? stride : 1);
                if (mass > 0 && falseFlips + missed > 0) {
                    add(mass, estimate.of(bucket.first(), falseFlips, missed));
                }
            }
        }
    }

    private void add(double mass, CellEstimate cell) {
        Costs costs = cell.costs();
        rates[0] += mass * costs.failure[cell.th2()];
        for (int th2 = 1; th2 <= v; th2++) {
            rates[th2] += mass * costs.failure[th2];
            ofWrong[th2] += mass * costs.leftover(true, th2);
            ofRight[th2] += mass * costs.leftover(false, th2);
        }
    }

    /** The marginal estimator's DFR, with each cell at its own th2. */
    double rate() {
        return rates[0];
    }

    /**
     * The DFR of the run's estimator. It errs low, since a sweep that is a little too deep costs less than a second
     * one.
     */
    double guess() {
        double rate =
                Math.min(1, spec.estimator().usesChain() ? rates[0] : Math.max(rates[0], rates[bestFixedTh2()] / 4));

        return Math.max(ModelSpec.LEAST_RATE, spec.estimator().guess(rate, v) / 3);
    }

    private int bestFixedTh2() {
        return Extremes.least(1, v, th2 -> rates[th2]);
    }

    /** The greatest th2 below the best fixed one at which all the wrong bits together leave less than the guess. */
    int leastTh2() {
        return IntStream.range(1, bestFixedTh2())
                .filter(th2 -> ofWrong[th2] <= guess())
                .max()
                .orElse(1);
    }

    /** The least th2 above the best fixed one at which all the right bits together leave less than the guess. */
    int mostTh2() {
        return IntStream.rangeClosed(bestFixedTh2() + 1, v)
                .filter(th2 -> ofRight[th2] <= guess())
                .min()
                .orElse(v);
    }
}
