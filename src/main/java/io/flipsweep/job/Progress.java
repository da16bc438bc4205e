package io.flipsweep.job;

/** Hears how far a job has come. */
public interface Progress {
    Progress NONE = new Progress() {
        @Override
        public void update(String job, String unit, long done, long total) {}

        @Override
        public void finish() {}
    };

    /** A new job name ends the previous job. The total may change. */
    void update(String job, String unit, long done, long total);

    /** Says what a long search is about to do, or has found. */
    default void announce(String line) {}

    /** Ends the current job, so that results can be printed. */
    void finish();
}
