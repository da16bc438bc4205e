package io.flipsweep.cli;

import io.flipsweep.job.Progress;
import io.flipsweep.text.Numbers;
import java.io.PrintStream;
import java.util.function.DoubleSupplier;

/** Shows progress in a log: a plain line now and then. */
final class ProgressLines implements Progress {
    private static final double SECONDS_BETWEEN = 10;

    private final PrintStream err;
    private final DoubleSupplier clock;
    private double lastLine;
    private String stage = "";
    private double stageStart;
    private long doneAtStart;

    /** @param clock the time in seconds */
    ProgressLines(PrintStream err, DoubleSupplier clock) {
        this.err = err;
        this.clock = clock;
        lastLine = clock.getAsDouble();
    }

    @Override
    public void update(String job, String unit, long done, long total) {
        double now = clock.getAsDouble();
        if (!job.equals(stage)) {
            stage = job;
            stageStart = now;
            doneAtStart = done;
        }
        if (now - lastLine >= SECONDS_BETWEEN && done > doneAtStart) {
            lastLine = now;
            double left = (now - stageStart) * (double) Math.max(0, total - done) / (double) (done - doneAtStart);
            err.println(Numbers.format(
                    "%s: %d%%, about %s left",
                    job, (int) Math.min(99, 100.0 * (double) done / (double) total), Numbers.duration(left)));
        }
    }

    @Override
    public void finish() {
        stage = "";
    }
}
