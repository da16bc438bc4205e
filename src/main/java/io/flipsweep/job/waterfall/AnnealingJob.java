package io.flipsweep.job.waterfall;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.Cluster;
import io.flipsweep.rare.anneal.Anchor;
import io.flipsweep.rare.anneal.Annealer;
import io.flipsweep.rare.anneal.Annealing;
import io.flipsweep.rare.anneal.RoundTrip;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * {@code verify --method annealing}: tries an anchor in each direction, and sends round trips from the best, each as a task.
 * Every choice depends on the trips alone, so the result is the same on any master.
 */
final class AnnealingJob {
    /** The trips that try an anchor, and the steps of their ways. */
    private static final int PILOTS = 6;

    private static final long PILOT_STEPS = 4000;

    /** The trips of a round. */
    private static final int ROUND = 8;

    /** The gap between the two ways, in nats, that the trips are made long enough for. */
    private static final double GAP = 2.5;

    /** The steps of all ways out after which it gives up, at a precision of 1 bit and with states of t columns. */
    private static final double MOST_STEPS = 8e6;

    /** What a checkpoint holds: the best anchor, if any was found, the trips that tried it, and those that count. */
    record State(List<Anchor> anchors, List<RoundTrip> pilots, List<RoundTrip> trips, double seconds) {
        long steps() {
            return trips.stream().mapToLong(RoundTrip::steps).sum();
        }

        /** The trips that a figure rests on, however poorly. */
        Annealing measurement() {
            return new Annealing(trips.isEmpty() ? pilots : trips);
        }
    }

    private record Leg(Annealer annealer, Anchor anchor, long steps, int number) implements Serializable {}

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
        State state = Checkpoints.load(store, id, State.class).orElseGet(this::chooseAnchor);
        Checkpoints.save(store, id, state.trips().size(), state);
        for (long steps = nextSteps(state); steps > 0; steps = nextSteps(state)) {
            state = extend(state, steps);
            Checkpoints.save(store, id, state.trips().size(), state);
        }
        cluster.progress().finish();
        if (stored.isEmpty() || stored.get().moves() < annealer.moves(state.steps())) {
            Publication publication = cluster.publication();
            WaterfallRows.add(publication, request, annealer, state, started);
            publication.commit();
        }
        return store.find(Table.VERIFIED_RUNS, id).orElseThrow();
    }

    private State chooseAnchor() {
        Instant started = Instant.now();
        List<Anchor> anchors =
                cluster.map(IntStream.range(0, Annealer.directions()).boxed().toList(), annealer::anchor).stream()
                        .flatMap(List::stream)
                        .distinct()
                        .toList();
        List<RoundTrip> all = travel(
                "choosing an anchor",
                IntStream.range(0, anchors.size() * PILOTS)
                        .mapToObj(number -> new Leg(annealer, anchors.get(number / PILOTS), PILOT_STEPS, number))
                        .toList());
        double seconds = Cluster.secondsSince(started);
        return IntStream.range(0, anchors.size())
                .mapToObj(i -> new State(
                        List.of(anchors.get(i)), all.subList(i * PILOTS, (i + 1) * PILOTS), List.of(), seconds))
                .max(Comparator.comparingDouble(state -> state.measurement().logReached()))
                .orElse(new State(List.of(), List.of(), List.of(), seconds));
    }

    /** The steps of the next round's ways; 0 if it has reached the precision, or cannot within its effort. */
    private long nextSteps(State state) {
        Annealing done = new Annealing(state.trips());
        if (state.anchors().isEmpty() || (done.isMixed() && done.dfr().bits() <= request.precision())) {
            return 0;
        }
        double steps = Math.max(PILOT_STEPS, done.with(state.pilots()).stepsFor(GAP));
        double allowed = MOST_STEPS
                / Math.max(1, done.with(state.pilots()).bulk())
                / Math.min(2, request.precision() * request.precision());
        // One round alone never mixes.
        return (double) state.steps() + (state.trips().isEmpty() ? 2 : 1) * ROUND * steps <= allowed ? (long) steps : 0;
    }

    private State extend(State state, long steps) {
        Instant started = Instant.now();
        int first = Annealer.directions() * PILOTS + state.trips().size();
        double bits = new Annealing(state.trips()).dfr().bits();
        List<RoundTrip> more = travel(
                "annealing" + (Double.isFinite(bits) ? Numbers.format(", ±%.2f bits", bits) : ""),
                IntStream.range(first, first + ROUND)
                        .mapToObj(number -> new Leg(annealer, state.anchors().get(0), steps, number))
                        .toList());
        return new State(
                state.anchors(),
                state.pilots(),
                new Annealing(state.trips()).with(more).trips(),
                state.seconds() + Cluster.secondsSince(started));
    }

    private List<RoundTrip> travel(String label, List<Leg> legs) {
        return cluster.map(
                legs,
                leg -> leg.annealer().travel(leg.anchor(), leg.steps(), leg.number()),
                leg -> 1,
                done -> cluster.progress().update(label, "round trips", done, legs.size()));
    }
}
