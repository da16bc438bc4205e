package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
    private static final String TRIALS = "simulate --r 600 --v 7 --t 10 --policy majority --trials 2000 --json";

    @TempDir
    Path folder;

    private Path script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.setPosixFilePermissions(
                Files.writeString(file, "#!/bin/sh\n" + body + "\n"), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    @Test
    void theArchiveRunsFromAnOddPathThroughALinkAndTheScalarKernelsAgree() throws Exception {
        Path home = Files.createDirectories(folder.resolve("my tools"));
        Processes.run(new ProcessBuilder("tar", "-xzf", "target/flipsweep.tar.gz", "-C", home.toString()))
                .succeeded();
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/flipsweep/bin/flipsweep"));
        ProcessBuilder installed = Processes.launcher(TRIALS + " --quiet").directory(folder.toFile());
        installed.command(Stream.concat(
                        Stream.of(link.toString()), installed.command().stream().skip(1))
                .toList());
        Cli.Result vector = Processes.run(installed);
        assertThat(vector.json().get(0).get("kernel").asText()).isEqualTo("vector");
        assertThat(vector.err()).isEmpty();

        Path options = home.resolve("flipsweep/conf/jvm.options");
        Files.writeString(options, Files.readString(options).replace("--add-modules=jdk.incubator.vector", ""));
        Cli.Result scalar = Processes.run(installed.directory(
                Files.createDirectories(folder.resolve("elsewhere")).toFile()));
        assertThat(scalar.json().get(0).get("kernel").asText()).isEqualTo("scalar");
        assertThat(scalar.json().get(0).get("failures"))
                .isEqualTo(vector.json().get(0).get("failures"));
        assertThat(scalar.err()).hasLineCount(1).contains("scalar kernels", "jdk.incubator.vector");
    }

    @Test
    void aMissingOrOldJavaIsExplainedAndBadInputIsOneLine() throws Exception {
        ProcessBuilder presets = Processes.launcher("presets");
        presets.environment().put("JAVA_HOME", folder.toString());
        assertThat(Processes.run(presets).err()).hasLineCount(1).contains("no Java at");
        script("bin/java", "echo 'openjdk full version \"11.0.2+9\"' >&2");
        assertThat(Processes.run(presets).err()).hasLineCount(1).contains("Java 11.0.2+9 is too old");
        Processes.run(Processes.launcher("optimize --preset bike")).assertRefused("did you mean");
    }

    @Test
    void aCheckoutIsRebuiltOnlyWhenItsSourcesChange() throws Exception {
        Path launcher = Files.copy(
                Path.of("bin/flipsweep"),
                Files.createDirectories(folder.resolve("bin")).resolve("flipsweep"));
        script("pom.xml", "");

        Path source = script("src/main/Source.java", "");
        script("tools/bin/java", "echo 'openjdk full version \"17\"' >&2");
        script("tools/bin/mvn", "echo built >> builds; touch target/flipsweep.jar target/built");
        ProcessBuilder command = new ProcessBuilder("bash", launcher.toString(), "presets");
        command.environment()
                .putAll(Map.of("JAVA_HOME", folder + "/tools", "PATH", folder + "/tools/bin:" + System.getenv("PATH")));
        Processes.run(command).succeeded();
        Processes.run(command).succeeded();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        Processes.run(command).succeeded();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(2);
    }

    @Test
    void theClassDataArchiveIsLeftOutUnderAnAgentOrTheFlightRecorder() throws Exception {
        script("lib/classes-17.jsa", "");
        script("bin/java", "echo 'openjdk full version \"17\"' \"$@\"");
        Path launcher = Files.copy(Path.of("bin/flipsweep"), folder.resolve("bin/flipsweep"));
        ProcessBuilder command = new ProcessBuilder("bash", launcher.toString(), "presets");
        command.environment().put("JAVA_HOME", folder.toString());
        assertThat(Processes.run(command).succeeded()).contains("classes-17.jsa");
        for (String variable : List.of("FLIPSWEEP_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")) {
            for (String option : List.of("-XX:StartFlightRecording", "-javaagent:agent.jar")) {
                command.environment().put(variable, option);
                assertThat(Processes.run(command).succeeded()).doesNotContain("classes-17.jsa");
            }
            command.environment().remove(variable);
        }
    }

    /** Also runs the Dockerfile's entry point, and the vector kernels at the 256 bits of most laptops. */
    @Test
    void sparkSubmitInLocalModeGivesTheReferenceRateWithNarrowVectors() throws Exception {
        Matcher entrypoint = Pattern.compile("ENTRYPOINT (.*)").matcher(Files.readString(Path.of("docker/Dockerfile")));
        assertThat(entrypoint.find()).isTrue();
        List<String> words = new ArrayList<>();
        Cli.parse(entrypoint.group(1))
                .forEach(word -> words.add(word.asText()
                        .replace("/opt/spark/bin/spark-submit", "org.apache.spark.deploy.SparkSubmit")
                        .replace("/opt/flipsweep/flipsweep.jar", "target/flipsweep.jar")
                        .replace("/opt/flipsweep/", "")));
        words.add(0, "-XX:MaxVectorSize=32");
        words.addAll(List.of(
                "simulate",
                "--r",
                "600",
                "--v",
                "7",
                "--t",
                "10",
                "--trials",
                "1e5",
                "--json",
                "--out",
                folder.resolve("narrow").toString()));
        JsonNode narrow = Processes.run(Processes.java(words.toArray(String[]::new)))
                .json()
                .get(0);
        assertThat(Cli.real(narrow, "model_dfr")).isCloseTo(5.44868e-4, withinPercentage(0.1));
        assertThat(narrow.get("failures"))
                .isEqualTo(Processes.run(Processes.launcher(
                                "simulate --r 600 --v 7 --t 10 --trials 1e5 --json --out", folder.resolve("wide")))
                        .json()
                        .get(0)
                        .get("failures"));
    }

    @Test
    void localModeListensOnLoopbackAlone() throws Exception {
        assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "listening sockets are read from Linux's /proc");
        try (Processes.Running driver = Processes.start(Processes.launcher(TRIALS + " --trials 1e10 --out", folder))) {
            driver.await(
                    "a checkpoint",
                    () -> !Cli.files(folder.resolve("_flipsweep/state")).isEmpty());
            Set<String> sockets = new HashSet<>();
            for (File descriptor : Path.of(
                            "/proc", Long.toString(driver.process().pid()), "fd")
                    .toFile()
                    .listFiles()) {

                if (Files.isSymbolicLink(descriptor.toPath())) {
                    sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                }
            }
            List<String> listening = new ArrayList<>();
            for (Path table : Stream.of("tcp", "tcp6")
                    .map(name -> Path.of("/proc/net", name))
                    .filter(Files::exists)
                    .toList()) {
                Files.readAllLines(table).stream()
                        .map(line -> line.strip().split("\\s+"))
                        .filter(fields -> fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]"))
                        .forEach(fields -> listening.add(fields[1]));
            }
            assertThat(listening).isNotEmpty().allMatch(address -> address.contains("0100007F:"));
        }
    }
}
