package io.flipsweep.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.cli.Cli;
import io.flipsweep.cli.Processes;
import java.io.File;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code spark-submit} in cluster mode, on a resource manager and a node manager. */
class YarnIT {
    @TempDir
    Path folder;

    private Cli.Result submit(String command) throws Exception {
        // The containers find Spark where it lies, so none of its jars is uploaded.
        String classes = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") && !entry.matches(".*(minicluster|awssdk|hadoop-aws).*"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> words = new ArrayList<>(List.of(
                "-Djava.net.preferIPv4Stack=true",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "yarn",
                "--deploy-mode",
                "cluster"));
        for (String setting : List.of(
                "spark.yarn.jars=local:" + Path.of("target/flipsweep.jar").toAbsolutePath(),
                "spark.driver.extraClassPath=" + classes,
                "spark.executor.extraClassPath=" + classes,
                "spark.driver.memory=1g",
                "spark.executor.memory=600m",
                "spark.executor.instances=2",
                "spark.yarn.maxAppAttempts=1",
                "spark.ui.enabled=false",
                "spark.yarn.stagingDir=" + folder.resolve("staging").toUri(),
                "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
                "spark.yarn.appMasterEnv.JAVA_HOME=" + System.getProperty("java.home"),
                "spark.executorEnv.JAVA_HOME=" + System.getProperty("java.home"))) {
            words.addAll(List.of("--conf", setting));
        }
        words.add("target/flipsweep.jar");
        words.addAll(List.of(command.split(" ")));
        words.addAll(List.of("--out", folder.resolve("out").toUri().toString()));
        ProcessBuilder builder = Processes.withTestClasses(words.toArray(String[]::new));
        builder.command()
                .set(builder.command().indexOf("-cp") + 1, folder.resolve("conf") + File.pathSeparator + classes);
        builder.environment()
                .putAll(Map.of("HADOOP_CONF_DIR", folder.resolve("conf").toString(), "SPARK_LOCAL_IP", "127.0.0.1"));
        return Processes.run(builder);
    }

    @Test
    void aRunAndACommandThatComputesNothingBothSucceed() throws Exception {
        YarnConfiguration settings = new YarnConfiguration();
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.nodemanager.vmem-check-enabled", "false");
        settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
        try (MiniYARNCluster yarn = new MiniYARNCluster("flipsweep", 1, 1, 1)) {
            yarn.init(settings);
            yarn.start();
            assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();
            Configuration addresses = new Configuration(false);
            List.of(
                            YarnConfiguration.RM_ADDRESS,
                            YarnConfiguration.RM_SCHEDULER_ADDRESS,
                            YarnConfiguration.RM_WEBAPP_ADDRESS)
                    .forEach(key -> addresses.set(key, yarn.getConfig().get(key)));
            assertThat(InetAddress.getByName(
                                    addresses.get(YarnConfiguration.RM_ADDRESS).split(":")[0])
                            .isLoopbackAddress())
                    .isTrue();
            try (OutputStream file = Files.newOutputStream(
                    Files.createDirectory(folder.resolve("conf")).resolve("yarn-site.xml"))) {
                addresses.writeXml(file);
            }
            String command = "simulate --r 600 --v 7 --t 10 --trials 1e5";
            submit(command).succeeded();
            assertThat(new Cli(folder.resolve("out"))
                            .one("sql", "select failures from simulated_dfr")
                            .get("failures"))
                    .isEqualTo(new Cli(folder.resolve("local")).one(command).get("failures"));
            // The run is stored now, so the driver has no use for Spark.
            submit(command).succeeded();
        }
    }
}
