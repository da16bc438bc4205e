package io.flipsweep.sweep;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.job.design.qc.KeyDesignJob;
import io.flipsweep.job.design.qc.KeyDesignRequest;
import io.flipsweep.job.ladder.LadderJob;
import io.flipsweep.job.ladder.LadderRequest;
import io.flipsweep.job.model.ModelJob;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.job.tune.Effort;
import io.flipsweep.job.tune.TuneJob;
import io.flipsweep.job.tune.TuneRequest;
import io.flipsweep.job.verify.VerifyJob;
import io.flipsweep.job.verify.VerifyRequest;
import io.flipsweep.job.waterfall.WaterfallJob;
import io.flipsweep.job.waterfall.WaterfallRequest;
import io.flipsweep.model.plan.Accuracy;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimator;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunResult;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * flipsweep for Java and Scala programs, notebooks and {@code spark-shell}.
 *
 * <p>Each verb computes what the results folder lacks on the caller's session, and returns the run's row as a Dataset.
 * The runs are the same as the command line's, so each finds the other's. An instance is immutable: the {@code with}
 * methods return a new one. Bad input throws {@link BadInputException}.
 *
 * <pre>{@code
 * Flipsweep flipsweep = Flipsweep.on(spark, "results");
 * flipsweep.optimize(Code.of(600, 7, 10)).select("dfr", "log2_dfr").show();
 * flipsweep.table("second_thresholds").groupBy("th2").count().show();
 * }</pre>
 */
public final class Flipsweep {
    private final SparkSession spark;
    private final Cluster cluster;
    private final Function<Code, ModelSpec> settings;
    private final long seed;

    private Flipsweep(SparkSession spark, Cluster cluster, Function<Code, ModelSpec> settings, long seed) {
        this.spark = spark;
        this.cluster = cluster;
        this.settings = settings;
        this.seed = seed;
    }

    /**
     * Opens a results folder, with the command line's defaults.
     *
     * @param spark the session to run on; it is neither changed nor stopped
     * @param out any path or URI that Hadoop can write
     * @return the entry point
     */
    public static Flipsweep on(SparkSession spark, String out) {
        if (!(spark instanceof org.apache.spark.sql.classic.SparkSession)) {
            throw new BadInputException(
                    "flipsweep runs its own tasks, which Spark Connect does not allow: use a classic session, or spark-submit");
        }
        Store store = Store.open(out, spark.sparkContext().hadoopConfiguration());
        return new Flipsweep(
                spark, new Cluster(() -> spark, store, Progress.NONE), code -> ModelSpec.of(code, Estimators.TIGHT), 1);
    }

    /**
     * Chooses the estimator.
     *
     * @param name {@code tight}, {@code paper}, {@code marginal} or {@code regular}
     * @return an instance that uses it
     */
    public Flipsweep withEstimator(String name) {
        Estimator estimator = Estimators.named(name);
        return new Flipsweep(spark, cluster, settings.andThen(spec -> spec.with(estimator)), seed);
    }

    /**
     * Sets the model's accuracy.
     *
     * @param tolerance the mass that may be dropped, as a share of the DFR
     * @param bucket syndrome weights that span less than this share a chain; 0 for the default
     * @param tileBits the significant bits of z0 and z1 that key th2
     * @return an instance that uses them
     */
    public Flipsweep withAccuracy(double tolerance, int bucket, int tileBits) {
        return new Flipsweep(
                spark, cluster, settings.andThen(spec -> spec.with(new Accuracy(tolerance, bucket, tileBits))), seed);
    }

    /**
     * Sets the seed of simulations and verifications.
     *
     * @param newSeed any number
     * @return an instance that uses it
     */
    public Flipsweep withSeed(long newSeed) {
        return new Flipsweep(spark, cluster, settings, newSeed);
    }

    /**
     * Finds the best thresholds of each code.
     *
     * @param codes the codes, which are swept side by side
     * @return their rows of {@code model_dfr}
     */
    public Dataset<Row> optimize(Code... codes) {
        return model("optimized", codes);
    }

