package io.flipsweep.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The tables of a results folder. Each also has the column {@code run_id}, which is the name of its partition. */
public enum Table {
    SYNDROME_PMF("y int, probability double"),
    FIRST_THRESHOLDS("y int, th1 int, p_flip0 double, p_keep1 double"),
    Z_PMF("y int, e01 int, e11 int, z0 int, z1 int, parity int, probability double"),
    WEIGHT1_PMF("z int, probability double"),
    CONDITIONAL_DFR(
            "y int, e01 int, e11 int, z0 int, z1 int, th2 int, probability double, dfr double, leftover double"),
    DFR_BY_Y("y int, y_from int, y_to int, th1 int, probability double, dfr double, leftover double, dropped double"),
    THRESHOLD_COSTS("y int, z0 int, z1 int, parity int, th2 int, failure_mass double, leftover_mass double"),
    SECOND_THRESHOLDS("y int, z0 int, z1 int, parity int, th2 int, probability double, dfr double"),
    MODEL_DFR(Columns.RESULT + ", estimator string, dropped double, kernel string, ensemble string, mean_wrong1 double,"
            + " tiles int, tile_bits int, th1 int, th2 int, exact boolean, joint boolean, objective string,"
            + " fixed_th2 int, fixed_dfr double, majority_dfr double, majority_estimator string, split_dfr double,"
            + " saturated double, below_limit boolean, tasks int, task_seconds double, longest_task_seconds double"),
    SIMULATED_BY_Y("y int, trials long, failures long, wrong_bits long"),
    SIMULATED_ITERATIONS("iterations int, trials long, failures long"),
    SIMULATED_BY_OVERLAP("overlap int, probability double, trials long, failures long, rate double, dfr double"),
    FAILURES("trial long, seed long, y int, iterations int, wrong_bits int"),
    SIMULATED_DFR(Columns.RESULT + ", ensemble string, trials long, failures long, ci_low double, ci_high double,"
            + " leftover_se double, effective_failures double, iterations int, errors string, seed long, kernel string,"
            + " matrix_hash string, model_run_id string, model_dfr double, model_leftover double, above_model boolean"),
    VERIFIED_DFR("y_from int, y_to int, th1 int, class string, probability double, leftover double, ci_low double,"
            + " ci_high double, round_trips long, moves long, mixed boolean"),
    VERIFIED_RUNS(Columns.RESULT + ", ensemble string, log2_leftover double, ci_low double, ci_high double,"
            + " model_run_id string, model_leftover double, margin_bits double, above_model boolean,"
            + " dominant_class string, mixed boolean, precision_bits double, skipped_model_leftover double,"
            + " bands int, y_from int, y_to int, moves long, seed long"),
    RUNS("kind string, preset string, r int, n int, v int, t int, policy string, estimator string, exact boolean,"
            + " joint boolean, objective string, th1 int, th2 int, tolerance double, bucket int, tile_bits int,"
            + " detail boolean, ensemble string, errors string, iterations int, seed long, trials long, failures long,"
            + " matrix_hash string, model_run_id string, format_version int, program_version string,"
            + " started timestamp, finished timestamp, seconds double");

    private static final class Columns {
        static final String RESULT = "preset string, r int, n int, v int, t int, policy string, dfr double,"
                + " log2_dfr double, leftover double, seconds double";
    }

    private final String definition;

    Table(String definition) {
        this.definition = definition;
    }

    /** The name of the folder and of the SQL view. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The names of the columns, after {@code run_id}. */
    public List<String> columns() {
        return Arrays.stream(definition.split(", "))
                .map(column -> column.substring(0, column.indexOf(' ')))
                .toList();
    }

    /** The schema, with {@code run_id} first. */
    public StructType schema() {
        return schemaOf("run_id string, " + definition);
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
