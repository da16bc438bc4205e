package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** A standalone master and two workers on loopback, started with the classes and flags of docker/compose.yaml. */
class ClusterIT {
    private static final String JOB = """
            steps:
              - {verb: optimize, r: 1100, v: 19, t: 18}
              - {verb: simulate, r: 1100, v: 19, t: 18, trials: 1e7, failures: 150}
              - {verb: verify, r: 600, v: 7, t: 10, policy: "fixed:5,4", precision: 0.1}
              - {verb: simulate, r: 600, v: 7, t: 10, policy: learned, trials: 1e5}
              - {verb: verify, r: 601, v: 11, t: 14, policy: "fixed:8,6,6"}
              - {verb: verify, r: 61, v: 5, t: 3, policy: "fixed:4,3", ensemble: qc, decodes: 1e4}
            """;

    /** Every task that is slower than the median gets a twin. */
    private static final List<String> SETTINGS = List.of(
            "spark.ui.enabled=false",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.speculation=true",
            "spark.speculation.quantile=0.3",
            "spark.speculation.multiplier=1",
            "spark.speculation.efficiency.enabled=false",
            "spark.dynamicAllocation.enabled=true",
            "spark.dynamicAllocation.shuffleTracking.enabled=true");

    @TempDir
    Path folder;

    private final List<Processes.Running> daemons = new ArrayList<>();

    @AfterEach
    void stopTheCluster() throws IOException {
        for (Processes.Running daemon : daemons) {
            daemon.close();
        }
    }

    private ProcessBuilder spark(List<String> arguments) {
        ProcessBuilder builder =
                Processes.java(arguments.toArray(String[]::new)).directory(folder.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        folder.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        folder.resolve("scratch").toString()));
        return builder;
    }

    /** A service's arguments after its script, with this test's address and paths. */
    private static List<String> entrypoint(JsonNode compose, String service, int port) {
        List<String> words = new ArrayList<>();
        compose.path("services")
                .path(service)
                .path("entrypoint")
                .forEach(word -> words.add(word.asText()
                        .replaceAll("(?<=^|//|=)(master|driver)(?=:|$)", "127.0.0.1")
                        .replace("7077", Integer.toString(port))
                        .replace(
                                "/opt/flipsweep/flipsweep.jar",
                                Path.of("target/flipsweep.jar").toAbsolutePath().toString())
                        .replace("/opt/flipsweep", Path.of("").toAbsolutePath().toString())));
        return words.subList(1, words.size());
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    @Test
    @Tag("slow")
    void aClusterThatLosesAnExecutorInEachKindOfJobGivesWhatOneCoreGives() throws Exception {
        JsonNode compose = new ObjectMapper()
                .valueToTree(new Yaml().<Object>load(Files.readString(Path.of("docker/compose.yaml"))));
        assertThat(compose.findValues("ports"))
                .isNotEmpty()
                .allSatisfy(
                        ports -> ports.forEach(port -> assertThat(port.asText()).startsWith("127.0.0.1:")));
        Files.createSymbolicLink(folder.resolve("jars"), Path.of("target/jars").toAbsolutePath());
        int port = Processes.freePort();
        daemons.add(Processes.start(spark(join(
                List.of(compose.at("/services/master/environment/SPARK_MASTER_OPTS")
                        .asText()),
                join(entrypoint(compose, "master", port), List.of("--webui-port", "0"))))));
        Path job = Files.writeString(folder.resolve("job.yaml"), JOB);
        List<JsonNode> local = Processes.run(
                        Processes.launcher("run --json --master local[1]", job, "--out", folder.resolve("local")))
                .json();
        for (int worker = 0; worker < 2; worker++) {
            List<String> words = new ArrayList<>(entrypoint(compose, "worker", port));
            words.addAll(
                    1,
                    List.of(
                            "--webui-port",
                            "0",
                            "--work-dir",
                            folder.resolve("worker" + worker).toString()));
            daemons.add(Processes.start(spark(words)));
        }
        Path out = folder.resolve("cluster");
        List<String> options = new ArrayList<>(List.of("org.apache.spark.deploy.SparkSubmit"));
        SETTINGS.forEach(setting -> options.addAll(List.of("--conf", setting)));
        options.addAll(entrypoint(compose, "driver", port));
        List<String> submit = join(
                options,
                List.of("run", job.toString(), "--json", "--out", out.toUri().toString()));
        try (Processes.Running driver = Processes.start(spark(submit))) {
            for (String checkpoint : List.of("/work/m.*\\.part", "/state/s.*\\.json", "/state/v.*\\.json")) {
                driver.await(
                        checkpoint,
                        () -> Cli.files(out).stream()
                                .anyMatch(file -> file.toString().matches(".*" + checkpoint)));
                Supplier<Optional<ProcessHandle>> executor = () -> daemons.stream()
                        .flatMap(daemon -> daemon.process().children())
                        .min(Comparator.comparingLong(ProcessHandle::pid));
                driver.await("an executor", () -> executor.get().isPresent());
                assertThat(executor.get().orElseThrow().destroyForcibly()).isTrue();
            }
            List<JsonNode> cluster = driver.finish().json();
            assertThat(driver.errors()).doesNotContain("DAGScheduler", "Lost executor");
            assertThat(cluster).hasSize(6);
            for (int step = 0; step < 6; step++) {
                for (String field : List.of("run_id", "trials", "failures", "moves", "decodes", "tiles", "kernel")) {
                    assertThat(cluster.get(step).get(field))
                            .as(field)
                            .isEqualTo(local.get(step).get(field));
                }
                assertThat(Cli.real(cluster.get(step), "dfr"))
                        .isCloseTo(Cli.real(local.get(step), "dfr"), withinPercentage(1e-7));
            }
            assertThat(cluster.get(0).get("kernel").asText()).isEqualTo("vector");
        }
        // Each process has a working folder of its own, as each host has a disk of its own.
        Cli.Result unshared = Processes.run(spark(join(
                options,
                List.of("simulate --r 61 --v 5 --t 3 --policy majority --out /proc/self/cwd/own".split(" ")))));
        assertThat(unshared.status()).isEqualTo(2);
        assertThat(unshared.err()).contains("is not shared with the executors");
        String export = "export --r 1100 --v 19 --t 18 --out";
        assertThat(Processes.run(Processes.launcher(export, out)).succeeded())
                .isEqualTo(Processes.run(Processes.launcher(export, folder.resolve("local")))
                        .succeeded());
    }
}
