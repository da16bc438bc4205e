package io.flipsweep.job.verify;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.flipsweep.code.BadInputException;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Common;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.math.Rng;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.policy.Policies;
import io.flipsweep.rare.regular.Levels;
import io.flipsweep.rare.regular.Measurement;
import io.flipsweep.rare.regular.Replica;
import io.flipsweep.rare.regular.Sampler;
import io.flipsweep.rare.regular.WeightBand;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Checkpoints;
import io.flipsweep.store.Location;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.Thresholds;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * {@code verify}: learns the weights of each band and class, then extends replicas in rounds, where the variance is.
 * Every choice depends on the chains' sums alone, so the result is the same on any master.
 */
public final class VerifyJob {
    /** The lengths of the runs, in trips across a chain's range. */
    private static final int LEARNING_TRIPS = 40;

    private static final int FIRST_TRIPS = 2;

    /** A replica that has had this many, at a precision of 1 bit, is given up as not mixing. */
    private static final int MOST_TRIPS = 256;

    /** No task is longer than this, so that little is lost with a driver. */
    private static final long MOST_MOVES = 400_000_000;

    /** Outside the heaviest band, a class is not run if it is expected to add less than this share of the total. */
    private static final double LIGHT_CLASS = 0x1p-14;

    /** What a checkpoint holds. */
    record State(
            @JsonProperty("weights") List<double[]> weights,
            @JsonProperty("chains") List<List<Replica>> chains,
            @JsonProperty("seconds") double seconds) {
        /** Chains can go on only over the bins that they have weights for. */
        boolean fits(List<Sampler> samplers) {
            return weights.size() == samplers.size()
                    && IntStream.range(0, samplers.size())
                            .allMatch(chain -> weights.get(chain).length
                                    == samplers.get(chain).bins());
        }
    }

    private record Lesson(Common<Sampler> sampler, String folder) implements Serializable {
        long moves() {
            return sampler.value().needed() ? LEARNING_TRIPS * sampler.value().tripMoves() : 0;
        }

        Sampler.Learned learn(Location location) {
            if (moves() == 0) {
                return new Sampler.Learned(new double[0], new int[0]);
            }
            return Checkpoints.read(location, folder, Sampler.Learned.class)
                    .filter(kept -> kept.weights().length == sampler.value().bins())
                    .orElseGet(() -> {
                        Sampler.Learned learned = sampler.value().learn(moves());
                        Checkpoints.write(location, folder, 0, learned);
                        return learned;
                    });
        }
    }

    private record Leg(int chain, int number, Common<Sampler> sampler, double[] weights, Replica replica, long moves)
            implements Serializable {}

    private final Cluster cluster;
    private final Store store;

    public VerifyJob(Cluster cluster) {
        this.cluster = cluster;
        store = cluster.store();
    }

    /** Returns the request's row of {@code verified_runs}. */
    public VerifyResult run(VerifyRequest request) {
        ModelResult model = new ModelJob(cluster).run(request.model());
        Optional<VerifyResult> stored = store.find(Table.VERIFIED_RUNS, request.runId());
        if (stored.isPresent() && stored.get().precisionBits() <= request.precision() && !request.eachClass()) {
            return stored.get().judged();
        }
        if (model.belowLimit() || model.saturated() > 0) {
            throw new BadInputException(
                    model.belowLimit()
                            ? "the model puts this rate below 2^-800, which verify cannot reach"
                            : "this decoder fails most of the time: use simulate");
        }
        Instant started = Instant.now();
        BandChoice choice = BandChoice.of(request, model.leftover(), store.read(Table.DFR_BY_Y, model.runId()));
        Thresholds rule = request.model().policy().equals(Policies.OPTIMIZED.name())
                ? store.thresholds(model.runId())
                : request.model().spec().thresholds();
        List<Sampler> samplers = new ArrayList<>();
        for (int index = 0; index < choice.bands().size(); index++) {
            WeightBand band = choice.bands().get(index);
            double share = choice.shares().get(index);
            List<Levels> classes = Levels.of(band, rule, share * choice.modelLeftover() / band.probability());
            double all = classes.stream().mapToDouble(Levels::expected).sum();
            boolean whole = request.eachClass() || share == Collections.max(choice.shares());
            for (Levels levels : classes) {
                // The untagged chain always runs, since it gives the sizes of the other classes.
                boolean needed = levels.kind() == BitClass.UNTOUCHED
                        || levels.expected() > (whole ? 0 : LIGHT_CLASS * all / share);
                samplers.add(new Sampler(
                        band,
                        levels,
                        rule,
                        Rng.derive(
                                request.seed(), 4L * band.from() + levels.kind().index()),
                        needed));
            }
        }
        State state = sample(request, samplers, started);
        cluster.progress().finish();
        Measurement measurement = new Measurement(samplers, state.chains());
        VerifyResult result = VerifyRows.result(request, choice, measurement, state.seconds());
        if (stored.isEmpty() || stored.get().moves() < result.moves()) {
            Publication publication = cluster.publication();
            IntStream.range(0, samplers.size())
                    .filter(chain -> samplers.get(chain).needed())
                    .forEach(chain ->
                            publication.add(Table.VERIFIED_DFR, request.runId(), VerifyRows.chain(measurement, chain)));
            publication.add(Table.VERIFIED_RUNS, request.runId(), result);
            publication.addRun(VerifyRows.run(result, started), result.moves());
            publication.commit();
        }
        return store.find(Table.VERIFIED_RUNS, request.runId()).orElseThrow().judged();
    }

