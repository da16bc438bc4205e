package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.tune.Effort;
import io.flipsweep.job.tune.TuneJob;
import io.flipsweep.job.tune.TuneRequest;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.result.TuneResult;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Store;
import io.flipsweep.trial.Tally;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.trial.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuneTest {
    private static final String DEEP =
            "tune --r 401 --v 11 --t 9 --ensemble qc --from fixed:7,6 --trials 1000 --decodes 1e5";

    @TempDir
    Path out;

    /** The best of all thresholds on other trials, which stop once they have more failures than the best so far. */
    private static long exhaustive(TrialSpec spec, long trials, long known) {
        int v = spec.code().v();
        return IntStream.range(0, (int) Math.pow(v, spec.iterations()))
                .parallel()
                .mapToObj(index -> new FixedPolicy(IntStream.range(0, spec.iterations())
                        .mapToObj(i -> 1 + index / (int) Math.pow(v, i) % v)
                        .toList()))
                .mapToLong(policy -> new Trials(spec.with(policy, spec.iterations()), Kernels.BEST.bits())
                        .run(0, trials, known)
                        .failures())
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"307,11,9,qc,2,'fixed:10,4'", "150,7,6,regular,3,'fixed:4,4,4'"})
    void itFindsTheOptimumOfAnExhaustiveSearch(int r, int v, int t, String ensemble, int iterations, String start) {
        JsonNode run = new Cli(out)
                .one("tune --r " + r + " --v " + v + " --t " + t + " --ensemble " + ensemble + " --from " + start
                        + " --trials 2e5");
        CodeChoice code = CodeChoice.of("", Code.of(r, v, t));
        Policy winner =
                PolicyName.parse(run.get("policy").asText()).direct(code).orElseThrow();
        TrialSpec spec = new TrialSpec(
                code, Ensemble.valueOf(ensemble.toUpperCase(Locale.ROOT)), winner, iterations, 77, new double[0]);
        Tally own = new Trials(spec, Kernels.BEST.bits()).run(0, 1_000_000, 400);
        assertThat(own.failures()).isEqualTo(400);
        // Three standard errors of 400 failures.
        assertThat(exhaustive(spec, own.trials(), 400)).isGreaterThanOrEqualTo(340);
        assertThat(Cli.real(run, "dfr")).isCloseTo(400.0 / own.trials(), withinPercentage(30));
        assertThat(run.get("converged").asBoolean()).isTrue();
        assertThat(run.get("neighbours")).hasSizeGreaterThanOrEqualTo(2 * iterations - 1);
        assertThat(run.get("figure").asText()).isEqualTo("measurement");
    }

    @Test
    void aTunedTableIsAFileThatOtherVerbsTake() throws IOException {
        Cli cli = new Cli(out.resolve("it's here"));
        String command = "tune --r 200 --v 7 --t 6 --ensemble qc --family table --trials 2e4";
        JsonNode run = cli.one(command);
        String policy = run.get("policy").asText();
        Files.delete(Path.of(policy.substring("table:".length())));
        assertThat(cli.run(command).succeeded())
                .contains("--policy '" + policy.replace("'", "'\\''") + "' --iterations 2", "table with th2 in");
        assertThat(Cli.real(
                        cli.one("simulate --r 200 --v 7 --t 6 --ensemble qc --failures 1000", "--policy", policy),
                        "dfr"))
                .isCloseTo(Cli.real(run, "dfr"), withinPercentage(20));
        assertThat(Path.of(cli.run("report").succeeded().strip()))
                .content()
                .contains("<table id=\"tuned\">", "(measurement, qc)");
    }

    @Test
    void beyondItsTrialsItFindsTheSameByLaddersAndResumes() {
        CodeChoice code = CodeChoice.of("", Code.of(401, 11, 9));
        TuneRequest request = TuneRequest.of(
                new Experiment(code, Ensemble.QC, KeyChoice.ALL, ErrorChoice.UNIFORM, 0, 1),
                null,
                "fixed:7,6",
                null,
                new Effort(1000, 100_000, 24));
        List<String> heard = new ArrayList<>();
        assertThatThrownBy(() -> tune(request, line -> {
                    heard.add(line);
                    assertThat(line).doesNotStartWith("measuring");
                }))
                .isInstanceOf(AssertionError.class);
        assertThat(heard.get(0)).startsWith("cost: ");
        List<String> again = new ArrayList<>();
        TuneResult result = tune(request, again::add);
        assertThat(again.subList(0, heard.size())).isEqualTo(heard);

        JsonNode run = new Cli(out).one(DEEP);
        assertThat(run.get("run_id").asText()).isEqualTo(result.runId());
        assertThat(run.get("causes").findValuesAsText("cause")).contains("waterfall", "run", "planted");
        Policy winner =
                PolicyName.parse(result.headline().policy()).direct(code).orElseThrow();
        TrialSpec spec = TrialSpec.of(code, Ensemble.QC, winner, 77);
        Tally own = new Trials(spec, Kernels.BEST.bits()).run(0, 1_000_000, 200);
        // A challenger must gain a bit, so the winner may be that far from the best.
        assertThat(exhaustive(spec, own.trials(), 200)).isGreaterThanOrEqualTo(100);
        assertThat(result.dfr() * own.trials() / own.failures()).isBetween(0.5, 4.0);
        assertThat(new Cli(out).all("clean")).isEmpty();
    }

    /** Once it has been broken off, a search may compute nothing before it is back where it was. */
    private TuneResult tune(TuneRequest request, Consumer<String> listener) {
        Store store = Store.open(out.toString(), new Configuration());
        boolean resumed = store.location().exists("_flipsweep/state/" + request.runId());
        Progress progress = new Progress() {
            private int jobs = -1;

            @Override
            public void update(String job, String unit, long done, long total) {}

            @Override
            public void finish() {}

            @Override
            public void announce(String line) {
                int last = Cli.spark().sparkContext().dagScheduler().numTotalJobs();
                assertThat(resumed && jobs >= 0 && last > jobs)
                        .as("a step was computed again")
                        .isFalse();
                jobs = last;
                listener.accept(line);
            }
        };
        try {
            return new TuneJob(new Cluster(Cli::spark, store, progress)).run(request);
        } finally {
            store.lease().releaseAll();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--family bfg|did you mean 'bgf'",
                "--family bgf --from fixed:5,4|is not of the family bgf",
                "--from majority|has no numbers to tune",
                "--family leda --ensemble regular|--ensemble qc",
                "--ensemble regular --key-filter leda:2|give --ensemble qc",
                "--candidates 0|must be at least 1"
            })
    void badInputIsRefused(String flags, String message) {
        new Cli(out).run("tune --r 200 --v 7 --t 6 " + flags).assertRefused(message);
    }
}
