package io.flipsweep.job.tune;

import static java.util.Objects.requireNonNull;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.policy.Policy;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.tune.Judge;
import io.flipsweep.tune.PairedCounts;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Races candidates on the same plain trials, and drops each as soon as it is clearly behind the leader. */
final class TrialJudge implements Judge {
    /** With fewer failures in all its trials, an incumbent is out of reach. */
    private static final int LEAST_FAILURES = 40;

    /** A race ends when the leader has so many. Those still in it are then within a few per cent. */
    private static final int ENOUGH_FAILURES = 2000;

    /** The standard deviations behind the leader at which a candidate is dropped, and those by which the incumbent loses. */
    private static final double DROPPED = 3.5;

    private static final double BEATEN = 1;

    /** One decoder's counts when it left the race. */
    record Standing(long trials, long failures) {}

    /** The incumbent's standing comes first. */
    record Race(int answer, List<Standing> standings) {}

    private final Cluster cluster;
    private final Journal journal;
    private final Experiment what;
    private final long budget;
    private final Map<String, TunedCandidate> seen = new LinkedHashMap<>();
    private int races;

    TrialJudge(Cluster cluster, Journal journal, Experiment what, long budget) {
        this.cluster = cluster;
        this.journal = journal;
        this.what = what;
        this.budget = budget;
    }

    /** Every candidate so far, with its longest run. */
    Collection<TunedCandidate> candidates() {
        return seen.values();
    }

    @Override
    public boolean isCheap() {
        return true;
    }

    @Override
    public int better(Policy incumbent, List<Policy> challengers) {
        List<Policy> all =
                Stream.concat(Stream.of(incumbent), challengers.stream()).toList();
        races++;
        Race race =
                journal.step(List.of("race", all.stream().map(Policy::identity).toList()), Race.class, () -> race(all));
        for (int i = 0; i < race.standings().size(); i++) {
            Standing own = race.standings().get(i);
            seen.merge(
                    all.get(i).name(),
                    new TunedCandidate(
                            0,
                            all.get(i).name(),
                            Numbers.log2((double) own.failures() / (double) own.trials()),
                            "trials",
                            own.trials(),
                            own.failures(),
                            Double.NaN,
                            Double.NaN,
                            TunedCandidate.OTHER),
                    (before, now) -> requireNonNull(before.trials()) > own.trials() ? before : now);
        }
        return race.answer();
    }

    private Race race(List<Policy> all) {
        PairedCounts alone = PairedCounts.none(1);
        while (alone.failures(0) < LEAST_FAILURES && alone.trials() < budget) {
            alone = extend(alone, List.of(all.get(0)), 16 * alone.trials());
        }
        if (alone.failures(0) < LEAST_FAILURES) {
            return new Race(CANNOT_TELL, List.of(new Standing(alone.trials(), alone.failures(0))));
        }
        Standing[] standings = new Standing[all.size()];
        List<Integer> alive = IntStream.range(0, all.size()).boxed().toList();
        PairedCounts counts = PairedCounts.none(all.size());
        long until = LEAST_FAILURES / 2 * alone.trials() / alone.failures(0);
        while (true) {
            PairedCounts now = extend(counts, alive.stream().map(all::get).toList(), until);
            for (int i = 0; i < alive.size(); i++) {
                standings[alive.get(i)] = new Standing(now.trials(), now.failures(i));
            }
            int leader = now.leader();
            if (now.failures(leader) > 0.95 * (double) now.trials()) {
                // Where all fail nearly always, only the bits that they leave wrong show the way.
                int least = IntStream.range(0, alive.size())
                        .boxed()
                        .min(Comparator.comparingLong(i -> now.wrongBits()[i]))
                        .orElseThrow();
                return new Race(alive.get(least) - 1, List.of(standings));
            }
            List<Integer> kept = IntStream.range(0, alive.size())
                    .filter(i -> now.behind(i, leader) < DROPPED)
                    .boxed()
                    .toList();
            // Once the incumbent is out, the next race can tell the rest apart.
            boolean lost = !kept.contains(0);
            if (lost || kept.size() == 1 || now.failures(leader) >= ENOUGH_FAILURES || now.trials() >= budget) {
                return new Race(
                        lost || now.behind(0, leader) >= BEATEN ? alive.get(leader) - 1 : NONE_BETTER,
                        List.of(standings));
            }
            alive = kept.stream().map(alive::get).toList();
            counts = now.of(kept);
            until = 3 * now.trials();
        }
    }

    private PairedCounts extend(PairedCounts counts, List<Policy> policies, long wanted) {
        int unit = TrialSpec.ALIGNMENT;
        long until = Math.min(budget, Math.max(1, (wanted + unit - 1) / unit) * unit);
        long batch = ((until - counts.trials()) / (2L * cluster.cores()) / unit + 1) * unit;
        TrialSpec spec = what.trials(policies.get(0), what.iterations());
        String label = "race " + races + ", " + policies.size() + (policies.size() == 1 ? " decoder" : " decoders");
        return cluster
                .map(
                        LongStream.iterate(counts.trials(), from -> from < until, from -> from + batch)
                                .boxed()
                                .toList(),
                        from -> PairedCounts.run(
                                spec, policies, from, Math.min(until, from + batch), Kernels.BEST.bits()),
                        from -> Math.min(batch, until - from),
                        done -> cluster.progress().update(label, "trials", counts.trials() + done, until))
                .stream()
                .reduce(counts, PairedCounts::plus);
    }
}
