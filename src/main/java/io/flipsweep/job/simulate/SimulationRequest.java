package io.flipsweep.job.simulate;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.store.RunIds;
import java.util.Objects;

/** A simulation as a user asks for it: its definition, and its limits. */
public record SimulationRequest(Experiment what, PolicySource policy, StopRule until) {
    int iterations() {
        return what.iterations() > 0 ? what.iterations() : policy.defaultIterations();
    }

    public String runId() {
        CodeChoice code = what.code();
        return RunIds.of(
                "simulation",
                code.r(),
                code.n(),
                code.v(),
                code.t(),
                Objects.requireNonNullElse(what.matrixHash(), ""),
                what.ensemble().identity(),
                policy.identity(),
                iterations(),
                what.errors().identity(),
                what.seed());
    }
}
