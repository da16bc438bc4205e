package io.flipsweep.job.waterfall;

import io.flipsweep.job.Cluster;
import io.flipsweep.job.Common;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.rare.anneal.Annealer;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.Replica;
import io.flipsweep.rare.regular.Waterfall;
import io.flipsweep.rare.regular.WaterfallChain;
import io.flipsweep.rare.regular.WaterfallMeasurement;
import io.flipsweep.rare.regular.WaterfallSampler;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Publication;
import io.flipsweep.store.RunIds;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * {@code verify --iterations K}: learns the weights of each band, then extends replicas in rounds, where the variance is. Every choice depends on the chains' sums alone, so the result is the same on any master.
 */
public final class WaterfallJob {
    /** The deepest DFR that is looked for. */
    public static final double DEEPEST = 0x1p-400;

    /** The length of a replica's first run, and that at which it is given up at a precision of 1 bit, in trips across its range. */
    private static final int FIRST_TRIPS = 2;

    private static final int MOST_TRIPS = 256;
    /** Chains that have seen too few failures by then make way for annealing. */
    private static final int TRIAL_TRIPS = 32;

    /** Under this DFR, chains miss the failures that need a surplus of late false flips. */
    private static final double DEEP = 0x1p-24;

    /** By Markov's inequality, chains are seldom this far above the truth, even unmixed. */
    private static final double FAR_ABOVE = 16;

    private static final int ESTIMATE_TRIPS = 3;
    private static final long BRIEF_TAGGED_MOVES = 8_000_000;

    /** No task is longer than this, so that little is lost with a driver. */
    private static final long MOST_MOVES = 100_000_000;

    /** What a checkpoint holds. */
    record State(List<WaterfallChain> chains, double seconds) {
        long moves() {
            return chains.stream().mapToLong(WaterfallChain::moves).sum();
        }
    }

    /** Chains grow to a precision in bits, or until a replica has the length of so many trips: fewer unless they have mixed, or if tagged, so many moves. */
    private record Until(double precision, double trips, double unmixedTrips, long taggedMoves) {}

    private record Leg(
            int chain,
            int number,
            Common<WaterfallSampler> sampler,
            WaterfallSampler.Learned learned,
            Replica replica,
            long moves)
            implements Serializable {}

    private final Cluster cluster;
    private final Store store;

    public WaterfallJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Returns the request's row of {@code verified_runs}. */
    public VerifyResult run(WaterfallRequest request) {
        return run(request, Long.MAX_VALUE);
    }

    /** The same for a search. A tagged move takes as long as twenty others, so those replicas are given up sooner. */
    public VerifyResult runBriefly(WaterfallRequest request) {
        return run(request, BRIEF_TAGGED_MOVES);
    }

    private VerifyResult run(WaterfallRequest request, long mostTaggedMoves) {
        Waterfall decoder = decoder(request);
        if (request.method() == WaterfallRequest.Method.ANNEALING) {
            return new AnnealingJob(cluster, request, decoder).run();
        }
        Optional<VerifyResult> annealed = Optional.empty();
        if (request.method() == WaterfallRequest.Method.AUTO
                && Annealer.obstacle(decoder).isEmpty()) {
            AnnealingJob annealing = new AnnealingJob(cluster, request.by(WaterfallRequest.Method.ANNEALING), decoder);
            annealed = decoder.isThreePasses()
                    ? annealIfHeavy(request, decoder, annealing)
                    : annealIfDeep(request, annealing);
        }
        return annealed.orElseGet(() -> runChains(request, Integer.MAX_VALUE, mostTaggedMoves));
    }

    private Optional<VerifyResult> annealIfDeep(WaterfallRequest request, AnnealingJob annealing) {
        VerifyResult chains = runChains(request, TRIAL_TRIPS, BRIEF_TAGGED_MOVES);
        return chains.dfr() < DEEP || chains.kind().effectiveFailures() < WaterfallMeasurement.LEAST_FAILURES
                ? Optional.of(annealing.run()).filter(annealed -> isBetter(annealed, chains))
                : Optional.empty();
    }

