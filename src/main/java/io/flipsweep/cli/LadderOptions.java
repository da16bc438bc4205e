package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.ladder.LadderJob;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.report.WitnessFile;
import io.flipsweep.result.LadderResult;
import io.flipsweep.text.Homes;
import io.flipsweep.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code verify} on quasi-cyclic keys. */
final class LadderOptions {
    @Option(
            names = "--cause",
            paramLabel = "NAMES",
            order = 16,
            description = "With --ensemble qc, run only these causes: ${bundle:causes}.")
    List<String> causes = new ArrayList<>();

    @Option(
            names = "--decodes",
            paramLabel = "N",
            order = 16,
            description = "With --ensemble qc, the budget (default: 8e6, and twice that with a filter).")
    @Nullable
    String decodes;

    @Option(
            names = "--witnesses",
            paramLabel = "FILE",
            order = 17,
            description = "With --ensemble qc, write failing (key, error) pairs as JSON.")
    @Nullable
    String witnesses;

    @Option(
            names = "--training",
            paramLabel = "N",
            order = 17,
            description = "The training trials of the policy learned (default: 1e6).")
    @Nullable
    String training;

    @Mixin
    KeyOptions keys = new KeyOptions();

    /** Whether a flag is given that only ladders take. */
    boolean isGiven() {
        return !causes.isEmpty() || decodes != null || witnesses != null || keys.isGiven();
    }

    /** One request; its precision is 0 if none is given. */
    LadderRequest request(
            CodeChoice code, PolicyName name, ModelOptions model, int iterations, long seed, double precision) {
        Ensemble ensemble = code.matrix() == null ? Ensemble.QC : Ensemble.FILE;
        Experiment what =
                new Experiment(code, ensemble, keys.choice(code, ensemble), ErrorChoice.UNIFORM, iterations, seed);
        if (!name.isOptimized()) {
            model.requireNoChoice();
        }
        return LadderRequest.of(
                what,
                name,
                policy -> model.request(code, policy),
                Verb.whole("training", training, 1, TrialOptions.MAX_TRIALS, PolicySource.Learned.USUAL_TRAINING),
                causes.stream()
                        .flatMap(list -> Arrays.stream(list.split(",", -1)))
                        .toList(),
                LadderRequest.Effort.of(
                        Verb.whole("decodes", decodes, 1, TrialOptions.MAX_TRIALS, 0), precision, what.keys()));
    }

    /** The work of running the requests and printing them. */
    Runnable work(Session session, Verb verb, List<LadderRequest> requests, Claim claim) {
        Path file = witnesses == null ? null : witnessFile(witnesses, requests);
        Cluster cluster = session.cluster(verb);
        LadderJob job = new LadderJob(cluster);
        Printer<LadderResult> printer =
                new Printer<>(session, verb, requests.size(), new LadderSummary(cluster.store(), claim));
        return () -> {
            requests.stream().map(job::run).forEach(printer);
            if (file != null) {
                try {
                    Files.writeString(file, WitnessFile.json(requests.get(0).runId(), job.measure(requests.get(0))));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    private static Path witnessFile(String name, List<LadderRequest> requests) {
        if (requests.size() > 1) {
            throw new BadInputException(
                    "--witnesses takes one code and one policy, but the flags give " + requests.size() + " runs");
        }
        if (requests.get(0).what().code().matrix() != null) {
            throw new BadInputException("--witnesses cannot be combined with --code, since your key is never written");
        }
        Path file = Path.of(Homes.expand(name)).toAbsolutePath();
        if (Files.isDirectory(file)
                || !Files.isDirectory(requireNonNull(file.getParent()))
                || !Files.isWritable(Files.exists(file) ? file : file.getParent())) {
            throw new BadInputException(
                    "--witnesses " + name + " cannot be written: give a file in a folder that exists");
        }
        // The file may be a user's only copy of a key.
        if (Files.isRegularFile(file)
                && file.toFile().length() > 0
                && !TextFile.read(name).text().startsWith("{\"run_id\":\"l")) {
            throw new BadInputException(
                    "--witnesses " + name + " would replace a file that is not one of witnesses: choose another name");
        }
        return file;
    }
}