    /**
     * Gives the model's failure rate of a policy.
     *
     * @param code the code
     * @param policy as for {@code --policy}, such as {@code fixed:5,4} or {@code majority+1}
     * @return the row of {@code model_dfr}
     */
    public Dataset<Row> evaluate(Code code, String policy) {
        return model(policy, code);
    }

    /**
     * Runs Monte Carlo trials, with the policy's own number of iterations.
     *
     * @param code the code
     * @param policy as for {@code --policy}
     * @param ensemble {@code qc} or {@code regular}
     * @param trials the number of trials
     * @return the row of {@code simulated_dfr}
     */
    public Dataset<Row> simulate(Code code, String policy, String ensemble, long trials) {
        Numbers.whole("trials", Long.toString(trials), 1, Long.MAX_VALUE / 2);
        CodeChoice choice = CodeChoice.of("", code);
        SimulationRequest request = new SimulationRequest(
                new Experiment(
                        choice,
                        Names.choose("ensemble", ensemble, Ensemble.class),
                        KeyChoice.ALL,
                        ErrorChoice.UNIFORM,
                        0,
                        seed),
                PolicySource.of(
                        PolicyName.parse(policy),
                        choice,
                        () -> request(code, "optimized").spec(),
                        new PolicySource.Learned(trials, false)),
                new StopRule(trials, Long.MAX_VALUE));
        List<SimulationResult> results = new ArrayList<>();
        new SimulationJob(cluster).run(List.of(request), results::add);
        return byValue(Table.SIMULATED_DFR, results);
    }

    /**
     * Measures the leftover of two iterations on random regular codes, at any depth.
     *
     * @param code the code
     * @param policy as for {@code --policy}
     * @param precision the half-width of the 95% interval, in bits
     * @return the row of {@code verified_runs}
     */
    public Dataset<Row> verify(Code code, String policy, double precision) {
        VerifyResult run =
                new VerifyJob(cluster).run(new VerifyRequest(request(code, policy), 0, 0, seed, precision, false));
        return byValue(Table.VERIFIED_RUNS, List.of(run));
    }

    /**
     * Measures the DFR of any number of iterations on random regular codes, at any depth.
     *
     * @param code the code
     * @param policy as for {@code --policy}
     * @param iterations the most iterations, or 0 for the policy's own number
     * @param precision the half-width of the 95% interval, in bits
     * @return the row of {@code verified_runs}
     */
    public Dataset<Row> verifyWaterfall(Code code, String policy, int iterations, double precision) {
        Numbers.whole("iterations", Integer.toString(iterations), 0, Integer.MAX_VALUE);
        CodeChoice choice = CodeChoice.of("", code);
        PolicySource source = PolicySource.of(
                PolicyName.parse(policy),
                choice,
                () -> request(code, "optimized").spec(),
                new PolicySource.Learned(1, true));
        return byValue(
                Table.VERIFIED_RUNS,
                List.of(new WaterfallJob(cluster)
                        .run(new WaterfallRequest(choice, source, iterations, seed, precision))));
    }

    /**
     * Measures a lower estimate of the DFR on quasi-cyclic keys, by ladders, with the policy's own number of iterations.
     *
     * @param code the code
     * @param policy as for {@code --policy}
     * @param keyFilter as for {@code --key-filter}, or "" for all keys
     * @param decodes the budget
     * @return the row of {@code ladder_runs}
     */
    public Dataset<Row> verifyKeys(Code code, String policy, String keyFilter, long decodes) {
        Numbers.whole("decodes", Long.toString(decodes), 1, Long.MAX_VALUE / 2);
        CodeChoice choice = CodeChoice.of("", code);
        Ensemble.QC.require(choice);

        LadderRequest request = LadderRequest.of(
                new Experiment(choice, Ensemble.QC, keys(choice, keyFilter), ErrorChoice.UNIFORM, 0, seed),
                PolicyName.parse(policy),
                name -> ModelRequest.of(settings.apply(code), choice, name),
                PolicySource.Learned.USUAL_TRAINING,
                List.of(),
                new LadderRequest.Effort(decodes, 0));
        return byValue(Table.LADDER_RUNS, List.of(new LadderJob(cluster).run(request)));
    }

