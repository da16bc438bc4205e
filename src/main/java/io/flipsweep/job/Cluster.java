package io.flipsweep.job;

import io.flipsweep.store.Location;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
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

    /** Adds two results, in any order. */
    public interface Sum<R> extends BinaryOperator<R>, Serializable {}

    /** The partial sums that the driver gets. */
    private static final int SUMS = 4;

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

            session.conf().set("spark.sql.maxConcurrentOutputFileWriters", 2L * WAVE);
            session.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
            if (!session.sparkContext().isLocal()) {
                Location location = store.location();
                store.requireShared(file -> !map(Collections.nCopies(cores(), file), location::exists)
                        .contains(false));
            }
        }
        session.conf().set("spark.sql.shuffle.partitions", (long)
                session.sparkContext().defaultParallelism());
        return session;
    }

    /** The cores that the cluster has now. Executors come and go, so ask again for each round. */
    public int cores() {
        return context().defaultParallelism();
    }

    public <T> Common<T> share(T value) {
        return new Common<>(context().broadcast(Packed.of(value)));
    }

    public JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark().sparkContext());
    }

    public Publication publication() {
        return new Publication(store, spark());
    }

    /** One partition for each input. */
    public <T> JavaRDD<T> spread(List<T> inputs) {
        return context()
                .parallelize(inputs.stream().map(Packed::of).toList(), Math.max(1, inputs.size()))
                .map(Packed::<T>open);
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
        return await(results(inputs, work, size, done), done, watcher);
    }

    /** The same, but the executors add the results up, so that the driver gets a few however many tasks there are. */
    public <T, R> R reduce(List<T> inputs, Work<T, R> work, Sum<R> sum, Size<T> size, LongConsumer watcher) {
        LongAccumulator done = spark().sparkContext().longAccumulator();
        JavaRDD<byte[]> sums = results(inputs, work, size, done)
                .keyBy(result -> TaskContext.getPartitionId() % SUMS)
                .reduceByKey(
                        (some, more) -> Packed.of(sum.apply(Packed.open(some), Packed.open(more))),
                        Math.min(SUMS, inputs.size()))
                .values();
        return Cluster.<R>await(sums, done, watcher).stream().reduce(sum).orElseThrow();
    }

    private <T, R> JavaRDD<byte[]> results(List<T> inputs, Work<T, R> work, Size<T> size, LongAccumulator done) {
        return spread(inputs).map(input -> {
            done.add(size.of(input));
            return Packed.of(work.apply(input));
        });
    }

    private static <R> List<R> await(JavaRDD<byte[]> packed, LongAccumulator done, LongConsumer watcher) {
        JavaFutureAction<List<byte[]>> results = packed.collectAsync();
        while (true) {
            try {
                return results.get(500, TimeUnit.MILLISECONDS).stream()
                        .map(Packed::<R>open)
                        .toList();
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
