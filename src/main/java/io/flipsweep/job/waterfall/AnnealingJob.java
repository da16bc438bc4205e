package io.flipsweep.job.waterfall;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.Cluster;
import io.flipsweep.rare.anneal.Anchor;
import io.flipsweep.rare.anneal.AnnealedSum;
import io.flipsweep.rare.anneal.Annealer;
import io.flipsweep.rare.anneal.Annealing;
import io.flipsweep.rare.anneal.RoundTrip;
import io.flipsweep.rare.anneal.Side;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code verify --method annealing}: tries an anchor in each direction, and sends round trips from the best of each side, each as a task.
 * Every choice depends on the trips alone, so the result is the same on any master.
 */
final class AnnealingJob {
    /** The trips that try an anchor, and the steps of their ways. */
    private static final int PILOTS = 6;

    private static final long PILOT_STEPS = 4000;

    /** Toward heavy syndromes the two ways meet even when short, so fewer trips tell. */
    private static final int HEAVY_PILOTS = 4;

    /** The trips of a round. */
    private static final int ROUND = 8;

    /** The gap between the two ways, in nats, that the trips are made long enough for. */
    private static final double GAP = 2.5;

    /** The steps of all ways out after which it gives up, at a precision of 1 bit and with states of t columns. */
    private static final double MOST_STEPS = 8e6;

    /** A side's anchor, the trips that tried it, and those that count. */
    record Part(Anchor anchor, Side side, List<RoundTrip> pilots, List<RoundTrip> trips) {
        long steps() {
            return trips.stream().mapToLong(RoundTrip::steps).sum();
        }

        /** The trips that a figure rests on, however poorly. */
        Annealing measurement() {
            return new Annealing(trips.isEmpty() ? pilots : trips);
        }
    }

    /** What a checkpoint holds. It has no parts if no anchor was found. */
    record State(List<Part> parts, double seconds) {
        long steps() {
            return parts.stream().mapToLong(Part::steps).sum();
        }

        int trips() {
            return parts.stream().mapToInt(part -> part.trips().size()).sum();
        }

        AnnealedSum sum() {
            return new AnnealedSum(parts.stream().map(Part::measurement).toList());
        }
    }

    private record Leg(Annealer annealer, Anchor anchor, Side side, long steps, int number) implements Serializable {}

    private final Cluster cluster;
    private final Store store;
    private final WaterfallRequest request;
    private final Annealer annealer;

    AnnealingJob(Cluster cluster, WaterfallRequest request, Waterfall decoder) {
        this.cluster = cluster;
        this.request = request;
        store = cluster.store();
        annealer = new Annealer(decoder, request.seed());
    }

    VerifyResult run() {
        Optional<String> obstacle = Annealer.obstacle(annealer.decoder());
        if (obstacle.isPresent()) {
            throw new BadInputException(obstacle.get() + ": leave out --method");
        }
        String id = request.runId();
        Optional<VerifyResult> stored = store.find(Table.VERIFIED_RUNS, id);
        if (stored.isPresent() && stored.get().precisionBits() <= request.precision()) {
            return stored.get();
        }
        Instant started = Instant.now();
        State state = Checkpoints.load(store, id, State.class).orElseGet(this::chooseAnchors);
        Checkpoints.save(store, id, state.trips(), state);
        for (int index = wanting(state); index >= 0; index = wanting(state)) {
            state = extend(state, index);
            Checkpoints.save(store, id, state.trips(), state);
        }
        cluster.progress().finish();
        if (stored.isEmpty() || stored.get().moves() < annealer.moves(state.steps())) {
            Publication publication = cluster.publication();
            WaterfallRows.add(publication, request, annealer, state, started);
            publication.commit();
        }
        return store.find(Table.VERIFIED_RUNS, id).orElseThrow();
    }

    /** What a few short trips see of the failures of heavy syndromes; 0 if there is no such anchor. Nothing is stored. */
    double roughOfHeavy() {
        if (Annealer.obstacle(annealer.decoder()).isPresent() || !annealer.mayFailWhenHeavy()) {
            return 0;
        }
        List<Leg> legs = anchors(IntStream.of(annealer.directions() - 1)).stream()
                .flatMap(anchor -> IntStream.range(0, HEAVY_PILOTS)
                        .mapToObj(number -> new Leg(annealer, anchor, Side.ALL, PILOT_STEPS, number)))
                .toList();
        return legs.isEmpty() ? 0 : Math.exp(new Annealing(travel("trying heavy syndromes", legs)).logFloor());
    }

