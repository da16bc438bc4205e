package io.flipsweep.cli;

import io.flipsweep.job.Progress;
import java.io.PrintStream;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows progress on standard error: a bar that is redrawn on a terminal, and a line now and then in a log. */
final class ProgressBars implements Progress {
    private static final int WIDTH = 100;

    private final PrintStream err;
    private final boolean terminal = Boolean.getBoolean("flipsweep.terminal");
    private boolean quiet;
    private String drawn = "";
    private @Nullable ProgressBar bar;

    ProgressBars(PrintStream err) {
        this.err = err;
    }

    void setQuiet(boolean newQuiet) {
        quiet = newQuiet;
    }

    @Override
    public void update(String job, String unit, long done, long total) {
        if (quiet) {
            return;
        }
        if (bar == null || !bar.getTaskName().equals(job)) {
            finish();
            bar = new ProgressBarBuilder()
                    .setTaskName(job)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setUnit(" " + unit, 1)
                    .showSpeed(new DecimalFormat("#", DecimalFormatSymbols.getInstance(Locale.ROOT)))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(terminal ? 500 : 10_000)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.maxHint(Math.max(done, total)).stepTo(done);
    }

    private synchronized void draw(String line) {
        if (!line.equals(drawn)) {
            err.print(terminal ? "\r" + line : line + "\n");
            drawn = line;
        }
    }

    @Override
    public void finish() {
        if (bar != null) {
            bar.stepTo(bar.getMax()).close();
            err.print(terminal ? "\r" + " ".repeat(WIDTH) + "\r" : "");
            bar = null;
        }
    }
}
