package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.CirculantDecoder;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.ensemble.KeyClass;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The two things that a replica does: plain trials at a level, and the walk of a crowd that takes it a level down.
 *
 * <p>A pair has the weight g = 0 unless it counts, and else g = 2^(tilt·margin − pressure·excess). The margin is by how
 * much the last pass misjudged its worst bit; a failure with one is likelier to survive a step. The excess is by how
 * much the key misses the filter, and the pressure grows on the way down, so that the crowd arrives among kept keys.
 * Z is the mean of g over a level. An instance belongs to one thread.
 */
final class Climber {
    static final int MOST_MARGIN = 2;
    private static final double PRESSURE_PER_LEVEL = 0.1;
    private static final double MOST_PRESSURE = 1;

    /** A walk is measured after every so many proposals, or this many times that where ties are costly. */
    private static final int MEASURE_EVERY = 8;

    private static final int FAR_TIES_EVERY = 64;

    /** A level is given up if the filter rejects so many of its keys in a row from the start. */
    private static final int HOPELESS_DRAWS = 500;

    /** Pairs drawn in proportion to g at a level, and the estimate of Z there. */
    record Stage(int level, Crowd crowd, double z, int tries) {}

    /** A level's figures, and the crowd that it leads to. */
    record Outcome(Descent.Rung rung, Stage stage) {}

    /** The down trials and their survivors, by the margin of the pair that they left. */
    final long[] triesByMargin = new long[MOST_MARGIN + 1];

    final long[] survivorsByMargin = new long[MOST_MARGIN + 1];

    private final Subject subject;
    private final Structure structure;
    private final Rng rng;
    private final Pair pair;
    private final CirculantDecoder decoder;
    private final Schedule schedule;
    /** 2^(tilt·margin), by the margin. */
    private final double[] tilted;

    private final int parents;
    private long keyVersion = -1;
    private long decodes;
    private int anchor;
    private int margin;
    private double witnessed;
    private Pair.@Nullable Saved witness;
    private int witnessLevel;

    /** Specimens have random numbers of their own, so that collecting them changes no figure. */
    private final Rng collector = new Rng(0, 0);

    private final Pair.Saved[] specimens;

    Climber(Subject subject, Structure structure, double tilt, Rng rng, BitKernels kernels) {
        this.subject = subject;
        this.structure = structure;
        tilted = IntStream.rangeClosed(0, MOST_MARGIN)
                .mapToDouble(units -> Math.pow(2, tilt * units))
                .toArray();
        this.rng = rng;
        pair = new Pair(subject.code(), subject.keys());
        decoder = new CirculantDecoder(subject.code(), kernels);
        schedule = subject.policy().schedule(decoder);
        parents = parents(subject.code());
        specimens = new Pair.Saved[subject.collects() && !pair.fixedKey ? Specimens.PER_REPLICA : 0];
    }

    /** K: a pair is missed if none of so many random ones above it counts. With few errors, a step up spoils more. */
    static int parents(CodeChoice code) {
        return hasFewErrors(code) ? 64 : 12;
    }

    static boolean hasFewErrors(CodeChoice code) {
        return code.t() < 40;
    }

    /** Sets the level at which the pressure is 0. */
    void anchorAt(int level) {
        anchor = level;
    }

    long decodes() {
        return decodes;
    }

    private boolean fails() {
        if (keyVersion != pair.keyVersion) {
            decoder.setKey(pair.key);
            keyVersion = pair.keyVersion;
        }
        decoder.updateKey(pair.key, pair.knownOverlaps());
        decoder.setErrors(0, pair.errors, pair.weight);
        decoder.decode(schedule, subject.iterations());
        decodes++;
        return decoder.wrongBits(0) > 0;
    }

    /** The share of plain trials at a level that fail, whether or not they count. */
    double failureRate(int level, int trials) {
        int failures = 0;
        for (int trial = 0; trial < trials; trial++) {
            structure.draw(rng, pair, level);
            failures += fails() ? 1 : 0;
        }
        return (double) failures / trials;
    }

