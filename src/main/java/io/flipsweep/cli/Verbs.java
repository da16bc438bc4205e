package io.flipsweep.cli;

import java.util.List;
import java.util.stream.Stream;

/** Every verb, in the order of the help. */
final class Verbs {
    /** Those that may be a step of a job. */
    static final List<Class<? extends Verb>> STEPS = List.of(
            OptimizeVerb.class,
            EvaluateVerb.class,
            SimulateVerb.class,
            VerifyVerb.class,
            TuneVerb.class,
            DesignVerb.class);

    private static final List<Class<? extends Verb>> OTHERS = List.of(
            RunVerb.class,
            SqlVerb.class,
            ReportVerb.class,
            ExportVerb.class,
            KeysVerb.class,
            ReplayVerb.class,
            CleanVerb.class,
            PresetsVerb.class);

    private Verbs() {}

    static List<Class<? extends Verb>> all() {
        return Stream.concat(STEPS.stream(), OTHERS.stream()).toList();
    }
}
