package io.flipsweep.rare.ladder;

import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the replicas of one ladder add up to, and the route of its next ones. */
public final class Findings {
    /** How a ladder ended. */
    public enum Ending {
        /** Its shares passed their peak, or it reached its lowest level. */
        PEAKED("peaked"),
        /** No particle survived a step, soon after the largest share or before any. */
        DIED("died"),
        /** The last level that it reached has the largest share. */
        GROWING("growing"),
        /** No plain trial failed at any level. */
        UNANCHORED("unanchored");

        private final String label;

        Ending(String label) {
            this.label = label;
        }

        /** The word in the tables. */
        public String label() {
            return label;
        }
    }

    /** One level's figures: the mean of the replicas that planned it, each by its weight. */
    public record Level(int level, double logDensity, double counting, Sum perTie) {
        double share() {
            return Math.exp(logDensity) * perTie.value();
        }
    }

    /** A ladder that is still growing is planned for so many more levels. */
    private static final int LEVELS_AHEAD = 6;

    private final Subject subject;
    private final Structure structure;
    private final Ladder ladder;
    private final Survey survey;
    private final List<Descent> replicas;
    private final NavigableMap<Integer, Level> levels = new TreeMap<>();
    private final double[] contributions;
    private final double[] residuals;

    public Findings(Subject subject, Ladder ladder, Survey survey, List<Descent> replicas) {
        this.subject = subject;
        this.ladder = ladder;
        this.survey = survey;
        this.replicas = replicas;
        structure = ladder.structure(survey.strength());
        contributions = new double[replicas.size()];
        residuals = new double[replicas.size()];
        replicas.stream()
                .flatMap(one -> one.rungs().stream())
                .map(Descent.Rung::level)
                .distinct()
                .sorted()
                .forEach(this::addLevel);
    }

    private static Optional<Descent.Rung> rung(Descent descent, int level) {
        int index = descent.rungs().isEmpty() ? -1 : descent.rungs().get(0).level() - level;
        return index < 0 || index >= descent.rungs().size()
                ? Optional.empty()
                : Optional.of(descent.rungs().get(index));
    }

    private double total(int level, ToDoubleFunction<Descent.Rung> figure) {
        return replicas.stream()
                .mapToDouble(one -> one.weight()
                        * rung(one, level).map(figure::applyAsDouble).orElse(0.0))
                .sum();
    }

    private void addLevel(int level) {
        double logDensity = structure.logDensity(level);
        double density = Math.exp(logDensity);
        double weight = total(level, rung -> 1);
        double mean = total(level, Descent.Rung::perTie) / weight;
        Sum share = Sum.ZERO;
        for (int i = 0; i < replicas.size(); i++) {
            Optional<Descent.Rung> rung = rung(replicas.get(i), level);
            if (rung.isPresent()) {
                double scale = replicas.get(i).weight() / weight;
                double own = scale * rung.get().perTie();
                contributions[i] += density * own;
                residuals[i] += density * (own - scale * mean);
                share = share.plus(new Sum(own, own, Math.abs(own - scale * mean)));
            }
        }
        levels.put(level, new Level(level, logDensity, total(level, Descent.Rung::counting) / weight, share));
    }

    public Ladder ladder() {
        return ladder;
    }

    public List<Descent> replicas() {
        return replicas;
    }

    /** What a replica adds to the sum. */
    public double contribution(int replica) {
        return contributions[replica];
    }

    /** The levels at which some pair counted, from the highest down. */
    public List<Level> levels() {
        return levels.descendingMap().values().stream()
                .filter(level -> level.counting() > 0)
                .toList();
    }

    public Sum sum() {
        return IntStream.range(0, replicas.size())
                .mapToObj(i -> new Sum(contributions[i], contributions[i], Math.abs(residuals[i])))
                .reduce(Sum.ZERO, Sum::plus);
    }

    /** The level with the largest share, if any has one. */
    public Optional<Level> peak() {
        return levels.values().stream()
                .filter(level -> level.share() > 0)
                .max(Comparator.comparingDouble(Level::share));
    }