    /**
     * Searches a family of decoders for the lowest measured DFR, with the command line's usual effort.
     *
     * @param code the code
     * @param family as for {@code --family}, such as {@code fixed} or {@code bike-flip}
     * @param iterations the most iterations, or 0 for the family's own number
     * @param ensemble {@code qc} or {@code regular}
     * @param keyFilter as for {@code --key-filter}, or "" for all keys
     * @return the row of {@code tuned_runs}
     */
    public Dataset<Row> tune(Code code, String family, int iterations, String ensemble, String keyFilter) {
        Numbers.whole("iterations", Integer.toString(iterations), 0, Integer.MAX_VALUE);
        CodeChoice choice = CodeChoice.of("", code);
        Ensemble chosen = Names.choose("ensemble", ensemble, Ensemble.class);
        if (chosen != Ensemble.QC && !keyFilter.isEmpty()) {
            throw new BadInputException("a key filter is about random quasi-cyclic keys: give the ensemble qc");
        }
        chosen.require(choice);
        TuneRequest request = TuneRequest.of(
                new Experiment(choice, chosen, keys(choice, keyFilter), ErrorChoice.UNIFORM, iterations, seed),
                family,
                null,
                () -> request(code, "optimized").spec(),
                new Effort(0, Effort.USUAL_DECODES, Effort.USUAL_CANDIDATES));
        return byValue(Table.TUNED_RUNS, List.of(new TuneJob(cluster).run(request)));
    }

    /**
     * Finds the smallest prime r with the primitive root 2, and thresholds and a key filter, that reach a target on
     * quasi-cyclic keys.
     *
     * @param shape a code that gives n0, v and t; its r does not count
     * @param target the DFR to reach
     * @param iterations the iterations, 2 or more
     * @param keysKept the least share of all keys that the filter must keep
     * @param decodes the ladders' budget at each r
     * @return the row of {@code designs}
     */
    public Dataset<Row> designForKeys(Code shape, double target, int iterations, double keysKept, long decodes) {
        Numbers.whole("decodes", Long.toString(decodes), 1, Long.MAX_VALUE / 8);
        Ensemble.QC.require(CodeChoice.of("", shape));
        KeyDesignRequest request = new KeyDesignRequest(
                shape.n() / shape.r(), shape.v(), shape.t(), iterations, target, true, keysKept, 0, decodes, seed);
        return byValue(Table.DESIGNS, List.of(new KeyDesignJob(cluster).run(request)));
    }

    /**
     * Reads a table.
     *
     * @param name the table's name, such as {@code second_thresholds}
     * @return its rows for all the runs that are finished now. It reads their files, so ask again after one is topped up
     */
    public Dataset<Row> table(String name) {
        Table<?> table = Names.choose("table", name, Table.all(), Table::label);
        return cluster.store().dataset(spark, table);
    }

    private static KeyChoice keys(CodeChoice code, String filter) {
        return KeyChoice.of(code, null, filter.isEmpty() ? null : KeySources.filter(filter));
    }

    private ModelRequest request(Code code, String policy) {
        return ModelRequest.of(settings.apply(code), CodeChoice.of("", code), PolicyName.parse(policy));
    }

    private Dataset<Row> model(String policy, Code... codes) {
        Map<String, ModelResult> results = new LinkedHashMap<>();
        new ModelJob(cluster)
                .run(
                        Arrays.stream(codes).map(code -> request(code, policy)).toList(),
                        run -> results.put(run.runId(), run));
        return byValue(Table.MODEL_DFR, results.values());
    }

    private <T extends RunResult> Dataset<Row> byValue(Table<T> table, Collection<T> results) {
        return spark.createDataFrame(
                results.stream()
                        .map(result -> table.row(result.runId(), result))
                        .toList(),
                table.schema());
    }
}