    private List<Anchor> anchors(IntStream directions) {
        return cluster.map(directions.boxed().toList(), annealer::anchor).stream()
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private State chooseAnchors() {
        Instant started = Instant.now();
        List<Anchor> anchors = anchors(IntStream.range(0, annealer.directions()));
        boolean split = anchors.stream().map(Anchor::pullsHeavy).distinct().count() > 1;
        List<Leg> legs = IntStream.range(0, anchors.size() * PILOTS)
                .mapToObj(number -> {
                    Anchor anchor = anchors.get(number / PILOTS);
                    Side side = !split ? Side.ALL : anchor.pullsHeavy() ? Side.HEAVY : Side.LIGHT;
                    return new Leg(annealer, anchor, side, PILOT_STEPS, number);
                })
                .toList();
        List<RoundTrip> all = travel("choosing an anchor", legs);
        List<Part> tried = IntStream.range(0, anchors.size())
                .mapToObj(i -> new Part(
                        anchors.get(i),
                        legs.get(i * PILOTS).side(),
                        all.subList(i * PILOTS, (i + 1) * PILOTS),
                        List.of()))
                .toList();
        return new State(
                Stream.of(Side.values())
                        .flatMap(side -> tried.stream()
                                .filter(part -> part.side() == side)
                                .max(Comparator.comparingDouble(
                                        part -> part.measurement().logReached()))
                                .stream())
                        .toList(),
                Cluster.secondsSince(started));
    }

    /** The part whose round is next, the cheaper first; −1 if the precision is reached, or cannot be within the effort. */
    private int wanting(State state) {
        List<Part> parts = state.parts();
        return IntStream.range(0, parts.size())
                .filter(index -> state.sum().wants(parts.get(index).measurement(), request.precision())
                        && nextSteps(parts.get(index)) > 0)
                .boxed()
                .min(Comparator.comparingLong(index -> nextSteps(parts.get(index))))
                .orElse(-1);
    }

    /** The steps of the ways of a part's next round; 0 if that is beyond its effort. */
    private long nextSteps(Part part) {
        Annealing all = new Annealing(part.trips()).with(part.pilots());
        double steps = Math.max(PILOT_STEPS, all.stepsFor(GAP));
        double allowed = MOST_STEPS / Math.max(1, all.bulk()) / Math.min(2, request.precision() * request.precision());
        // One round alone never mixes.
        return (double) part.steps() + (part.trips().isEmpty() ? 2 : 1) * ROUND * steps <= allowed ? (long) steps : 0;
    }

    private State extend(State state, int index) {
        Instant started = Instant.now();
        Part part = state.parts().get(index);
        long steps = nextSteps(part);
        // The sides take turns at the numbers, so that neither's trips depend on how many the other has made.
        int first = annealer.directions() * PILOTS
                + index
                + state.parts().size() * part.trips().size();
        double bits = state.trips() == 0 ? Double.NaN : state.sum().dfr().bits();
        List<RoundTrip> more = travel(
                "annealing" + (Double.isFinite(bits) ? Numbers.format(", ±%.2f bits", bits) : ""),
                IntStream.range(0, ROUND)
                        .mapToObj(trip -> new Leg(
                                annealer,
                                part.anchor(),
                                part.side(),
                                steps,
                                first + state.parts().size() * trip))
                        .toList());
        List<Part> parts = new ArrayList<>(state.parts());
        parts.set(
                index,
                new Part(
                        part.anchor(),
                        part.side(),
                        part.pilots(),
                        new Annealing(part.trips()).with(more).trips()));
        return new State(parts, state.seconds() + Cluster.secondsSince(started));
    }

    private List<RoundTrip> travel(String label, List<Leg> legs) {
        return cluster.map(
                legs,
                leg -> leg.annealer().travel(leg.anchor(), leg.side(), leg.steps(), leg.number()),
                leg -> 1,
                done -> cluster.progress().update(label, "round trips", done, legs.size()));
    }
}
