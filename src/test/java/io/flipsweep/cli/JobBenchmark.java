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
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * Times whole commands, each on a new results folder. The arguments are presets by name, "presets" for all, or the names
 * in {@link #row}; none stands for a standard set. With "--baseline DIR" first, the checkout there runs each row too.
 */
public final class JobBenchmark {
    private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("Pause Full.*->(\\d+)M");

    /** @param disk the most bytes that the command took from the folder's file system at one time */
    private record Timed(
            List<JsonNode> results, double wall, double processor, long disk, int files, int liveMegabytes) {
        double seconds() {
            return results.stream()
                    .mapToDouble(run -> run.get("seconds").asDouble())
                    .sum();
        }
    }

    /** One row for one checkout. It prints its figures, and returns the time that is compared. */
    private interface Row {
        double run(String home) throws IOException, InterruptedException;
    }

    private static final String HOME = System.getProperty("flipsweep.home");
    private static final String SMALL_CODES = "optimize --v 5 --t 6 --r 600:";

    private JobBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        boolean compares = args.length > 1 && args[0].equals("--baseline");
        if (compares) {
            // It builds itself on its first start, which must not be timed.
            Processes.run(new ProcessBuilder(args[1] + "/bin/flipsweep", "--version"))
                    .succeeded();
        }
        List<String> names = List.of(args).subList(compares ? 2 : 0, args.length);
        for (String name :
                names.isEmpty() ? List.of("small", "4801", "leda-1-2", "bike-1", "sweep", "scaling") : names) {
            for (String one : name.equals("presets")
                    ? Presets.all().stream().map(Presets.Preset::name).toList()
                    : List.of(name)) {
                double ours = row(one).run(HOME);
                if (compares) {
                    System.out.print("baseline: ");
                    System.out.println(Numbers.format(
                            "%-13s takes %.2f of the baseline's time", one, ours / row(one).run(args[1])));
                }
            }
        }
    }

    private static Row row(String name) {
        return switch (name) {
            case "small" -> home -> model(home, name, "--r 600 --v 7 --t 10", "");
            case "4801" -> home -> model(home, name, "--r 4801 --v 45 --t 50", "");
            case "cluster" -> home -> model(home, name, "--preset bike-5", "-Dspark.default.parallelism=512");
            case "sweep" -> home -> sweep(home, 32, 320);
            case "long-sweep" -> home -> sweep(home, 1000, 10_000);
            case "verify" -> home -> verify(home, name, "--preset leda-1-2");
            case "verify-sparse" -> home -> verify(home, name, "--r 10500 --v 45 --t 50");
            case "scaling" -> JobBenchmark::scaling;
            default -> home -> model(home, name, "--preset " + name, "");
        };
    }

    /** With options, the sweep is cut into the tasks of a large cluster, and the projection is what is compared. */
    private static double model(String home, String name, String code, String options)
            throws IOException, InterruptedException {
        Timed timed = time(home, "optimize " + code, options);
        JsonNode run = timed.results().get(0);
        double seconds = run.get("seconds").asDouble();
        double busy = run.get("task_seconds").asDouble();
        double longest = run.get("longest_task_seconds").asDouble();
        int cores = Runtime.getRuntime().availableProcessors();
        // Whatever is not a task of the sweep is taken to stay as it is.
        double projected = seconds - busy / cores + Math.max(longest, busy / 512);
        System.out.println(Numbers.format(
                "%-13s 2^%.2f, seconds %.1f, command %.1f s, disk %.2f GB, cores busy %.0f%%;"
                        + " %d tasks, cores in tasks %.0f%%, longest task %.1f%%;"
                        + " these tasks would take %.1f s on 512 cores, of which %.1f s is the longest",
                name,
                run.get("log2_dfr").asDouble(),
                seconds,
                timed.wall(),
                timed.disk() / 1e9,
                100 * timed.processor() / cores / timed.wall(),
                run.get("tasks").asInt(),
                100 * busy / cores / seconds,
                100 * longest / busy,
                projected,
                longest));
        return options.isEmpty() ? seconds : projected;
    }

    /** The time of each code that the longer sweep has more. */
    private static double sweep(String home, int few, int many) throws IOException, InterruptedException {
        Timed shorter = time(home, SMALL_CODES + (599 + few), "");
        Timed longer = time(home, SMALL_CODES + (599 + many), "");
        double each = (longer.wall() - shorter.wall()) / (many - few);
        System.out.println(Numbers.format(
                "%d small codes: %.1f s and %d files; %d: %.1f s and %d files; each further one %.3f s",
                few, shorter.wall(), shorter.files(), many, longer.wall(), longer.files(), each));
        return each;
    }

    private static double verify(String home, String name, String code) throws IOException, InterruptedException {
        Timed timed = time(home, "verify " + code, "");
        JsonNode run = timed.results().get(0);
        System.out.println(Numbers.format(
                "%-13s 2^%.2f, %s, %.2e moves, seconds %.1f, command %.1f s",
                name,
                run.get("log2_leftover").asDouble(),
                run.get("mixed").asBoolean() ? "mixed" : "not mixed",
                run.get("moves").asDouble(),
                timed.seconds(),
                timed.wall()));
        return timed.seconds();
    }

    private static double scaling(String home) throws IOException, InterruptedException {
        double total = 0;
        String trials = "simulate --preset bike-1 --policy fixed:42,37 --trials ";
        for (String command : List.of(
                trials + "5e5",
                trials + "5e6",
                trials + "5e6 --master local[1]",
                SMALL_CODES + 919,
                SMALL_CODES + 3799)) {
            Timed timed = time(home, command, "-Xlog:gc:file=gc.log -Dspark.cleaner.periodicGC.interval=5s");
            total += timed.wall();
            System.out.println(Numbers.format(
                    "%-82s seconds %.1f, command %.1f s, live heap %d MB",
                    command, timed.seconds(), timed.wall(), timed.liveMegabytes()));
        }
        return total;
    }

    /** @param options more options for Java */
    private static Timed time(String home, String command, String options) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("flipsweep");
        List<String> words = new ArrayList<>(List.of(home + "/bin/flipsweep"));
        words.addAll(List.of((command + " --json --quiet --out out").split(" ")));
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().merge("FLIPSWEEP_JAVA_OPTS", options, (given, ours) -> given + " " + ours);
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
            String log = Files.exists(folder.resolve("gc.log")) ? Files.readString(folder.resolve("gc.log")) : "";
            return new Timed(
                    running.finish().json(),
                    wall,
                    processor.toMillis() / 1e3,
                    taken,
                    Cli.files(folder.resolve("out")).size(),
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
