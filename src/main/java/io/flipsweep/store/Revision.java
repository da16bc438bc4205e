package io.flipsweep.store;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One publication of a run, as the name of its file in {@code runs} gives it: {@code <size>-<token>-<tables>.parquet}.
 *
 * @param name what the names of its files start with; the greatest counts
 * @param tables a bit for each table in which it has rows; 0 if the writer did not say
 */
record Revision(String name, long tables) {
    /** A table's bit is its place here. They are stored, so a new table goes last. */
    static final List<String> BITS = List.of(
            "runs",
            "model_dfr",
            "syndrome_pmf",
            "first_thresholds",
            "second_thresholds",
            "threshold_costs",
            "z_pmf",
            "weight1_pmf",
            "conditional_dfr",
            "dfr_by_y",
            "simulated_dfr",
            "simulated_by_y",
            "simulated_iterations",
            "simulated_by_overlap",
            "failures",
            "verified_runs",
            "verified_dfr",
            "waterfall_chains",
            "last_thresholds",
            "ladder_runs",
            "ladder_causes",
            "ladder_levels",
            "tuned_runs",
            "tuned_candidates",
            "cause_figures",
            "designs",
            "annealed_trips");

    private static final Pattern FILE = Pattern.compile("(\\d{19}-\\d{13}-[0-9a-f]{8})-(\\d{1,18})\\.parquet");

    /** None for a file that flipsweep did not name. */
    static Optional<Revision> of(String file) {
        Matcher match = FILE.matcher(file);
        return match.matches()
                ? Optional.of(new Revision(match.group(1), Long.parseLong(match.group(2))))
                : Optional.empty();
    }

    /** The name of its file in {@code runs}. */
    String file() {
        return name + "-" + tables + ".parquet";
    }

    static long bit(Table<?> table) {
        return 1L << BITS.indexOf(table.label());
    }

    /** Whether it must have rows in a table. Where the writer did not say, those that every run of its kind has. */
    boolean needs(Table<?> table, String runId) {
        List<Table<?>> always = switch (runId.isEmpty() ? ' ' : runId.charAt(0)) {
            case 'm' -> List.of(Table.MODEL_DFR, Table.SYNDROME_PMF, Table.FIRST_THRESHOLDS);
            case 's' -> List.of(Table.SIMULATED_DFR);
            case 'v' -> List.of(Table.VERIFIED_RUNS);
            default -> List.of();
        };
        return tables == 0 ? always.contains(table) : (tables & bit(table)) != 0;
    }
}
