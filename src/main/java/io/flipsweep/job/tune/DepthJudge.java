package io.flipsweep.job.tune;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.ladder.LadderJob;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.policy.Policy;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.rare.ladder.Findings;
import io.flipsweep.rare.ladder.Ladder;
import io.flipsweep.rare.ladder.Specimens;
import io.flipsweep.rare.ladder.Subject;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.RunIds;
import io.flipsweep.text.Numbers;
import io.flipsweep.tune.Judge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Compares decoders where plain trials see no failure, by the sum of their waterfall and their floor. A challenger is
 * measured only as far as it can still win. It first decodes the incumbent's own {@link Specimens}, which gives the
 * failures that the two share; ladders of its own then add only those that the incumbent does not have.
 */
public final class DepthJudge implements Judge {
    /** A waterfall this far under the floor is not followed further. */
    private static final double NEGLIGIBLE = 0x1p-12;

    /** Unless both figures are the model's, a challenger must gain a bit. */
    private static final double GAIN = 0.5;

    /** With fewer specimens in common, the challenger's ladders tell better what the two share. */
    private static final int LEAST_COMMON = 4;

    /** After the first candidate, only so many ladders run, besides those that see another kind of failure. */
    private static final int HEAVIEST_LADDERS = 3;

    /** They may be far down at the start, and take over within a few steps: gathering keys do when thresholds fall. */
    private static final Set<String> DISTINCT_CAUSES = Set.of("gathering", "near-codeword", Causes.BY_WEIGHT);

    /**
     * A decoder's floor.
     *
     * @param ladders the indices of those that matter
     */
    record Floor(double dfr, Specimens specimens, List<Integer> ladders) {
        static final Floor NONE = new Floor(0, Specimens.NONE, List.of());
    }

    /**
     * What is known of a decoder.
     *
     * @param whole whether both parts were measured; if not, the figure is a lower limit
     */
    record Figure(double waterfall, Floor floor, boolean whole) {
        double dfr() {
            return Math.min(1, waterfall + floor.dfr());
        }
    }

    /**
     * What is asked of the judge.
     *
     * @param floors whether the floor counts
     * @param goal a DFR that is low enough to stop at, or 0
     */
    public record Brief(boolean floors, double goal, Effort effort) {}

    private final Cluster cluster;
    private final Journal journal;
    private final Experiment what;
    private final Brief brief;
    private final Waterfalls waterfalls;
    private final Map<String, Figure> figures = new HashMap<>();
    private final List<TunedCandidate> seen = new ArrayList<>();
    private int measured;

    public DepthJudge(Cluster cluster, Journal journal, Experiment what, Brief brief) {
        this.cluster = cluster;
        this.journal = journal;
        this.what = what;
        this.brief = brief;
        waterfalls = new Waterfalls(cluster, what);
    }

    public List<TunedCandidate> candidates() {
        return seen;
    }

    @Override
    public boolean isCheap() {
        return false;
    }

    @Override
    public int better(Policy incumbent, List<Policy> challengers) {
        Figure held = figure(incumbent, () -> first(incumbent));
        double bar =
                held.dfr() * (waterfalls.isModelled(incumbent) && held.floor().dfr() == 0 ? 1 : GAIN);
        for (int i = 0; i < challengers.size(); i++) {
            Policy challenger = challengers.get(i);
            if (held.dfr() <= brief.goal()
                    || (measured >= brief.effort().candidates() && !figures.containsKey(challenger.name()))) {
                return CANNOT_TELL;
            }
            Figure own = figure(challenger, () -> challenge(challenger, incumbent, held, bar));
            if (own.whole() && own.dfr() < bar) {
                return i;
            }
        }
        return NONE_BETTER;
    }

