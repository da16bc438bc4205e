package io.flipsweep.tune;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.BackflipPolicy;
import io.flipsweep.policy.BgfPolicy;
import io.flipsweep.policy.BikeFlipPolicy;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.LedaPolicy;
import io.flipsweep.policy.Line;
import io.flipsweep.policy.PickyFixPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.TablePolicy;
import io.flipsweep.threshold.ThresholdTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every family that {@code --family} takes, each as a lattice around one of its decoders. */
public final class Families {
    public static final String FIXED = "fixed";
    public static final String TABLE = "table";
    private static final String FLIP = "bike-flip";

    public static final List<String> NAMES = List.of(
            FIXED,
            "bgf",
            FLIP,
            TABLE,
            "black",
            "black-gray",
            "black-gray-black",
            "backflip",
            "backflip2",
            "pickyfix",
            "leda");

    /** Later iterations repeat the last of so many thresholds. */
    private static final int MOST_THRESHOLDS = 8;

    /** A unit moves a line by half a counter at the typical syndrome weight, or turns it there by this share of its slope. */
    private static final double TURN = 0.1;

    private Families() {}

    /** Where a family's search starts unless told: at the published decoder, or at one that is derived for the code. */
    public static Policy usual(String name, CodeChoice code, int iterations) {
        Code regular = code.regularFor(name);
        int majority = ThresholdTable.majority(code.v());
        if (name.equals(FIXED)) {
            return new FixedPolicy(usualThresholds(regular, iterations));
        }
        try {
            return named(name, code);
        } catch (BadInputException noPublishedNumbers) {
            if (name.equals("leda")) {
                return new LedaPolicy(usualThresholds(regular, 2).get(0), Math.max(1, code.v() / 7), true);
            }
            BikeFlipPolicy flip = BikeFlipPolicy.of(regular);
            return named(
                    name + ":" + rounded(flip.a()) + "," + rounded(flip.b()) + "," + majority
                            + (name.equals("pickyfix") ? "," + Math.max(1, 2 * code.t() / 5) : ""),
                    code);
        }
    }

    private static Policy named(String text, CodeChoice code) {
        return PolicyName.parse(text).direct(code).orElseThrow();
    }

    /** The best first threshold for a typical error, and then the majority. Two iterations fail on missed errors, so they start lower. More mend those, and start one higher, clear of the cliff where false flips make them diverge. */
    public static List<Integer> usualThresholds(Code code, int iterations) {
        Planner planner = new Planner(ModelSpec.of(code, Estimators.MARGINAL));
        int typical =
                planner.firstIteration(planner.typicalWeight(), 1).counters().bestThreshold();
        int majority = ThresholdTable.majority(code.v());
        List<Integer> thresholds =
                new ArrayList<>(Collections.nCopies(Math.min(MOST_THRESHOLDS, iterations), majority));
        thresholds.set(
                0, Math.min(code.v(), typical + (iterations == 2 ? (majority - typical) / 2 : iterations > 2 ? 1 : 0)));
        return thresholds;
    }

