package io.flipsweep.trial;

import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.BackflipPolicy;
import io.flipsweep.policy.LedaPolicy;
import io.flipsweep.policy.Line;
import io.flipsweep.policy.MaxPolicy;
import io.flipsweep.policy.PickyFixPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.StepPolicy;
import io.flipsweep.policy.ThresholdPolicy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One iteration of each policy, with its thresholds worked out afresh from the published formulas. */
final class NaiveRules {
    private final NaiveDecoder state;
    private final Policy policy;
    private final int n;
    private final int v;
    private final int t;
    private final int majority;
    private final int[] expiry;
    private final long seed;
    private final Rng rng;

    NaiveRules(NaiveDecoder state, Policy policy) {
        this.state = state;
        this.policy = policy;
        n = state.columns.length;
        v = state.columns[0].length;
        t = NaiveDecoder.count(n, j -> state.errors[j]);
        majority = (v + 1) / 2;
        expiry = new int[n];
        seed = IntStream.range(0, n)
                .filter(j -> state.errors[j])
                .mapToLong(j -> Rng.derive(state.y, j))
                .sum();
        rng = new Rng(seed, 0);
    }

    /** Returns false if the decoder gives up. */
    boolean iterate() {
        if (policy instanceof StepPolicy) {
            return step();
        }
        if (policy instanceof BackflipPolicy backflip) {
            backflip(backflip);
        } else if (policy instanceof PickyFixPolicy picky) {
            if (state.iterations == 1) {
                flipHighest(picky.flips());
                picky(picky.line());
            }
            picky(picky.line());
        } else if (policy instanceof MaxPolicy) {
            flipHighest(1);
        } else if (policy instanceof LedaPolicy leda) {
            int threshold = state.iterations == 1 ? leda.th1() : largestOverlaps(leda.wrongBits()) + 1;
            int[] counters = state.counters();
            state.flip(j -> counters[j] >= threshold);
        } else {
            shaded((ThresholdPolicy) policy);
        }
        return true;
    }

    private void shaded(ThresholdPolicy rule) {
        String kind =
                rule.equals(new DecoderTest.Erratic(true)) ? "bgf" : rule.name().replaceAll(":.*", "");
        boolean first = state.iterations == 1;
        int masked = switch (kind) {
            case "bgf", "bgf-exact", "bgf-exact-floor" -> first ? 2 : 0;
            case "black" -> 1;
            case "black-gray" -> 2;
            case "black-gray-black" -> first ? 2 : 1;
            default -> 0;
        };
        int z0 = state.weight(false);
        int z1 = state.weight(true);
        int exact = kind.startsWith("bgf-exact") ? Math.max(kind.endsWith("floor") ? majority : 1, exact(z0 + z1)) : 0;
        IntUnaryOperator threshold =
                j -> exact > 0 ? exact : rule.threshold(state.iterations, state.columns[j].length, state.y, z0, z1);
        IntUnaryOperator again = j -> (state.columns[j].length + 1) / 2 + (kind.equals("bgf-exact") ? 0 : 1);
        int[] counters = state.counters();
        state.flip(j -> counters[j] >= threshold.applyAsInt(j));
        if (masked > 0) {
            int[] second = state.counters();
            state.flip(j -> counters[j] >= threshold.applyAsInt(j) && second[j] >= again.applyAsInt(j));
        }
        if (masked > 1) {
            int[] third = state.counters();
            state.flip(j -> counters[j] < threshold.applyAsInt(j)
                    && counters[j] >= Math.max(1, threshold.applyAsInt(j) - 3)
                    && third[j] >= again.applyAsInt(j));
        }
    }

    private int rowWeight() {
        return n / state.r * v;
    }

    /** The sum, over the odd numbers l below a limit, of a term times the chance that a check has l of so many bits. */
    private double overOdd(int bits, int limit, IntUnaryOperator term) {
        double sum = 0;
        for (int l = 1; l < limit && l <= rowWeight(); l += 2) {
            sum += term.applyAsInt(l) * Math.exp(Counting.logHypergeometric(n, rowWeight(), bits, l));
        }
        return sum;
    }

    private int exact(int weight) {
        double x = state.r * overOdd(t, t + 1, l -> l - 1);
        double p1 = (weight + x) / (t * v);
        double p0 = (rowWeight() * weight - x) / ((n - t) * v);
        return IntStream.rangeClosed(0, v)
                .filter(c -> t * Math.pow(p1, c) * Math.pow(1 - p1, v - c)
                        >= (n - t) * Math.pow(p0, c) * Math.pow(1 - p0, v - c))
                .findFirst()
                .orElse(v + 1);
    }