    private State sample(VerifyRequest request, List<Sampler> samplers, Instant started) {
        List<Common<Sampler>> shared = samplers.stream().map(cluster::share).toList();
        Optional<State> saved =
                Checkpoints.load(store, request.runId(), State.class).filter(state -> state.fits(samplers));
        double before = saved.map(State::seconds).orElse(0.0);
        State state = saved.orElseGet(() -> learn(request.runId(), shared, started));
        for (int round = 1; ; round++) {
            Measurement measurement = new Measurement(samplers, state.chains());
            Checkpoints.save(
                    store,
                    request.runId(),
                    IntStream.range(0, samplers.size())
                            .mapToLong(measurement::moves)
                            .sum(),
                    state);
            List<Leg> legs = legs(request, measurement, shared, state);
            if (legs.isEmpty()) {
                shared.forEach(Common::destroy);
                return state;
            }
            double bits = measurement.estimate(chain -> true).bits();
            String label = "round " + round + (Double.isFinite(bits) ? Numbers.format(", ±%.2f bits", bits) : "");
            List<Replica> extended = run(
                    legs,
                    label,
                    Leg::moves,
                    leg -> leg.sampler()
                            .value()
                            .extend(leg.replica(), leg.number(), leg.weights(), leg.moves(), Kernels.BEST.doubles()));
            List<List<Replica>> chains =
                    state.chains().stream().<List<Replica>>map(ArrayList::new).toList();
            for (int i = 0; i < legs.size(); i++) {
                chains.get(legs.get(i).chain()).set(legs.get(i).number(), extended.get(i));
            }
            state = new State(state.weights(), chains, before + Cluster.secondsSince(started));
        }
    }

    private <T, R> List<R> run(List<T> inputs, String label, Cluster.Size<T> moves, Cluster.Work<T, R> work) {
        long total = inputs.stream().mapToLong(moves::of).sum();
        return cluster.map(
                inputs,
                work,
                moves,
                done -> cluster.progress().update(label, "Mmoves", done / 1_000_000, total / 1_000_000));
    }

    /** Each task keeps its weights among the run's parts, where a driver that resumes finds them. */
    private State learn(String runId, List<Common<Sampler>> samplers, Instant started) {
        Location location = store.location();
        List<Lesson> lessons = IntStream.range(0, samplers.size())
                .mapToObj(chain -> new Lesson(samplers.get(chain), Store.work(runId) + "/weights-" + chain))
                .toList();
        List<Sampler.Learned> learned =
                run(lessons, "learning weights", Lesson::moves, lesson -> lesson.learn(location));
        return new State(
                learned.stream().map(Sampler.Learned::weights).toList(),
                learned.stream()
                        .map(one -> Collections.nCopies(
                                one.rows().length == 0 ? 0 : Measurement.REPLICAS, Replica.start(one.rows())))
                        .toList(),
                Cluster.secondsSince(started));
    }

    /** The next round: each wanting chain grows by half. */
    private static List<Leg> legs(
            VerifyRequest request, Measurement measurement, List<Common<Sampler>> samplers, State state) {
        Set<Integer> wanting = measurement.wanting(chain -> true, request.precision(), false);
        for (int index = 0; index < 4 && request.eachClass(); index++) {
            int kind = index;
            wanting.addAll(measurement.wanting(chain -> chain % 4 == kind, request.precision(), true));
        }
        List<Leg> legs = new ArrayList<>();
        for (int chain = 0; chain < samplers.size(); chain++) {
            long trip = measurement.samplers().get(chain).tripMoves();
            List<Replica> replicas = state.chains().get(chain);
            for (int number = 0; number < replicas.size(); number++) {
                long done = replicas.get(number).moves();
                if (done == 0
                        || (wanting.contains(chain)
                                && done < MOST_TRIPS * (double) trip / Math.min(1, request.precision()))) {
                    legs.add(new Leg(
                            chain,
                            number,
                            samplers.get(chain),
                            state.weights().get(chain),
                            replicas.get(number),
                            Math.min(MOST_MOVES, Math.max(FIRST_TRIPS * trip, done / 2))));
                }
            }
        }
        return legs;
    }
}
