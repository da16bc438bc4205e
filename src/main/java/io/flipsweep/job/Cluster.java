package io.flipsweep.job;

import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** A results folder and the Spark session that fills it. Spark is not started until there is something to compute. */
public final class Cluster {
    /** The work of one task. */
    public interface Work<T, R> extends Serializable {
        R apply(T input);
    }

    /** The share of the progress bar that a task stands for. */
    public interface Size<T> extends Serializable {
        long of(T input);
    }

    /** The most runs that are computed side by side, which bounds the driver's memory however long a sweep is. */
    static final int WAVE = 32;

    private final Supplier<SparkSession> source;
    private final Store store;
    private final Progress progress;
    private @Nullable SparkSession session;

    public Cluster(Supplier<SparkSession> source, Store store, Progress progress) {
        this.source = source;
        this.store = store;
        this.progress = progress;
    }

    public Store store() {
        return store;
    }

    public Progress progress() {
        return progress;
    }

    public boolean isStarted() {
        return session != null;
    }

    /** A session of our own, so that its settings do not touch the user's. */
    public SparkSession spark() {
        if (session == null) {
            store.requireWritable();
            session = source.get().newSession();
            session.conf().set("spark.sql.adaptive.enabled", false);
            session.conf().set("spark.sql.shuffle.partitions", (long)
                    session.sparkContext().defaultParallelism());
            session.conf().set("spark.sql.maxConcurrentOutputFileWriters", 2L * WAVE);
            session.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        }
        return session;
    }

    public JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark().sparkContext());
    }

    public Publication publication() {
        return new Publication(store, spark());
    }

    /** One partition for each input. */
    public <T> JavaRDD<T> spread(List<T> inputs) {
        return context().parallelize(new ArrayList<>(inputs), Math.max(1, inputs.size()));
    }

    /** Runs one task for each input, and returns the results in order. */
    public <T, R> List<R> map(List<T> inputs, Work<T, R> work) {
        return map(inputs, work, input -> 0, done -> {});
    }

    /** The same, telling the watcher now and then the total size of the finished tasks. */
    public <T, R> List<R> map(List<T> inputs, Work<T, R> work, Size<T> size, LongConsumer watcher) {
        if (inputs.isEmpty()) {
            return List.of();
        }
        LongAccumulator done = spark().sparkContext().longAccumulator();
        JavaFutureAction<List<R>> results = spread(inputs)
                .map(input -> {
                    done.add(size.of(input));
                    return work.apply(input);
                })
                .collectAsync();
        while (true) {
            try {
                return results.get(500, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                watcher.accept(done.sum());
            } catch (ExecutionException e) {
                throw new IllegalStateException("a task failed", e);
            } catch (InterruptedException e) {
                results.cancel(true);
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted", e);
            }
        }
    }

    public static <T> List<List<T>> waves(List<T> items) {
        return IntStream.range(0, (items.size() + WAVE - 1) / WAVE)
                .mapToObj(wave -> items.subList(wave * WAVE, Math.min(items.size(), (wave + 1) * WAVE)))
                .toList();
    }

    public static double secondsSince(Instant start) {
        return Duration.between(start, Instant.now()).toNanos() / 1e9;
    }
}