    /** The family of a decoder, which is its start. */
    public static Family around(Policy start, Code code, int iterations) {
        int v = code.v();
        Family.Axis threshold = new Family.Axis(1, v, 1);
        if (start instanceof FixedPolicy fixed) {
            int count = Math.min(
                    iterations, Math.max(MOST_THRESHOLDS, fixed.thresholds().size()));
            return fixed(
                    Collections.nCopies(count, threshold),
                    IntStream.rangeClosed(1, count)
                            .mapToObj(i -> fixed.threshold(i, v, 0, 0, 0))
                            .toList());
        }
        if (start instanceof BgfPolicy bgf) {
            return lines(
                    code,
                    bgf.line().a(),
                    bgf.line().b(),
                    List.of(threshold),
                    List.of(bgf.line().least()),
                    (line, point) -> new BgfPolicy(bgf.shades(), new Line(line[0], line[1], point.get(2)), true));
        }
        if (start instanceof BikeFlipPolicy flip) {
            return lines(
                    code,
                    flip.a(),
                    flip.b(),
                    List.of(new Family.Axis(-v, v, 1)),
                    List.of(flip.delta()),
                    (line, point) -> new BikeFlipPolicy(line[0], line[1], point.get(2), v, true));
        }
        if (start instanceof PickyFixPolicy picky) {
            return lines(
                    code,
                    picky.line().a(),
                    picky.line().b(),
                    List.of(threshold, new Family.Axis(1, code.n(), Math.max(1, code.t() / 16))),
                    List.of(picky.line().least(), picky.flips()),
                    (line, point) ->
                            new PickyFixPolicy(new Line(line[0], line[1], point.get(2)), point.get(3), v, true));
        }
        if (start instanceof BackflipPolicy back) {
            Family.Axis factor = new Family.Axis(-24, 24, 2);
            return new Family(
                    List.of(factor, factor),
                    List.of(List.of(0, 0)),
                    point -> Optional.of(new BackflipPolicy(
                            code,
                            back.second(),
                            rounded(back.a() * Math.pow(back.second() ? 1.5 : 1.2, point.get(0))),
                            rounded(back.b() * Math.pow(1.2, point.get(1))),
                            true)));
        }
        if (start instanceof LedaPolicy leda) {
            return new Family(
                    List.of(threshold, new Family.Axis(1, code.n(), 1)),
                    List.of(List.of(leda.th1(), leda.wrongBits())),
                    point -> Optional.of(new LedaPolicy(point.get(0), point.get(1), true)));
        }
        return limits(((TablePolicy) start).table(), v);
    }

    /** One threshold for each axis. */
    public static Family fixed(List<Family.Axis> axes, List<Integer> start) {
        return new Family(
                axes,
                List.of(IntStream.range(0, axes.size())
                        .mapToObj(i -> axes.get(i).clamp(start.get(i)))
                        .toList()),
                point -> Optional.of(new FixedPolicy(point)));
    }

    /** The lines a·S + b by their height and slope at the typical S, since a and b themselves work against each other. */
    private static Family lines(
            Code code,
            double a,
            double b,
            List<Family.Axis> others,
            List<Integer> values,
            BiFunction<double[], List<Integer>, Policy> maker) {
        int typical = new Planner(ModelSpec.of(code, Estimators.MARGINAL)).typicalWeight();
        return new Family(
                Stream.concat(
                                Stream.of(
                                        new Family.Axis(-2 * code.v(), 2 * code.v(), 2),
                                        new Family.Axis((int) (-1 / TURN), 100, 2)),
                                others.stream())
                        .toList(),
                List.of(Stream.concat(Stream.of(0, 0), values.stream()).toList()),
                point -> {
                    double slope = rounded(a * (1 + TURN * point.get(1)));
                    return Optional.of(maker.apply(
                            new double[] {slope, rounded(b + point.get(0) / 2.0 - (slope - a) * typical)}, point));
                });
    }

    /** A table with th2 held between two limits. Its extreme entries are rarely used, so a second start lies well inside. */
    private static Family limits(ThresholdTable table, int v) {
        IntSummaryStatistics range =
                table.seconds().stream().mapToInt(ThresholdTable.Second::th2).summaryStatistics();
        Family.Axis axis = new Family.Axis(range.getMin(), range.getMax(), 1);
        int majority = ThresholdTable.majority(v);
        return new Family(
                List.of(axis, axis),
                Stream.of(
                                List.of(axis.least(), axis.most()),
                                List.of(axis.clamp(majority), axis.clamp(majority + 1 + v / 32)))
                        .distinct()
                        .toList(),
                point -> {
                    String name = "table with th2 in " + point.get(0) + ".." + point.get(1);
                    return Optional.of(point)
                            .filter(ends -> ends.get(0) <= ends.get(1))
                            .map(ends -> {
                                ThresholdTable held = table.within(ends.get(0), ends.get(1));
                                return new TablePolicy(name, "table:" + held.fingerprint(), held);
                            });
                });
    }

    /** Six digits, so that a name is short and is the whole decoder. */
    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(6)).doubleValue();
    }
}
