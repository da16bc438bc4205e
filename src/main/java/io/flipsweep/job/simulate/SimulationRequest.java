package io.flipsweep.job.simulate;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.store.RunIds;
import io.flipsweep.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A simulation as a user asks for it: its definition, and its limits. */
public record SimulationRequest(Experiment what, PolicySource policy, StopRule until) {
    public SimulationRequest {
        what.require(policy);
    }

    public int iterations() {
        return what.iterationsOf(policy);
    }

    public String runId() {
        if (policy instanceof PolicySource.Stored stored) {
            return stored.identity();
        }
        CodeChoice code = what.code();
        List<Object> parts = new ArrayList<>(List.of(
                code.r(),
                code.n(),
                code.v(),
                code.t(),
                Objects.requireNonNullElse(what.matrixHash(), ""),
                what.ensemble().identity(),
                policy.identity(),
                iterations(),
                what.errors().identity(),
                what.seed()));
        if (!what.keys().isAll()) {
            parts.add(what.keys().identity());
        }
        return RunIds.of("simulation", parts.toArray());
    }

    /** Whether a stored run drew the same trials, and decoded them for as long. */
    boolean isExperimentOf(SimulationResult run) {
        CodeChoice code = what.code();
        return run.headline().parameters().equals(List.of(code.r(), code.n(), code.v(), code.t()))
                && Objects.equals(run.matrixHash(), what.matrixHash())
                && run.ensemble().equals(Names.of(what.ensemble()))
                && run.errors().equals(what.errors().name())
                && run.iterations() == iterations()
                && Objects.equals(run.keys().keyClass(), what.keys().className())
                && Objects.equals(run.keys().keyFilter(), what.keys().filterName())
                && run.seed() == what.seed();
    }
}
