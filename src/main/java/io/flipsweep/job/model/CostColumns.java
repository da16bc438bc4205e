package io.flipsweep.job.model;

import static org.apache.spark.sql.functions.arrays_zip;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sequence;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.try_divide;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Spark SQL on the rows of tiles and cells, which hold a probability, and arrays of failure and leftover masses by th2.
 * The queries of a run are not written as text, since the parser takes half a second to load.
 */
final class CostColumns {
    private CostColumns() {}

    /** Makes a row for each th2, and adds the columns th2, failure_mass and leftover_mass. */
    static Dataset<Row> byThreshold(Dataset<Row> rows) {
        return rows.select(
                col("*"),
                inline(arrays_zip(sequence(lit(1), size(col("failure"))), col("failure"), col("leftover")))
                        .as(new String[] {"th2", "failure_mass", "leftover_mass"}));
    }

    /** The failure rate of a row, given the mass that fails. */
    static Column rate(Column failing) {
        return least(lit(1.0), try_divide(failing, col("probability")));
    }
}
