package io.flipsweep.job;

import io.flipsweep.store.Location;
import io.flipsweep.store.Publication;
import io.flipsweep.store.Store;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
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

    /** The tasks for each core that light inputs are cut into. */
    private static final int LIGHT_TASKS = 4;

    private static final long LIGHT_BYTES = 1 << 20;
    private static final int MOST_LIGHT_FILES = 4;

    /** The runs that are computed side by side, unless they are very small. That bounds the driver's memory however long a sweep is. */
    public static final int WAVE = 32;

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

    /** Consecutive inputs that are light share a partition, so that they make about so many. Any other has its own. */
    private <T> JavaRDD<T> spread(List<T> inputs, Predicate<T> isLight, int shared) {
        long most = 1 + (inputs.stream().filter(isLight).count() - 1) / shared;
        List<List<T>> groups = new ArrayList<>();
        boolean open = false;
        for (T input : inputs) {
            if (!open || !isLight.test(input)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(input);
            open = isLight.test(input) && groups.get(groups.size() - 1).size() < most;
        }
        return context()
                .parallelize(groups.stream().map(Packed::of).toList(), Math.max(1, groups.size()))
                .flatMap(group -> Packed.<List<T>>open(group).iterator());
    }

    /** The inputs of a table, where each partition becomes a file. Those of few bytes share a few partitions. */
    public <T> JavaRDD<T> spread(List<T> inputs, ToLongFunction<T> bytes) {
        return spread(inputs, input -> bytes.applyAsLong(input) < LIGHT_BYTES, Math.min(cores(), MOST_LIGHT_FILES));
    }

    /** The same as {@link #map(List, Work)}, with a few tasks for each core, for inputs that may be very many and light. */
    public <T, R> List<R> mapLight(List<T> inputs, Work<T, R> work) {
        return map(inputs, input -> true, work, input -> 0, done -> {});
    }

    /** Runs one task for each input, and returns the results in order. */
    public <T, R> List<R> map(List<T> inputs, Work<T, R> work) {
        return map(inputs, work, input -> 0, done -> {});
    }

    /** The same, telling the watcher now and then the total size of the finished tasks. */
    public <T, R> List<R> map(List<T> inputs, Work<T, R> work, Size<T> size, LongConsumer watcher) {
        return map(inputs, input -> false, work, size, watcher);
    }

    /** The same, where light inputs may share a task. */
    public <T, R> List<R> map(
            List<T> inputs, Predicate<T> isLight, Work<T, R> work, Size<T> size, LongConsumer watcher) {
        if (inputs.isEmpty()) {
            return List.of();
        }
        LongAccumulator done = spark().sparkContext().longAccumulator();
        return await(results(spread(inputs, isLight, LIGHT_TASKS * cores()), work, size, done), done, watcher);
    }

    /** The same, but the executors add the results up, so that the driver gets a few however many tasks there are. */
    public <T, R> R reduce(List<T> inputs, Work<T, R> work, Sum<R> sum, Size<T> size, LongConsumer watcher) {
        LongAccumulator done = spark().sparkContext().longAccumulator();
        JavaRDD<byte[]> sums = results(spread(inputs, input -> false, 1), work, size, done)
                .keyBy(result -> TaskContext.getPartitionId() % SUMS)
                .reduceByKey(
                        (some, more) -> Packed.of(sum.apply(Packed.open(some), Packed.open(more))),
                        Math.min(SUMS, inputs.size()))
                .values();
        return Cluster.<R>await(sums, done, watcher).stream().reduce(sum).orElseThrow();
    }

    private static <T, R> JavaRDD<byte[]> results(
            JavaRDD<T> inputs, Work<T, R> work, Size<T> size, LongAccumulator done) {
        return inputs.map(input -> {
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
        return waves(items, item -> WAVE);
    }

    /** Cuts a list into waves that are no longer than any of their items allows. */
    public static <T> List<List<T>> waves(List<T> items, ToIntFunction<T> longest) {
        List<List<T>> waves = new ArrayList<>();
        for (int from = 0, to = 0; from < items.size(); from = to) {
            for (int most = Integer.MAX_VALUE; to < items.size(); to++) {
                most = Math.min(most, longest.applyAsInt(items.get(to)));
                if (to - from >= most) {
                    break;
                }
            }
            waves.add(items.subList(from, to));
        }
        return waves;
    }

    public static double secondsSince(Instant start) {
        return Duration.between(start, Instant.now()).toNanos() / 1e9;
    }
}