    private int excess() {
        KeyFilter filter = subject.keys().filter();
        return filter == null ? 0 : filter.excess(pair.overlaps(), pair.v);
    }

    /** The factor of g that needs no decoding. A ladder that does not shape the key never leaves the run's keys. */
    private double keyFactor(int level) {
        if (!structure.shapesKey()) {
            KeyClass weak = subject.keys().weak();
            return (weak == null || weak.isPlantedIn(pair.key)) && excess() == 0 ? 1 : 0;
        }
        double pressure = Math.min(MOST_PRESSURE, PRESSURE_PER_LEVEL * (anchor - level));
        int excess = pressure <= 0 ? 0 : excess();
        return excess == 0 ? 1 : Math.pow(2, -pressure * excess);
    }

    /** The pair's g; or 0 without decoding, if that cannot be more than {@code needed}. */
    private double weigh(int level, double needed) {
        double factor = keyFactor(level);
        if (factor * tilted[MOST_MARGIN] <= needed || !fails()) {
            return 0;
        }
        margin = decoder.margin(MOST_MARGIN);
        double weight = factor * tilted[margin];
        return weight > needed && structure.ties(pair, level) > 0 ? weight : 0;
    }

    /** Adds a counting pair, which stands for the given share of its level, to the level's two figures. */
    private void measure(int level, double mass, double[] figures, double density) {
        int ties = excess() == 0 ? structure.allTies(pair, level) : 0;
        if (ties > 0) {
            double kept = mass / (structure.shapesKey() ? subject.keys().keptOfClass() : 1);
            figures[0] += kept;
            figures[1] += kept / ties;
            double share = density * kept / ties;
            witnessed += share;
            if (rng.nextDouble() * witnessed < share) {
                witness = pair.save();
                witnessLevel = level;
            }
            for (int slot = 0; slot < specimens.length; slot++) {
                if (collector.nextDouble() * witnessed < share) {
                    specimens[slot] = pair.save();
                }
            }
        }
    }

    /** Plain trials at a level, which becomes the anchor. Up to so many of those that count are kept. */
    Outcome trials(int level, int trials, int room) {
        anchorAt(level);
        Crowd crowd = new Crowd(room);
        double density = Math.exp(structure.logDensity(level));
        double[] figures = new double[2];
        for (int trial = 0; trial < trials; trial++) {
            structure.draw(rng, pair, level);
            double weight = weigh(level, 0);
            if (weight > 0) {
                crowd.offer(rng, pair, () -> weight);
                measure(level, 1.0 / trials, figures, density);
            }
        }
        return new Outcome(
                new Descent.Rung(level, figures[0], figures[1], trials, crowd.offered()),
                new Stage(level, crowd, crowd.weight() / trials, trials));
    }

    /**
     * Resamples a crowd, and walks each particle. The down trials are spread over the later part of its walk.
     *
     * @param moves the proposals of each particle
     * @param downs the down trials of each particle
     */
    Outcome walk(Stage stage, int particles, int moves, int downs) {
        int level = stage.level();
        Crowd next = new Crowd(2 * particles);
        // The anchor has its share from plain trials, so its walk gives no witness.
        double density = level < anchor ? Math.exp(structure.logDensity(level)) : 0;
        double ratio = downs == 0 ? 0 : Math.exp(structure.logPairs(level) - structure.logPairs(level - 1));
        int every = Math.min(moves, MEASURE_EVERY * (structure.hasFarTies() ? FAR_TIES_EVERY : 1));
        int measures = moves / every;
        int rest = moves / 4;
        double[] figures = new double[2];
        for (Pair.Saved particle : stage.crowd().resample(rng, particles)) {
            pair.load(particle);
            double weight = weigh(level, 0);
            int own = margin;
            for (int move = 1, made = 0; move <= moves; move++) {
                double odds = structure.move(rng, pair);
                double proposed = odds > 0 ? weigh(level, rng.nextDouble() * weight / odds) : 0;
                if (proposed > 0) {
                    pair.keep();
                    weight = proposed;
                    own = margin;
                } else {
                    pair.undo(0);
                }
                if ((moves - move) % every == 0 && move >= every) {
                    measure(level, stage.z() / weight / particles / measures, figures, density);
                }
                for (; (long) made * (moves - rest) < (long) downs * (move - rest); made++) {
                    triesByMargin[own]++;
                    survivorsByMargin[own] += stepDown(level, weight, ratio, next) ? 1 : 0;
                }
            }
        }
        int tries = particles * downs;
        return new Outcome(
                new Descent.Rung(
                        level,
                        figures[0],
                        figures[1],
                        stage.tries(),
                        stage.crowd().offered()),
                new Stage(level - 1, next, downs == 0 ? 0 : stage.z() * next.weight() / tries, tries));
    }

