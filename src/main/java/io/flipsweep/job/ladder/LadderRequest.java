package io.flipsweep.job.ladder;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.rare.ladder.Ladder;
import io.flipsweep.store.RunIds;
import io.flipsweep.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A measurement by ladders.
 *
 * @param model the regular model's run for the same decoder, if it covers that
 * @param causes the causes to run, in their own order; none for the usual ones
 */
public record LadderRequest(
        Experiment what, PolicySource policy, @Nullable ModelRequest model, List<String> causes, Effort until) {
    /**
     * When to stop. Neither is part of a run's id.
     *
     * @param precision the half-width of the 95% interval, in bits; 0 to use the decodes up
     */
    public record Effort(long decodes, double precision) {
        private static final double DEFAULT_PRECISION = 0.5;
        private static final long DEFAULT_DECODES = 8_000_000;

        /** A filter keeps the low levels, where small crowds die. */
        private static final int FILTER_FACTOR = 2;

        /** A precision that is out of reach is given up after so many times the usual decodes. */
        private static final int PATIENCE = 20;

        /** From what a user gave, with 0 for what they did not. */
        public static Effort of(long decodes, double precision, KeyChoice keys) {

            return decodes > 0
                    ? new Effort(decodes, precision)
                    : precision > 0
                            ? new Effort(PATIENCE * DEFAULT_DECODES, precision)
                            : new Effort(
                                    DEFAULT_DECODES * (keys.filter() == null ? 1 : FILTER_FACTOR), DEFAULT_PRECISION);
        }
    }

    public LadderRequest {
        if (!what.ensemble().isCirculant(what.code())) {
            throw new BadInputException(
                    "ladders need a row of circulant blocks of one weight, and this matrix is not one: use simulate");
        }
        if (what.code().t() == 0) {
            throw new BadInputException("t = 0 never fails, so there is nothing to measure");
        }
        Overlaps.require(what.code());
        if (causes.contains(Causes.WATERFALL)) {
            Optional<String> obstacle = noWaterfall(what, policy);
            if (obstacle.isPresent()) {
                throw new BadInputException("the cause waterfall does not apply to " + obstacle.get());
            }
        }
        Causes.ladders(what.code(), what.keys(), causes);
    }

    private static Optional<String> noWaterfall(Experiment what, PolicySource policy) {
        return what.code().matrix() != null
                ? Optional.of("a given key")
                : what.keys().weak() != null
                        ? Optional.of("the class " + what.keys().className())
                        : WaterfallRequest.obstacle(what.code(), policy, what.iterationsOf(policy))
                                .map(why -> "this decoder: " + why);
    }

    /** Whether the waterfall is among the causes. */
    boolean hasWaterfall() {
        return causes.isEmpty() ? noWaterfall(what, policy).isEmpty() : causes.contains(Causes.WATERFALL);
    }

    /** The same with another policy, which the model does not cover. */
    public LadderRequest with(PolicySource other) {
        return other.equals(policy) ? this : new LadderRequest(what, other, null, causes, until);
    }

    /** The ladders to run. Where chains cannot measure a decoder's waterfall, the cause weight looks for it. */
    public List<Ladder> ladders() {
        List<Ladder> ladders = new ArrayList<>(Causes.ladders(what.code(), what.keys(), causes));
        if (causes.isEmpty()
                && !hasWaterfall()
                && ladders.stream().noneMatch(ladder -> ladder.cause().equals(Causes.BY_WEIGHT))) {
            ladders.addAll(Causes.ladders(what.code(), what.keys(), List.of(Causes.BY_WEIGHT)));
        }
        return ladders;
    }

    /** A request for a named policy; {@code models} gives the model's run of a policy, and is asked only if it has one. */
    public static LadderRequest of(
            Experiment what,
            PolicyName name,
            Function<PolicyName, ModelRequest> models,
            long training,
            List<String> causes,
            Effort until) {
        CodeChoice code = what.code();
        PolicySource policy =
                PolicySource.of(name, code, () -> models.apply(name).spec(), new PolicySource.Learned(training, true));
        boolean modelled = what.iterationsOf(policy) == 2
                && code.isRegular()
                && (name.isOptimized()
                        || (policy instanceof PolicySource.Given given
                                && given.policy().isModelled(code.v())));
        List<String> named = causes.stream()
                .map(cause -> Names.choose("cause", cause, Causes.names(), known -> known))
                .toList();
        return new LadderRequest(
                what,
                policy,
                modelled ? models.apply(name) : null,
                Causes.names().stream().filter(named::contains).toList(),
                until);
    }

    int iterations() {
        return what.iterationsOf(policy);
    }

    /** The simulation of the same decoder on the same keys. */
    SimulationRequest simulation() {
        return new SimulationRequest(what, policy, new StopRule(1, 1));
    }

    /** It holds the causes that run, so that a later release may add a usual one and still find no checkpoint that lacks it. */
    public String runId() {
        return RunIds.of(
                "ladders",
                simulation().runId(),
                ladders().stream().map(Ladder::cause).distinct().toList(),
                hasWaterfall());
    }
}
