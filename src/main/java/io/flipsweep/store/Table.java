package io.flipsweep.store;

import static java.util.Objects.requireNonNull;

import io.flipsweep.result.AnnealedTrip;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.result.ConditionalDfr;
import io.flipsweep.result.DesignResult;
import io.flipsweep.result.DfrByY;
import io.flipsweep.result.FailedTrial;
import io.flipsweep.result.FirstThresholdRow;
import io.flipsweep.result.LadderLevel;
import io.flipsweep.result.LadderResult;
import io.flipsweep.result.LadderSum;
import io.flipsweep.result.LastThreshold;
import io.flipsweep.result.ModelResult;
import io.flipsweep.result.RunRow;
import io.flipsweep.result.SecondThresholdRow;
import io.flipsweep.result.SimulatedByOverlap;
import io.flipsweep.result.SimulatedByY;
import io.flipsweep.result.SimulatedIterations;
import io.flipsweep.result.SimulationResult;
import io.flipsweep.result.StatePmf;
import io.flipsweep.result.SyndromePmf;
import io.flipsweep.result.ThresholdCost;
import io.flipsweep.result.TuneResult;
import io.flipsweep.result.TunedCandidate;
import io.flipsweep.result.VerifiedChain;
import io.flipsweep.result.VerifyResult;
import io.flipsweep.result.WaterfallShare;
import io.flipsweep.result.WeightPmf;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table of a results folder, whose columns are those of a record. Each also has the column {@code run_id}, which is
 * the name of its partition.
 *
 * @param label the name of the folder and of the SQL view
 */
public record Table<T>(String label, Class<T> type) {
    private static final List<Table<?>> DECLARED = new ArrayList<>();

    public static final Table<SyndromePmf> SYNDROME_PMF = declare("syndrome_pmf", SyndromePmf.class);
    public static final Table<FirstThresholdRow> FIRST_THRESHOLDS =
            declare("first_thresholds", FirstThresholdRow.class);
    public static final Table<StatePmf> Z_PMF = declare("z_pmf", StatePmf.class);
    public static final Table<WeightPmf> WEIGHT1_PMF = declare("weight1_pmf", WeightPmf.class);
    public static final Table<ConditionalDfr> CONDITIONAL_DFR = declare("conditional_dfr", ConditionalDfr.class);
    public static final Table<DfrByY> DFR_BY_Y = declare("dfr_by_y", DfrByY.class);
    public static final Table<ThresholdCost> THRESHOLD_COSTS = declare("threshold_costs", ThresholdCost.class);
    public static final Table<SecondThresholdRow> SECOND_THRESHOLDS =
            declare("second_thresholds", SecondThresholdRow.class);
    public static final Table<ModelResult> MODEL_DFR = declare("model_dfr", ModelResult.class);
    public static final Table<SimulatedByY> SIMULATED_BY_Y = declare("simulated_by_y", SimulatedByY.class);
    public static final Table<SimulatedIterations> SIMULATED_ITERATIONS =
            declare("simulated_iterations", SimulatedIterations.class);
    public static final Table<SimulatedByOverlap> SIMULATED_BY_OVERLAP =
            declare("simulated_by_overlap", SimulatedByOverlap.class);
    public static final Table<FailedTrial> FAILURES = declare("failures", FailedTrial.class);
    public static final Table<SimulationResult> SIMULATED_DFR = declare("simulated_dfr", SimulationResult.class);
    public static final Table<VerifiedChain> VERIFIED_DFR = declare("verified_dfr", VerifiedChain.class);
    public static final Table<VerifyResult> VERIFIED_RUNS = declare("verified_runs", VerifyResult.class);

    public static final Table<WaterfallShare> WATERFALL_CHAINS = declare("waterfall_chains", WaterfallShare.class);
    public static final Table<AnnealedTrip> ANNEALED_TRIPS = declare("annealed_trips", AnnealedTrip.class);
    public static final Table<LastThreshold> LAST_THRESHOLDS = declare("last_thresholds", LastThreshold.class);
    public static final Table<LadderLevel> LADDER_LEVELS = declare("ladder_levels", LadderLevel.class);
    public static final Table<LadderSum> LADDER_CAUSES = declare("ladder_causes", LadderSum.class);
    public static final Table<LadderResult> LADDER_RUNS = declare("ladder_runs", LadderResult.class);

    public static final Table<TunedCandidate> TUNED_CANDIDATES = declare("tuned_candidates", TunedCandidate.class);
    public static final Table<CauseFigure> CAUSE_FIGURES = declare("cause_figures", CauseFigure.class);
    public static final Table<TuneResult> TUNED_RUNS = declare("tuned_runs", TuneResult.class);
    public static final Table<DesignResult> DESIGNS = declare("designs", DesignResult.class);

    /** It must stay the last: a run's file here is what makes the run visible. */
    public static final Table<RunRow> RUNS = declare("runs", RunRow.class);

    private static <T> Table<T> declare(String label, Class<T> type) {
        Table<T> table = new Table<>(label, type);
        DECLARED.add(table);
        return table;
    }

    /** Every table, in the order in which they are published. */
    public static List<Table<?>> all() {
        return List.copyOf(DECLARED);
    }

    /** The names of the columns, after {@code run_id}. */
    public List<String> columns() {
        return Rows.columns(type).keySet().stream()
                .filter(name -> !name.equals("run_id"))
                .toList();
    }

    /** The schema, with {@code run_id} first. */
    public StructType schema() {
        Map<String, Class<?>> types = Rows.columns(type);
        return schemaOf(columns().stream()
                .map(name -> name + " " + typeName(requireNonNull(types.get(name))))
                .collect(Collectors.joining(", ", "run_id string, ", "")));
    }

    /** A record as a row of {@link #schema}. */
    public Row row(String runId, T row) {
        Map<String, @Nullable Object> values = Rows.values(requireNonNull(row));
        values.remove("run_id");
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(runId);
        values.values().forEach(value -> cells.add(value instanceof Instant time ? Timestamp.from(time) : value));
        return RowFactory.create(cells.toArray());
    }

    private static String typeName(Class<?> type) {
        return type == Integer.class
                ? "int"
                : type == Instant.class ? "timestamp" : type.getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** A schema from "name type, …"; unlike Spark's own parser, this takes no time to load. */
    public static StructType schemaOf(String columns) {
        StructType schema = new StructType();
        for (String column : columns.split(", ", -1)) {
            int blank = column.indexOf(' ');
            schema = schema.add(
                    column.substring(0, blank),
                    switch (column.substring(blank + 1)) {
                        case "int" -> DataTypes.IntegerType;
                        case "long" -> DataTypes.LongType;
                        case "double" -> DataTypes.DoubleType;
                        case "boolean" -> DataTypes.BooleanType;
                        case "timestamp" -> DataTypes.TimestampType;
                        case "string" -> DataTypes.StringType;
                        case "doubles" -> DataTypes.createArrayType(DataTypes.DoubleType, false);
                        default -> throw new IllegalArgumentException(column);
                    });
        }
        return schema;
    }
}
