package io.flipsweep.job.simulate;

/** A simulation stops at whichever it reaches first. Neither is part of a run's id. */
public record StopRule(long trials, long failures) {
    boolean isMetBy(long doneTrials, long doneFailures) {
        return doneTrials >= trials || doneFailures >= failures;
    }
}