    /**
     * Decodes a random pair x' one step below the particle x, and leaves x as it was. If x' counts, it has the weight
     * ω = ρ·g(x')·K / (g(x) + Σ g(y)), over K − 1 random pairs y one step above x'. Here ρ is the ratio of the levels'
     * sizes, times the steps down from x over the steps up from x'.
     */
    private boolean stepDown(int level, double weight, double sizes, Crowd next) {
        double ways = structure.steps(pair, level, -1);
        if (ways == 0) {
            return false;
        }
        structure.step(rng, pair, level, -1);
        double below = weigh(level - 1, 0);
        if (below > 0) {
            next.offer(rng, pair, () -> {
                int now = pair.now();
                double above = weight;
                for (int parent = 1; parent < parents; parent++) {
                    structure.step(rng, pair, level - 1, 1);
                    above += weigh(level, 0);
                    pair.undo(now);
                }
                return sizes * ways / structure.steps(pair, level - 1, 1) * below * parents / above;
            });
        }
        pair.undo(0);
        return below > 0;
    }

    /** Some of the failures so far, each drawn in proportion to their shares. A user's key gives none. */
    List<Specimens.Failure> specimens() {
        return witnessed == 0
                ? List.of()
                : Arrays.stream(specimens)
                        .map(saved -> new Specimens.Failure(saved.supports(), saved.errors(), 0))
                        .toList();
    }

    /** Plain trials at a level, with no walk. Keys that the filter rejects are not decoded. */
    Descent.Rung plant(int level, int trials) {
        double[] figures = new double[2];
        int failures = 0;
        int kept = 0;
        for (int trial = 0; trial < trials && (kept > 0 || trial < HOPELESS_DRAWS); trial++) {
            structure.draw(rng, pair, level);
            if (excess() == 0) {
                kept++;
                if (fails() && structure.ties(pair, level) > 0) {
                    double before = figures[0];
                    measure(level, 1.0 / trials, figures, 0);
                    failures += figures[0] > before ? 1 : 0;
                }
            }
        }
        return new Descent.Rung(level, figures[0], figures[1], kept, failures);
    }

    /** One of the failures so far, drawn in proportion to their shares. */
    @Nullable
    Witness witness() {
        if (witness == null) {
            return null;
        }
        pair.load(witness);
        fails();
        int[] wrong = decoder.wrongPositions(0);
        int[] columns = new int[pair.r];
        Arrays.stream(wrong)
                .flatMap(column -> Arrays.stream(decoder.column(column)))
                .forEach(row -> columns[row]++);
        int shared = (int) Arrays.stream(columns).filter(count -> count > 1).count();
        return pair.fixedKey
                ? new Witness(witnessLevel, new int[0][], new int[0], new int[0], wrong.length, shared)
                : new Witness(witnessLevel, witness.supports(), witness.errors(), wrong, wrong.length, shared);
    }
}
