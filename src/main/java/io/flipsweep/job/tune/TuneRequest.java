package io.flipsweep.job.tune;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.policy.Policies;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.store.RunIds;
import io.flipsweep.text.Names;
import io.flipsweep.tune.Families;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A search for the best decoder of a family.
 *
 * @param what gives its number of iterations
 * @param start where the search begins
 */
public record TuneRequest(Experiment what, String family, PolicySource start, Effort effort) {
    public TuneRequest {
        if (what.code().t() == 0) {
            throw new BadInputException("t = 0 never fails, so there is nothing to tune");
        }
        what.require(start);
        if (what.ensemble().isCirculant(what.code())) {
            Overlaps.require(what.code());
        }
    }

    /**
     * From what a user gave.
     *
     * @param what its iterations may be 0, for the start's own number
     * @param family a name, or null for that of the start, or else fixed
     * @param from the start, or null for the family's usual one
     * @param effort its trials may be 0, for the usual number
     */
    public static TuneRequest of(
            Experiment what,
            @Nullable String family,
            @Nullable String from,
            Supplier<ModelSpec> settings,
            Effort effort) {
        CodeChoice code = what.code();
        code.regularFor("that tune searches");
        String named = family == null ? null : Names.choose("family", family, Families.NAMES, name -> name);
        PolicyName begin = from != null
                ? PolicyName.parse(from)
                : Families.TABLE.equals(named) ? PolicyName.parse(Policies.OPTIMIZED.name()) : null;
        String kind = begin == null
                ? Objects.requireNonNullElse(named, Families.FIXED)
                : begin.isOptimized() ? Families.TABLE : begin.kind().name();
        if (!Families.NAMES.contains(kind) || (named != null && !named.equals(kind))) {
            throw new BadInputException("--from " + from
                    + (named != null
                            ? " is not of the family " + named
                            : " has no numbers to tune: give one of the families " + Names.either(Families.NAMES)));
        }
        PolicySource start = begin != null
                ? PolicySource.of(begin, code, settings, new PolicySource.Learned(1, true))
                : new PolicySource.Given(Families.usual(kind, code, what.iterations() > 0 ? what.iterations() : 2));
        int iterations = what.iterationsOf(start);
        return new TuneRequest(
                new Experiment(code, what.ensemble(), what.keys(), what.errors(), iterations, what.seed()),
                kind,
                start,
                new Effort(
                        effort.trials() > 0 ? effort.trials() : Effort.usualTrials(code, iterations),
                        effort.decodes(),
                        effort.candidates()));
    }

    /** The simulation of the start. */
    SimulationRequest simulation() {
        return new SimulationRequest(what, start, new StopRule(1, 1));
    }

    public String runId() {
        return RunIds.of("tuning", simulation().runId(), effort.trials(), effort.decodes(), effort.candidates());
    }
}
