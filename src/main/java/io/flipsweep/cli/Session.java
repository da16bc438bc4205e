package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Progress;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Location;
import io.flipsweep.store.Store;
import io.flipsweep.text.Homes;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What the steps of one command share: the streams, the results folders, and Spark, which starts when first needed. */
final class Session implements AutoCloseable, Progress {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    final PrintStream out;
    private final PrintStream err;
    private final Progress progress;
    private final Map<String, Cluster> clusters = new HashMap<>();

    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean quiet = true;
    private @Nullable SparkSession spark;
    private boolean ownsSpark;

    Session(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
        progress = Boolean.getBoolean("flipsweep.terminal")
                ? new ProgressBars(err)
                : new ProgressLines(err, () -> (double) System.nanoTime() / 1e9);
    }

    /** Runs prepared work. Warnings are held back until now, so that a refusal is the only line that is printed. */
    void run(Verb verb, Runnable work) {
        quiet = verb.quiet;

        warnings.forEach(warning -> err.println("warning: " + warning));
        warnings.clear();
        work.run();
    }

    /** Says something that changes what a result means, which {@code --quiet} does not hide. */
    void warn(String warning) {
        warnings.add(warning);
    }

    /** A line of progress that is not a bar. */
    @Override
    public void announce(String line) {
        if (!quiet) {
            progress.finish();
            err.println(line);
        }
    }

    Cluster cluster(Verb verb) {
        return clusters.computeIfAbsent(verb.out, folder -> {
            if (verb.verbose) {
                // conf/log4j2.properties reads this, and nothing has logged yet.
                System.setProperty("flipsweep.log", "info");
            }
            if (folder.isBlank()) {
                throw new BadInputException("--out must name a folder");
            }

            return new Cluster(() -> spark(verb), Store.open(Homes.expand(folder), hadoop(folder)), this);
        });
    }

    /** Spark's own configuration, which also has the AWS variables. Its classes are slow to load, and a local folder needs none of it. */
    private static Configuration hadoop(String folder) {
        Configuration plain = new Configuration();
        boolean isLocal = !Location.hasScheme(folder)
                && plain.get("fs.defaultFS").startsWith("file:")
                && System.getProperties().stringPropertyNames().stream()
                        .noneMatch(name -> name.startsWith(HADOOP_PREFIX));
        return isLocal ? plain : SparkHadoopUtil.get().newConfiguration(new SparkConf());
    }

    /** In cluster mode, YARN takes a driver that ends without a SparkContext for one that failed. */
    void succeed() {
        if (spark == null
                && "yarn".equals(System.getProperty("spark.master"))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
            ownsSpark = SparkSession.getDefaultSession().isEmpty();
            spark = SparkSession.builder().getOrCreate();
        }
    }

    SparkSession spark(Verb verb) {
        if (spark == null) {
            Kernels.obstacle()
                    .ifPresent(why -> err.println("flipsweep: using the slower scalar kernels, because " + why));
            ownsSpark = SparkSession.getDefaultSession().isEmpty();
            spark = SparkSession.builder().config(configuration(verb)).getOrCreate();
        }
        return spark;
    }

    private static SparkConf configuration(Verb verb) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "flipsweep");
        String master = verb.master != null ? verb.master : conf.get("spark.master", "local[*]");
        if (!master.matches("local(\\[(\\*|[1-9]\\d*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.*]|yarn|[a-z0-9]+://.+")) {
            throw new BadInputException(
                    "--master " + master + " is not a master's URL, such as local[2] or spark://HOST:7077");
        }
        conf.setMaster(master).setIfMissing("spark.ui.showConsoleProgress", "false");
        if (!verb.verbose && System.getProperty("log4j2.configurationFile") == null) {
            conf.setIfMissing("spark.log.level", "OFF");
        }
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!master.matches("local(\\[.*)?")) {
            try {
                conf.setIfMissing(
                        "spark.jars",
                        Main.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI()
                                .toString());
            } catch (URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }
        // The driver's memory must not grow with the number of jobs, and Spark keeps a record of each.
        for (String kept :
                List.of("spark.ui.retainedJobs", "spark.ui.retainedStages", "spark.sql.ui.retainedExecutions")) {
            conf.setIfMissing(kept, "20");
        }
        return conf.setIfMissing("spark.ui.retainedTasks", "1000")
                .setIfMissing("spark.sql.sources.parallelPartitionDiscovery.threshold", "100000")
                .setIfMissing("spark.sql.artifact.isolation.enabled", "false");
    }

    @Override
    public void update(String job, String unit, long done, long total) {
        if (!quiet) {
            progress.update(job, unit, done, total);
        }
    }

    @Override
    public void finish() {
        progress.finish();
    }

    @Override
    public void close() {
        finish();
        clusters.values().forEach(cluster -> cluster.store().lease().releaseAll());
        if (spark != null && ownsSpark) {
            spark.stop();
        }
    }
}
