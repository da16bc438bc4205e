package io.flipsweep.job.waterfall;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.rare.anneal.Side;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.rare.regular.WaterfallChain;
import io.flipsweep.rare.regular.WaterfallSampler;
import io.flipsweep.rare.regular.WeightBand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The ranges of y with one first threshold, and which chains to learn on them. The search starts at the typical weight, and goes outward on each side until a band adds next to nothing, and less than the one before it.
 */
final class Bands {
    /** A band with less than this share of the DFR is not run. */
    private static final double LIGHT = 0x1p-8;

    /** Under this DFR, failures of three passes on few bits are too rare for the plain chain to meet. */
    private static final double TAGGED_UNDER = 0x1p-13;

    /** Syndrome weights that are rarer than this are left out. */
    private static final double RAREST = 0x1p-320;

    /** Syndrome weights are high from so many standard deviations above their mean. */
    static final double HIGH = Side.DEVIATIONS;

    /** A chain to learn. */
    record Task(int from, int to, int th1, WaterfallSampler.Part part) {}

    private final Waterfall decoder;
    private final long seed;
    private final Planner planner;
    private final List<Task> ranges = new ArrayList<>();
    private final int centre;
    private final double high;

    Bands(Waterfall decoder, long seed) {
        this.decoder = decoder;
        this.seed = seed;
        Code code = decoder.code();
        planner = new Planner(ModelSpec.of(code, Estimators.TIGHT));
        Pmf law = planner.syndrome();
        high = law.mean() + HIGH * law.deviation();
        int typical = 0;
        for (int y = law.from(); y <= law.to(); y++) {
            if (law.at(y) > RAREST) {
                int th1 = firstThreshold(y);
                boolean same = !ranges.isEmpty()
                        && ranges.get(ranges.size() - 1).th1() == th1
                        && !isCut(ranges.get(ranges.size() - 1), y, law);
                ranges.add(new Task(
                        same ? ranges.remove(ranges.size() - 1).from() : y, y, th1, WaterfallSampler.Part.ALL));
                typical = y <= law.mean() ? ranges.size() - 1 : typical;
            }
        }
        centre = typical;
    }

    /**
     * A first threshold that does not follow y fails in two ways: by missed errors where y is low, and by false flips where
     * it is high. A chain that has climbed toward one does not cross to the other, so the high weights get their own.
     */
    private boolean isCut(Task range, int y, Pmf law) {
        return range.from() < law.mean() && y > high && range.th1() == firstThreshold((int) (2 * high - law.mean()));
    }

    private int firstThreshold(int y) {
        int v = decoder.code().v();
        return Math.min(v + 1, decoder.policy().leastFirstCounter(v, y));
    }

    WaterfallSampler sampler(Task task) {
        return new WaterfallSampler(
                decoder,
                WeightBand.of(planner, task.from(), task.to(), task.th1()),
                task.part(),
                Rng.derive(seed, 4L * task.from() + (task.part() == WaterfallSampler.Part.TAGGED ? 1 : 0)));
    }

    static double rough(List<WaterfallChain> chains) {
        return chains.stream().mapToDouble(WaterfallChain::rough).sum();
    }

    /** The same without the high weights. */
    double roughOfLight(List<WaterfallChain> chains) {
        return rough(chains.stream().filter(chain -> chain.from() <= high).toList());
    }

    /** The DFR under which a band is not followed. */
    static double negligible(List<WaterfallChain> learned, double floor) {
        return Math.max(floor, LIGHT * rough(learned));
    }

    private static List<WaterfallChain> of(Task range, List<WaterfallChain> learned) {
        return learned.stream().filter(chain -> chain.from() == range.from()).toList();
    }

    private boolean needsTags(List<WaterfallChain> learned) {
        return decoder.isThreePasses() && learned.get(0).learned().least() < TAGGED_UNDER;
    }

    /** The chains to learn next; none if the search has ended. */
    List<Task> next(List<WaterfallChain> learned, double floor) {
        if (learned.isEmpty()) {
            return List.of(ranges.get(centre));
        }
        if (needsTags(learned) && learned.size() == 1) {
            return List.of(tagged(ranges.get(centre)));
        }
        List<Task> tasks = new ArrayList<>();
        double negligible = negligible(learned, floor);
        for (int step = -1; step <= 1; step += 2) {
            int index = centre + step;
            while (index >= 0
                    && index < ranges.size()
                    && !of(ranges.get(index), learned).isEmpty()) {
                index += step;
            }
            if (index < 0 || index == ranges.size()) {
                continue;
            }
            Task range = ranges.get(index);
            Pmf law = planner.syndrome();
            double last = rough(of(ranges.get(index - step), learned));
            boolean rises = index - step == centre || last > rough(of(ranges.get(index - 2 * step), learned));
            if ((step < 0 ? law.sum(law.from(), range.to()) : law.sum(range.from(), law.to())) > negligible
                    && (rises || last > negligible)) {
                tasks.add(range);
                if (needsTags(learned)) {
                    tasks.add(tagged(range));
                }
            }
        }
        return tasks;
    }

    private static Task tagged(Task range) {
        return new Task(range.from(), range.to(), range.th1(), WaterfallSampler.Part.TAGGED);
    }

    /** The chains at their start. Beside a tagged one, the plain chain leaves out what that measures. */
    List<WaterfallChain> start(List<WaterfallChain> learned) {
        return learned.stream()
                .map(chain -> new WaterfallChain(
                        chain.from(),
                        chain.to(),
                        chain.th1(),
                        chain.probability(),
                        chain.part() == WaterfallSampler.Part.ALL && needsTags(learned)
                                ? WaterfallSampler.Part.UNTAGGED
                                : chain.part(),
                        chain.learned(),
                        learned.stream()
                                                .filter(other -> other.from() == chain.from())
                                                .mapToDouble(WaterfallChain::rough)
                                                .sum()
                                        < LIGHT * rough(learned)
                                ? List.of()
                                : Collections.nCopies(
                                        Measurement.REPLICAS, chain.learned().start(decoder))))
                .toList();
    }
}
