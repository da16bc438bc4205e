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

/** Shows progress on a terminal: a bar that is redrawn. */
final class ProgressBars implements Progress {
    private static final int WIDTH = 100;

    private final PrintStream err;

    private String drawn = "";
    private @Nullable ProgressBar bar;

    ProgressBars(PrintStream err) {
        this.err = err;
    }

    @Override
    public void update(String job, String unit, long done, long total) {

        if (bar == null || !bar.getTaskName().equals(job)) {
            finish();
            bar = new ProgressBarBuilder()
                    .setTaskName(job)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setUnit(" " + unit, 1)
                    .showSpeed(new DecimalFormat("#", DecimalFormatSymbols.getInstance(Locale.ROOT)))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(500)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.maxHint(Math.max(done, total)).stepTo(done);
    }

    private synchronized void draw(String line) {
        if (!line.equals(drawn)) {
            err.print("\r" + line);
            drawn = line;
        }
    }

    @Override
    public void finish() {
        if (bar != null) {
            bar.close();
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            bar = null;
        }
    }
}
