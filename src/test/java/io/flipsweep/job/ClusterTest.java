package io.flipsweep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.cli.Cli;
import io.flipsweep.code.Code;
import io.flipsweep.store.Store;
import io.flipsweep.sweep.Flipsweep;
import io.flipsweep.tune.Learning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What large or shared clusters do, played on the tests' own session. */
class ClusterTest {
    private static final String CORES = "spark.default.parallelism";

    @TempDir
    Path out;

    /** The live settings, which the scheduler reads for each job. */
    private static SparkConf conf() {
        return Cli.spark().sparkContext().conf();
    }

    @AfterEach
    void restoreTheSettings() {
        conf().remove(CORES).remove("spark.driver.maxResultSize");
    }

    @Test
    @Tag("slow")
    void executorsThatComeLateGetTasks() throws Exception {
        List<Integer> tasks = new CopyOnWriteArrayList<>();
        SparkListener listener = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                tasks.add(job.stageInfos().head().numTasks());
                conf().set(CORES, "50");
            }
        };
        Cli.spark().sparkContext().addSparkListener(listener);
        try {
            // The first round is about a second on each of two cores.
            new Cli(out).one("simulate --preset bike-1 --policy fixed:42,37 --iterations 5 --trials 2e5");
        } finally {
            Cli.spark().sparkContext().removeSparkListener(listener);
        }
        assertThat(tasks.get(0)).isLessThan(50);
        assertThat(tasks).anyMatch(count -> count >= 200);
    }

    @Test
    void aSumOfManyLargeResultsFitsTheDriver() {
        conf().set("spark.driver.maxResultSize", "1m");
        Cluster cluster = new Cluster(Cli::spark, Store.open(out.toString(), new Configuration()), Progress.NONE);
        List<Long> inputs = LongStream.rangeClosed(1, 40).boxed().toList();
        Cluster.Work<Long, Map<Long, long[]>> work = input ->
                Map.of(0L, LongStream.generate(() -> input).limit(20_000).toArray());
        assertThatThrownBy(() -> cluster.map(inputs, work)).rootCause().hasMessageContaining("maxResultSize");
        assertThat(cluster.reduce(inputs, work, Learning::merge, input -> 1, done -> {})
                        .get(0L))
                .hasSize(20_000)
                .containsOnly(820);
    }

    @Test
    @Tag("slow")
    void trainingOnManyCoresFitsTheDriver() {
        conf().set(CORES, "50").set("spark.driver.maxResultSize", "4m");
        assertThat(new Cli(out)
                        .one("simulate --r 1000 --v 19 --t 18 --policy learned --training 2e6 --trials 100")
                        .get("trials")
                        .asInt())
                .isEqualTo(100);
    }

    @Test
    void aJarThatIsAddedToARunningSessionWorks() {
        Configuration hadoop = Cli.spark().sparkContext().hadoopConfiguration();
        ClassLoader own = hadoop.getClassLoader();
        hadoop.setClassLoader(new ClassLoader(own) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("io.flipsweep")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        });
        try {
            Flipsweep api = Flipsweep.on(Cli.spark(), out.toString());
            api.simulate(Code.of(61, 5, 3), "majority", "qc", 100);
            assertThat(api.table("simulated_dfr").first().<Long>getAs("trials")).isEqualTo(100);
        } finally {
            hadoop.setClassLoader(own);
        }
    }
}