    private Figure figure(Policy policy, Supplier<Figure> work) {
        return figures.computeIfAbsent(policy.name(), name -> {
            Figure figure = journal.step(
                    List.of(
                            "candidate",
                            what.code().r(),
                            what.keys().identity(),
                            what.seed(),
                            brief,
                            policy.identity()),
                    Figure.class,
                    work);
            // One that the incumbent's specimens refute has cost nothing.
            measured += figure.whole()
                            || figure.waterfall() > 0
                            || !figure.floor().ladders().isEmpty()
                    ? 1
                    : 0;
            TunedCandidate row = new TunedCandidate(
                    0,
                    name,
                    Numbers.log2(figure.dfr()),
                    !figure.whole()
                            ? "at least"
                            : waterfalls.isModelled(policy) && !brief.floors() ? CauseFigure.MODEL : "rough",
                    null,
                    null,
                    Numbers.log2(figure.waterfall()),
                    Numbers.log2(figure.floor().dfr()),
                    TunedCandidate.OTHER);
            seen.add(row);
            cluster.progress()
                    .announce(Numbers.format(
                            "  %s: %s 2^%.1f (waterfall %s, floor %s)",
                            name, row.figure(), row.log2Dfr(), bits(row.log2Waterfall()), bits(row.log2Floor())));
            return figure;
        });
    }

    private static String bits(double log2) {
        return Double.isFinite(log2) ? Numbers.format("%.1f", log2) : "none";
    }

    private Figure first(Policy policy) {
        Floor floor = brief.floors() ? climb(policy, List.of()) : Floor.NONE;
        return new Figure(waterfall(policy, floor, 1), floor, true);
    }

    private double waterfall(Policy policy, Floor beside, double bar) {
        return waterfalls.covers(policy)
                ? waterfalls.rough(policy, NEGLIGIBLE * Math.max(brief.goal(), beside.dfr()), bar)
                : 0;
    }

    private Figure challenge(Policy policy, Policy incumbent, Figure held, double bar) {
        Specimens common = held.floor().specimens().where(subject(policy), true, Kernels.BEST.bits());
        Floor floor = new Floor(common.weight(), Specimens.NONE, List.of());
        boolean waterfallFirst =
                waterfalls.isModelled(policy) || held.waterfall() > held.floor().dfr();
        double waterfall = waterfallFirst && floor.dfr() < bar ? waterfall(policy, held.floor(), bar) : 0;
        if (!brief.floors() || waterfall + floor.dfr() >= bar) {
            return new Figure(waterfall, floor, !brief.floors());
        }
        floor = climb(policy, held.floor().ladders());
        if (common.failures().size() >= LEAST_COMMON) {
            Specimens all = common.plus(floor.specimens().where(subject(incumbent), false, Kernels.BEST.bits()));
            floor = new Floor(all.weight(), all, floor.ladders());
        }
        boolean whole = waterfallFirst || floor.dfr() < bar;
        waterfall = whole && !waterfallFirst ? waterfall(policy, floor, bar) : waterfall;
        return new Figure(
                waterfall,
                waterfall + floor.dfr() < bar ? floor : new Floor(floor.dfr(), Specimens.NONE, floor.ladders()),
                whole);
    }

    private Subject subject(Policy policy) {
        return new Subject(what.code(), what.keys(), policy, what.iterations(), what.seed(), true);
    }

    /** Runs the ladders with the given indices, or with none given, all. */
    private Floor climb(Policy policy, List<Integer> chosen) {
        LadderRequest.Effort until = new LadderRequest.Effort(brief.effort().searchDecodes(), 0);
        LadderRequest request = new LadderRequest(what, new PolicySource.Given(policy), null, List.of(), until);
        List<Ladder> all = request.ladders();
        String id = RunIds.of("candidate", request.runId(), chosen, until);
        Campaign campaign = new LadderJob(cluster)
                .climb(
                        id,
                        subject(policy),
                        chosen.isEmpty() ? all : chosen.stream().map(all::get).toList(),
                        until);
        Checkpoints.remove(cluster.store(), id);
        return new Floor(
                campaign.sum().value(),
                Specimens.of(campaign.largest()),
                chosen.isEmpty() ? mattering(campaign) : chosen);
    }

    private static List<Integer> mattering(Campaign campaign) {
        List<Findings> found = campaign.findings();
        List<Integer> heaviest = IntStream.range(0, found.size())
                .boxed()
                .filter(i -> found.get(i).sum().value() > 0
                        && !DISTINCT_CAUSES.contains(found.get(i).ladder().cause()))
                .sorted(Comparator.comparingDouble(i -> -found.get(i).sum().value()))
                .limit(HEAVIEST_LADDERS)
                .toList();
        return IntStream.range(0, found.size())
                .filter(i -> heaviest.isEmpty()
                        || heaviest.contains(i)
                        || DISTINCT_CAUSES.contains(found.get(i).ladder().cause()))
                .boxed()
                .toList();
    }
}
