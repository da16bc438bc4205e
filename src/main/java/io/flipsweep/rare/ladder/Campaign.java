package io.flipsweep.rare.ladder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.math.Extremes;
import io.flipsweep.simd.BitKernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ladders of one measurement, and the order in which their replicas run. Each round is planned from the rounds
 * before it alone, so the replicas form one sequence, and a budget only says where it stops.
 */
public record Campaign(Subject subject, List<Ladder> ladders, State state) {
    /** Each round adds this share to the decodes so far. */
    private static final double GROWTH = 1;

    private static final int LEAST_PARTICLES = 3;
    private static final int MOST_PARTICLES = 32;

    /** A ladder's effort follows this power of its share of the largest cause, which may so far be DOUBT times too low. */
    private static final double FOCUS = 1 / 3.0;

    private static final double DOUBT = 32;

    /** The part of a ladder that has died before any level with a share, as under a filter it may. */
    private static final double UNKNOWN_PART = 0.15;

    /** A precision counts as reached only after so many rounds, by when the crowds are large enough to be trusted. */
    private static final int LEAST_ROUNDS = 4;

    /**
     * All that has been computed, as a checkpoint holds it.
     *
     * @param rounds the replicas of each round in the order of its plan; the last round may lack some
     */
    public record State(List<Survey> surveys, List<List<Done>> rounds, double seconds) {}

    /** A replica of the ladder with an index. */
    public record Done(int ladder, Descent descent) implements Serializable {}

    /** A replica to run. */
    public record Task(int round, int index, Ladder ladder, Route route, int number, int particles)
            implements Serializable {
        public long cost() {
            return (long) (route.cost() * particles);
        }

        public Done run(Subject subject, BitKernels kernels) {
            return new Done(index, route.descend(subject, ladder, number, particles, kernels));
        }
    }

    public List<Findings> findings() {
        return IntStream.range(0, ladders.size())
                .mapToObj(index -> new Findings(
                        subject,
                        ladders.get(index),
                        state.surveys().get(index),
                        state.rounds().stream()
                                .flatMap(List::stream)
                                .filter(done -> done.ladder() == index)
                                .map(Done::descent)
                                .toList()))
                .toList();
    }

    public long decodes() {
        return Stream.concat(
                        state.surveys().stream().map(Survey::descent),
                        state.rounds().stream().flatMap(List::stream).map(Done::descent))
                .mapToLong(Descent::decodes)
                .sum();
    }

    /** The causes in their order. */
    public List<CauseSum> causes() {
        return findings().stream()
                .collect(
                        Collectors.groupingBy(found -> found.ladder().cause(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(CauseSum::new)
                .toList();
    }

    /** The cause with the largest sum, which is the result. */
    public CauseSum largest() {
        return Collections.max(
                causes(), Comparator.comparingDouble(cause -> cause.sum().value()));
    }

    /**
     * The replicas that come next, to the end of their round; none if the measurement is done. The first round always
     * runs whole.
     *
     * @param precision the half-width of the interval to stop at, in bits; 0 for none
     */
    public List<Task> next(long budget, double precision) {
        int done = state.rounds().size();
        List<Task> tasks = done == 0 ? List.of() : before(done - 1).affordable(budget);
        if (done > 0
                && state.rounds().get(done - 1).size() < before(done - 1).plan().size()) {
            return tasks.subList(
                    Math.min(tasks.size(), state.rounds().get(done - 1).size()), tasks.size());
        }
        return done >= LEAST_ROUNDS && largest().sum().bits() <= precision && precision > 0
                ? List.of()
                : affordable(budget);
    }

    /** With the replicas of the first so many tasks of {@link #next}. */
    public Campaign with(int round, List<Done> replicas, double seconds) {
        List<List<Done>> rounds = new ArrayList<>(state.rounds().subList(0, round));
        rounds.add(Stream.concat(state.rounds().stream().skip(round).flatMap(List::stream), replicas.stream())
                .toList());
        return new Campaign(subject, ladders, new State(state.surveys(), rounds, seconds));
    }

    private Campaign before(int round) {
        return new Campaign(
                subject, ladders, new State(state.surveys(), state.rounds().subList(0, round), 0));
    }

    /** The start of the next round that a budget allows. */
    private List<Task> affordable(long budget) {
        List<Task> tasks = new ArrayList<>();
        long decodes = decodes();
        for (Task task : plan()) {
            decodes += task.cost();
            if (decodes > budget && task.round() > 0) {
                break;
            }
            tasks.add(task);
        }
        return tasks;
    }

    /** The next round. Each ladder gets what it lacks of its part of all the decodes, in replicas that grow with that. */
    private List<Task> plan() {
        List<Findings> findings = findings();
        double largest = causes().stream().mapToDouble(CauseSum::promise).max().orElse(0);
        double[] parts = findings.stream()
                .mapToDouble(found -> !found.isAnchored()
                        ? 0
                        : found.promise() == 0
                                ? UNKNOWN_PART
                                : Math.pow(Math.min(1, DOUBT * found.promise() / largest), FOCUS))
                .toArray();
        double whole = Arrays.stream(parts).sum();
        double[] lacks = IntStream.range(0, parts.length)
                .mapToDouble(i -> parts[i] == 0
                        ? 0
                        : Math.max(
                                0,
                                (1 + GROWTH) * (double) decodes() * parts[i] / whole
                                        - (double) findings.get(i).decodes()))
                .toArray();
        double scale =
                GROWTH * (double) decodes() / Math.max(1, Arrays.stream(lacks).sum());
        int round = state.rounds().size();
        List<Task> tasks = new ArrayList<>();
        IdentityHashMap<Task, Double> places = new IdentityHashMap<>();
        for (int index = 0; index < parts.length; index++) {
            Findings found = findings.get(index);
            if (!found.isAnchored()) {
                continue;
            }
            Route route = found.route();
            double particles = round == 0 ? LEAST_PARTICLES : scale * lacks[index] / route.cost();
            // The ladder that lacks most runs in any case, so that no round is empty.
            particles = Math.max(particles, index == Extremes.greatest(lacks) ? LEAST_PARTICLES : 0);
            int count = (int) Math.min(
                    10_000,
                    Math.max(
                            Math.min(2, particles / LEAST_PARTICLES),
                            Math.ceil(particles / MOST_PARTICLES) - (particles < LEAST_PARTICLES ? 1 : 0)));
            for (int i = 0; i < count; i++) {
                Task task = new Task(
                        round, index, found.ladder(), route, found.replicas().size() + i, (int)
                                Math.min(MOST_PARTICLES, particles / count));
                tasks.add(task);
                places.put(task, (i + 0.5) / count);
            }
        }
        // The ladders take turns, so that a round that is cut short has served them all.
        tasks.sort(Comparator.comparingDouble(task -> requireNonNull(places.get(task))));
        return tasks;
    }

    /** The largest cause's sum; zero if there is no ladder. */
    public Sum sum() {
        return ladders.isEmpty() ? Sum.ZERO : largest().sum();
    }
}
