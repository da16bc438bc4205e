package io.flipsweep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Presets;
import io.flipsweep.text.Numbers;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * Times whole commands, each on a new results folder. The arguments are presets by name, "presets" for all, "small",
 * "4801" or "scaling"; none stands for a standard set.
 */
public final class JobBenchmark {
    private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("Pause Full.*->(\\d+)M");

    /** @param disk the most bytes that the command took from the folder's file system at one time */
    private record Timed(List<JsonNode> results, double wall, double processor, long disk, int liveMegabytes) {}

    private JobBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (String name :
                args.length > 0 ? List.of(args) : List.of("small", "4801", "leda-1-2", "bike-1", "scaling")) {
            switch (name) {
                case "small" -> model(name, "--r 600 --v 7 --t 10");
                case "4801" -> model(name, "--r 4801 --v 45 --t 50");
                case "scaling" -> scaling();
                case "presets" -> {
                    for (Presets.Preset preset : Presets.all()) {
                        model(preset.name(), "--preset " + preset.name());
                    }
                }
                default -> model(name, "--preset " + name);
            }
        }
    }

    private static void model(String name, String code) throws IOException, InterruptedException {
        Timed timed = time("optimize " + code, false);
        JsonNode run = timed.results().get(0);
        double seconds = run.get("seconds").asDouble();
        double busy = run.get("task_seconds").asDouble();
        double longest = run.get("longest_task_seconds").asDouble();
        int cores = Runtime.getRuntime().availableProcessors();
        // Whatever is not a task of the sweep is taken to stay as it is.
        IntToDoubleFunction projected = more -> seconds - busy / cores + Math.max(longest, busy / more);
        System.out.println(Numbers.format(
                "%-13s 2^%.2f, seconds %.1f, command %.1f s, disk %.1f GB, cores busy %.0f%%;"
                        + " %d tasks, cores in tasks %.0f%%, longest task %.1f%%;"
                        + " projected %.0f s on 64 cores and %.0f s on 512",
                name,
                run.get("log2_dfr").asDouble(),
                seconds,
                timed.wall(),
                timed.disk() / 1e9,
                100 * timed.processor() / cores / timed.wall(),
                run.get("tasks").asInt(),
                100 * busy / cores / seconds,
                100 * longest / busy,
                projected.applyAsDouble(64),
                projected.applyAsDouble(512)));
    }

    private static void scaling() throws IOException, InterruptedException {
        String trials = "simulate --preset bike-1 --policy fixed:42,37 --trials ";
        for (String command : List.of(
                trials + "5e5",
                trials + "5e6",
                trials + "5e6 --master local[1]",
                "optimize --v 5 --t 6 --r 600:631",
                "optimize --v 5 --t 6 --r 600:919")) {
            Timed timed = time(command, true);
            System.out.println(Numbers.format(
                    "%-82s seconds %.1f, command %.1f s, live heap %d MB",
                    command,
                    timed.results().stream()
                            .mapToDouble(run -> run.get("seconds").asDouble())
                            .sum(),
                    timed.wall(),
                    timed.liveMegabytes()));
        }
    }

    /** @param measureHeap whether to collect the garbage every five seconds, and note the most that is left */
    private static Timed time(String command, boolean measureHeap) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("flipsweep");
        List<String> words = new ArrayList<>(List.of(System.getProperty("flipsweep.home") + "/bin/flipsweep"));
        words.addAll(List.of((command + " --json --quiet --out out").split(" ")));
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        if (measureHeap) {
            builder.environment()
                    .merge(
                            "FLIPSWEEP_JAVA_OPTS",
                            "-Xlog:gc:file=gc.log -Dspark.cleaner.periodicGC.interval=5s",
                            (given, ours) -> given + " " + ours);
        }
        FileStore disk = Files.getFileStore(folder);
        long free = disk.getUnallocatedSpace();
        long taken = 0;
        long start = System.nanoTime();
        try (Processes.Running running = Processes.start(builder)) {
            Duration processor = Duration.ZERO;
            while (!running.process().waitFor(50, TimeUnit.MILLISECONDS)) {
                processor = running.process().info().totalCpuDuration().orElse(processor);
                taken = Math.max(taken, free - disk.getUnallocatedSpace());
            }
            double wall = (System.nanoTime() - start) / 1e9;
            String log = measureHeap ? Files.readString(folder.resolve("gc.log")) : "";
            return new Timed(
                    running.finish().json(),
                    wall,
                    processor.toMillis() / 1e3,
                    taken,
                    HEAP_AFTER_COLLECTION
                            .matcher(log)
                            .results()
                            .mapToInt(match -> Integer.parseInt(match.group(1)))
                            .max()
                            .orElse(0));
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }
}