    public long decodes() {
        return all().mapToLong(Descent::decodes).sum();
    }

    boolean isAnchored() {
        return survey.anchor() > 0;
    }

    private Stream<Descent> all() {
        return Stream.concat(Stream.of(survey.descent()), replicas.stream());
    }

    private LongSummaryStatistics seen(int level, ToLongFunction<Descent.Rung> count) {
        return all().flatMap(one -> rung(one, level).stream()).mapToLong(count).summaryStatistics();
    }

    /** The lowest level that a particle of these descents has reached. */
    private int reached(Stream<Descent> descents) {
        return descents.flatMap(one -> one.rungs().stream())
                .filter(rung -> rung.survivors() > 0)
                .mapToInt(Descent.Rung::level)
                .min()
                .orElse(survey.anchor());
    }

    public Ending ending() {
        if (!isAnchored()) {
            return Ending.UNANCHORED;
        }
        int last = reached(replicas.stream());
        Optional<Level> peak = peak();
        if (peak.isEmpty()) {
            return Ending.DIED;
        }
        if (last == structure.lowest() || share(last) < peak.get().share() / 8 || structure.logDensity(last) > 0) {
            return Ending.PEAKED;
        }
        return peak.get().level() == last ? Ending.GROWING : Ending.DIED;
    }

    private double share(int level) {
        return levels.containsKey(level) ? levels.get(level).share() : 0;
    }

    /** A level's share for planning, in which the pilot has its say too. */
    private double guess(int level) {
        double pilot = rung(survey.descent(), level).map(Descent.Rung::perTie).orElse(0.0)
                * Math.exp(structure.logDensity(level));
        return Math.max(share(level), pilot / (1 + replicas.size()));
    }

    private int top() {
        return survey.descent().rungs().get(0).level();
    }

    /** The sum for planning. A ladder that has not passed its peak may have more to come. */
    double promise() {
        return !isAnchored()
                ? 0
                : IntStream.rangeClosed(structure.lowest(), top())
                                .mapToDouble(this::guess)
                                .sum()
                        * (ending() == Ending.PEAKED ? 1 : 16);
    }

    /** The route of the next replicas, from all that is known. The ladder must have an anchor. */
    Route route() {
        int top = top();
        int reached = reached(all());
        double peak = IntStream.rangeClosed(reached, top)
                .mapToDouble(this::guess)
                .max()
                .orElse(0);
        int weighty = IntStream.rangeClosed(reached, top)
                .filter(level -> guess(level) >= peak * Math.exp(-Route.PAST_PEAK))
                .min()
                .orElse(reached);
        int bottom = Math.max(
                structure.lowest(),
                Math.min(survey.anchor(), weighty - (weighty == reached ? LEVELS_AHEAD : Route.LEVELS_PAST_PEAK)));
        int[] efforts = new int[top - bottom + 1];
        double cost = 0;
        for (int level = top; level >= bottom; level--) {
            long tries = seen(level, Descent.Rung::tries).getSum();
            long survivors = seen(level, Descent.Rung::survivors).getSum();
            int effort = level > survey.anchor() && guess(level) < peak * Math.exp(-Route.PAST_PEAK)
                    ? Route.trials(survivors, tries) / 4
                    : level >= survey.anchor()
                            ? Route.trials(survivors, tries)
                            : tries > 0
                                    ? Route.downs(survivors, tries)
                                    : Math.min(Route.MOST_DOWNS, 2 * efforts[top - level - 1]);
            efforts[top - level] = effort;
            // About half of the proposals need no decoding. Most replicas die where all have died so far.
            cost += level >= survey.anchor()
                    ? effort
                    : (effort + Route.moves(subject.code(), effort) / 2.0 + 3.0 * Climber.parents(subject.code()))
                            * (level < reached - 1 ? 0.1 : 1);
        }
        return new Route(survey, top, efforts, cost);
    }
}