    /**
     * Three passes belong to the chains, whose tags alone find every kind of stubborn bits. But at depth they seldom find
     * their way to the divergence of heavy syndromes, which a few short trips measure.
     */
    private Optional<VerifyResult> annealIfHeavy(WaterfallRequest request, Waterfall decoder, AnnealingJob annealing) {
        Bands bands = new Bands(decoder, request.seed());
        List<WaterfallChain> learned = learn(request.runId(), bands, DEEPEST).chains();
        double light = bands.roughOfLight(learned);
        if (Bands.rough(learned) >= DEEP || annealing.roughOfHeavy() <= light / FAR_ABOVE) {
            return Optional.empty();
        }
        return Optional.of(annealing.run())
                .filter(annealed -> (annealed.mixed() && annealed.dfr() > FAR_ABOVE * light)
                        || isBetter(annealed, runChains(request, TRIAL_TRIPS, BRIEF_TAGGED_MOVES)));
    }

    /** Either method errs low where it misses failures, so of two that have mixed the higher stands. */
    private static boolean isBetter(VerifyResult annealed, VerifyResult chains) {
        double bar = chains.mixed() || annealed.isLowerEstimate() ? annealed.dfr() : FAR_ABOVE * annealed.ciHigh();
        return annealed.mixed() && chains.dfr() < bar;
    }

    private VerifyResult runChains(WaterfallRequest request, int unmixedTrips, long mostTaggedMoves) {
        Optional<VerifyResult> stored = store.find(Table.VERIFIED_RUNS, request.runId());
        if (stored.isPresent() && stored.get().precisionBits() <= request.precision()) {
            return stored.get();
        }
        Instant started = Instant.now();
        Waterfall decoder = decoder(request);
        Bands bands = new Bands(decoder, request.seed());
        State state = learn(request.runId(), bands, DEEPEST);
        if (state.moves() == 0) {
            state = new State(bands.start(state.chains()), state.seconds());
        }
        state = sample(
                request.runId(),
                decoder,
                bands,
                state,
                new Until(
                        request.precision(),
                        MOST_TRIPS / Math.min(4, request.precision() * request.precision()),
                        unmixedTrips,
                        mostTaggedMoves));
        cluster.progress().finish();
        if (stored.isEmpty() || stored.get().moves() < state.moves()) {
            Publication publication = cluster.publication();
            WaterfallRows.add(
                    publication, request, new WaterfallMeasurement(decoder, state.chains()), state.seconds(), started);
            publication.commit();
        }
        return store.find(Table.VERIFIED_RUNS, request.runId()).orElseThrow();
    }

    /** The DFR that the learning and a few trips toward heavy syndromes see, which may be several bits low. It is not followed under the floor. */
    public double pilot(WaterfallRequest request, double floor) {
        return estimate(request, floor, 0);
    }

    /**
     * The pilot's figure, or if that lies between a floor and a ceiling, that of the replicas' first few trips. They do
     * not mix, but mend most of the learning's error. Nothing is stored.
     */
    public double estimate(WaterfallRequest request, double floor, double ceiling) {
        String id = RunIds.of("waterfall estimate", request.runId(), floor, ceiling);
        Waterfall decoder = decoder(request);
        Bands bands = new Bands(decoder, request.seed());
        State state = learn(id, bands, Math.max(DEEPEST, floor));
        double dfr = Bands.rough(state.chains());
        if (dfr > floor && dfr < ceiling) {
            state = sample(
                    id,
                    decoder,
                    bands,
                    state.moves() > 0 ? state : new State(bands.start(state.chains()), 0),
                    new Until(1, ESTIMATE_TRIPS, ESTIMATE_TRIPS, BRIEF_TAGGED_MOVES));
            double sampled = new WaterfallMeasurement(decoder, state.chains()).guess();
            dfr = sampled > 0 ? sampled : dfr;
        }
        Checkpoints.remove(store, id);
        if (dfr < DEEP && (ceiling == 0 || dfr < ceiling)) {
            dfr = Math.max(dfr, new AnnealingJob(cluster, request, decoder).roughOfHeavy());
        }
        return Math.min(1, dfr);
    }

