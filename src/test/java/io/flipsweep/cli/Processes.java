package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs other programs, with their output in files so that no pipe can fill up. */
public final class Processes {
    /** The launcher of the JDK that runs the tests. */
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private Processes() {}

    /** A program that is running. Closing it ends it, and all that it started. */
    public record Running(Process process, Path out, Path err) implements AutoCloseable {
        public String errors() {
            try {
                return Files.readString(err, StandardCharsets.ISO_8859_1);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Waits for something that must happen while the program runs. */
        public void await(String what, BooleanSupplier condition) throws InterruptedException {
            Instant end = Instant.now().plus(PATIENCE);
            while (!condition.getAsBoolean()) {
                assertThat(process.isAlive() && Instant.now().isBefore(end))
                        .as(() -> "waiting for " + what + ": " + errors())
                        .isTrue();
                Thread.sleep(20);
            }
        }

        public Cli.Result finish() throws IOException, InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(this::errors)
                    .isTrue();
            return new Cli.Result(process.exitValue(), Files.readString(out), errors());
        }

        @Override
        public void close() throws IOException {
            List<ProcessHandle> started = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            started.forEach(ProcessHandle::destroyForcibly);
            Files.delete(out);
            Files.delete(err);
        }
    }

    public static Running start(ProcessBuilder builder) throws IOException {
        Path out = Files.createTempFile("flipsweep", ".out");
        Path err = Files.createTempFile("flipsweep", ".err");
        return new Running(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    public static Cli.Result run(ProcessBuilder builder) throws IOException, InterruptedException {
        try (Running running = start(builder)) {
            return running.finish();
        }
    }

    /** bin/flipsweep with the words of a command, then arguments that may hold blanks. */
    static ProcessBuilder launcher(String command, Object... more) {
        return new ProcessBuilder(Stream.of(
                        Stream.of(Path.of("bin/flipsweep").toAbsolutePath()),
                        Arrays.stream(command.split(" ")),
                        Arrays.stream(more))
                .flatMap(words -> words.map(String::valueOf))
                .toList());
    }

    /** This JDK's java on the embedded Spark jars. */
    static ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                "-Xmx1g",
                "-cp",
                Path.of("target/jars").toAbsolutePath() + "/*"));
        Cli.files(Path.of("target")).stream()
                .filter(file -> file.toString().endsWith(".jsa"))
                .forEach(archive ->
                        command.addAll(List.of("-Xlog:disable", "-XX:SharedArchiveFile=" + archive.toAbsolutePath())));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    static Optional<Path> find(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Java with the class path of the tests. */
    public static ProcessBuilder withTestClasses(String... arguments) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                JAVA,
                                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                                "-Xmx1g",
                                "-Dlog4j2.configurationFile="
                                        + Path.of("conf/log4j2.properties").toAbsolutePath(),
                                "-cp",
                                System.getProperty("java.class.path")),
                        Arrays.stream(arguments))
                .toArray(String[]::new));
    }

    /** A port of the loopback address that is free now. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
