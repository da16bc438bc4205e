package io.flipsweep.result;

/** The one row that sums a run up. In every row, a number that is missing is NaN, and anything else null. */
public sealed interface RunResult
        permits ModelResult, SimulationResult, VerifyResult, LadderResult, TuneResult, DesignResult {
    /** A measurement that is this many times the model's figure deserves an alarm. */
    double ALARMING_FACTOR = 1.5;

    Headline headline();

    /** The matrices that the figure is about. */
    String ensemble();

    default String runId() {
        return headline().runId();
    }

    default double dfr() {
        return headline().dfr();
    }

    default double leftover() {
        return headline().leftover();
    }

    /** The lower end of a measurement's 95% interval. */
    default double ciLow() {
        return Double.NaN;
    }

    default double ciHigh() {
        return Double.NaN;
    }

    /** Whether a measurement lies above the model's figure. */
    default boolean isAboveModel() {
        return false;
    }

    /** The measurement over the model's figure; NaN if there is none. */
    default double overModel() {
        return Double.NaN;
    }

    default boolean isAlarming() {
        return isAboveModel() && overModel() >= ALARMING_FACTOR;
    }

    /** Whether the figure is about quasi-cyclic keys, weak ones among them, or about one given matrix. */
    default boolean seesWeakKeys() {
        return false;
    }
}