    private Waterfall decoder(WaterfallRequest request) {
        return new Waterfall(
                request.code().regular(),
                (ThresholdPolicy) new SimulationJob(cluster).policy(request.simulation()),
                request.iterations());
    }

    private State learn(String id, Bands bands, double floor) {
        State state = Checkpoints.load(store, id, State.class).orElse(new State(List.of(), 0));
        while (state.moves() == 0) {
            List<Bands.Task> tasks = bands.next(state.chains(), floor);
            if (tasks.isEmpty()) {
                break;
            }
            Instant started = Instant.now();
            double negligible = Bands.negligible(state.chains(), floor);
            List<WaterfallChain> chains = new ArrayList<>(state.chains());
            int before = chains.size();
            chains.addAll(cluster.map(
                    tasks.stream().map(bands::sampler).toList(),
                    sampler -> sampler.learn(negligible),
                    sampler -> 1,
                    done -> cluster.progress()
                            .update("learning weights", "chains", before + done, before + tasks.size())));
            state = new State(chains, state.seconds() + Cluster.secondsSince(started));
            Checkpoints.save(store, id, chains.size(), state);
        }
        return state;
    }

    private State sample(String id, Waterfall decoder, Bands bands, State first, Until until) {
        List<Common<WaterfallSampler>> samplers = first.chains().stream()
                .map(chain -> cluster.share(
                        bands.sampler(new Bands.Task(chain.from(), chain.to(), chain.th1(), chain.part()))))
                .toList();
        State state = first;
        for (int round = 1; ; round++) {
            Instant started = Instant.now();
            WaterfallMeasurement measurement = new WaterfallMeasurement(decoder, state.chains());
            List<Leg> legs = legs(measurement, samplers, until);
            if (legs.isEmpty()) {
                samplers.forEach(Common::destroy);
                return state;
            }
            double bits = measurement.dfr().bits();
            String label = "round " + round + (Double.isFinite(bits) ? Numbers.format(", ±%.2f bits", bits) : "");
            long total = legs.stream().mapToLong(Leg::moves).sum();
            List<Replica> extended = cluster.map(
                    legs,
                    leg -> leg.sampler().value().extend(leg.replica(), leg.number(), leg.learned(), leg.moves()),
                    Leg::moves,
                    done -> cluster.progress().update(label, "Mmoves", done / 1_000_000, total / 1_000_000));
            List<WaterfallChain> chains = state.chains().stream()
                    .map(chain -> chain.with(new ArrayList<>(chain.replicas())))
                    .toList();
            for (int i = 0; i < legs.size(); i++) {
                chains.get(legs.get(i).chain()).replicas().set(legs.get(i).number(), extended.get(i));
            }
            state = new State(chains, state.seconds() + Cluster.secondsSince(started));
            Checkpoints.save(store, id, state.moves(), state);
        }
    }

    /** The next round: each wanting chain grows by half. */
    private static List<Leg> legs(
            WaterfallMeasurement measurement, List<Common<WaterfallSampler>> samplers, Until until) {
        List<Leg> legs = new ArrayList<>();
        double trips = measurement.isMixed() ? until.trips() : Math.min(until.trips(), until.unmixedTrips());
        for (int index = 0; index < samplers.size(); index++) {
            WaterfallChain chain = measurement.chains().get(index);
            long trip = samplers.get(index).value().tripMoves(chain.learned());
            long done = chain.moves() / Measurement.REPLICAS;
            boolean grows = done == 0
                    || (measurement.wants(chain, until.precision())
                            && done < trips * (double) trip
                            && (chain.part() != WaterfallSampler.Part.TAGGED || done < until.taggedMoves()));
            for (int number = 0; grows && number < chain.replicas().size(); number++) {
                legs.add(new Leg(
                        index,
                        number,
                        samplers.get(index),
                        chain.learned(),
                        chain.replicas().get(number),
                        Math.min(MOST_MOVES, Math.max(FIRST_TRIPS * trip, done / 2))));
            }
        }
        return legs;
    }
}
