package io.flipsweep.result;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code runs}: what defines a run, and where it came from. */
public record RunRow(
        String runId,
        String kind,
        Subject subject,
        Model model,
        Sampling sampling,
        Origin origin,
        double seconds,
        @Nullable String keyClass,
        @Nullable String keyFilter) {
    /** The code and the decoder. */
    public record Subject(String preset, int r, int n, int v, int t, String policy) {}

    /** The settings of the model. */
    public record Model(
            @Nullable String estimator,
            @Nullable Boolean exact,
            @Nullable Boolean joint,
            @Nullable String objective,
            @Nullable Integer th1,
            @Nullable Integer th2,
            double tolerance,
            @Nullable Integer bucket,
            @Nullable Integer tileBits,
            @Nullable Boolean detail) {
        /** Those of a run that is not the model's; it has tile bits only if it learned a table. */
        public static Model none(@Nullable Integer tileBits) {
            return new Model(null, null, null, null, null, null, Double.NaN, null, tileBits, null);
        }
    }

    /** What was drawn. */
    public record Sampling(
            String ensemble,
            @Nullable String errors,
            int iterations,
            @Nullable Long seed,
            @Nullable Long trials,
            @Nullable Long failures,
            @Nullable String matrixHash,
            @Nullable String modelRunId) {}

    /** The program that wrote the run, and when. */
    public record Origin(int formatVersion, String programVersion, Instant started, Instant finished) {}

    public static RunRow of(Headline head, String kind, Model model, Sampling sampling, Origin origin) {
        return new RunRow(
                head.runId(),
                kind,
                new Subject(head.preset(), head.r(), head.n(), head.v(), head.t(), head.policy()),
                model,
                sampling,
                origin,
                head.seconds(),
                null,
                null);
    }

    public RunRow with(KeyColumns keys) {
        return new RunRow(runId, kind, subject, model, sampling, origin, seconds, keys.keyClass(), keys.keyFilter());
    }

    public RunRow filtered(@Nullable String filter) {
        return new RunRow(runId, kind, subject, model, sampling, origin, seconds, keyClass, filter);
    }
}