    /** The chances that a check of a right bit and of a wrong bit is unsatisfied. */
    private double[] chances(int wrong) {
        int limit = Math.min(10, wrong);
        double tau = limit <= 1 ? 0 : overOdd(wrong, limit, l -> l - 1) / overOdd(wrong, limit, l -> 1);
        double share = (double) state.weight() / v;
        return new double[] {share * (rowWeight() - 1 - tau) / (n - wrong), share * (1 + tau) / wrong};
    }

    int crossing(int wrong) {
        double[] p = chances(wrong);
        double f = (Math.log((double) wrong / (n - wrong)) + v * Math.log((1 - p[1]) / (1 - p[0])))
                / Math.log(p[0] * (1 - p[1]) / (p[1] * (1 - p[0])));
        return p[1] >= 1 ? v : Math.min(v, Math.max(majority, (int) Math.ceil(f)));
    }

    private void backflip(BackflipPolicy rule) {
        int left = Math.max(1, t - NaiveDecoder.count(n, state::isSet));
        double p0 = chances(left)[0];
        int[] steps = IntStream.range(0, 5)
                .map(k -> p0 >= 1
                        ? v
                        : Math.min(
                                v,
                                1
                                        + IntStream.rangeClosed(majority, v)
                                                .filter(c -> state.r
                                                                * Math.exp(Counting.logChoose(v, c))
                                                                * Math.pow(p0, c)
                                                                * Math.pow(1 - p0, v - c)
                                                        > rule.a() / Math.pow(rule.b(), k))
                                                .max()
                                                .orElse(majority)))
                .toArray();
        int threshold = rule.second() ? steps[0] : crossing(left);
        int[] counters = state.counters();
        state.flip(j -> counters[j] >= threshold);
        for (int j = 0; j < n; j++) {
            int counter = counters[j];
            if (counter >= threshold) {
                expiry[j] = state.iterations
                        + (rule.second()
                                ? NaiveDecoder.count(5, k -> counter >= steps[k])
                                : Math.max(1, Math.min(5, (int)
                                        Math.floor(rule.a() * (counter - threshold) + rule.b()))));
            }
        }
        if (state.weight() > 0) {
            state.flip(j -> state.isSet(j) && expiry[j] == state.iterations);
        }
    }

    private void picky(Line line) {
        int threshold = Math.max(line.least(), (int) Math.floor(line.a() * state.weight() + line.b()));
        int[] counters = state.counters();
        state.flip(j -> counters[j] >= (state.isSet(j) ? majority : threshold));
    }

    private void flipHighest(int count) {
        int[] counters = state.counters();
        Set<Integer> highest = IntStream.range(0, n)
                .boxed()
                .filter(j -> counters[j] > 0)
                .sorted(Comparator.<Integer>comparingInt(j -> counters[j])
                        .thenComparingLong(j -> Rng.derive(seed + state.iterations, j) >>> 41)
                        .thenComparingInt(j -> j)
                        .reversed())
                .limit(count)
                .collect(Collectors.toSet());
        state.flip(highest::contains);
    }

    /** μ: the largest sum of so many overlaps of one column with others. */
    private int largestOverlaps(int count) {
        int best = 0;
        for (int i = 0; i < n; i += state.r) {
            int own = i;
            Set<Integer> rows = Arrays.stream(state.columns[i]).boxed().collect(Collectors.toSet());
            best = Math.max(
                    best,
                    -IntStream.range(0, n)
                            .filter(j -> j != own)
                            .map(j -> -(int) Arrays.stream(state.columns[j])
                                    .filter(rows::contains)
                                    .count())
                            .sorted()
                            .limit(count)
                            .sum());
        }
        return best;
    }

    /** Skips the picks that flip nothing, as the policy does. {@link PublishedDecodersTest} makes every pick. */
    private boolean step() {
        int threshold = crossing(NaiveDecoder.count(n, j -> state.wrong[j]));
        int[] counters = state.counters();
        int[] ready =
                IntStream.range(0, n).filter(j -> counters[j] >= threshold).toArray();
        while (ready.length > 0) {
            int position = ready[rng.nextInt(ready.length)];
            if (rng.nextInt(v) < counters[position]) {
                state.flip(j -> j == position);
                return true;
            }
        }
        return false;
    }
}
