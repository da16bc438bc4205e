package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.code.read.CodeFile;
import io.flipsweep.code.read.CodeFormat;
import io.flipsweep.code.read.Reading;
import io.flipsweep.text.Homes;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how the files of {@code --code} are read. */
final class FileOptions {
    @Option(
            names = "--code",
            paramLabel = "FILE",
            order = 7,
            description = "A matrix or key, in any format of --code-format, or under gzip. May be repeated.")
    List<String> files = new ArrayList<>();

    @Option(names = "--key", paramLabel = "LIST", order = 8, description = "Which keys of each file, from 0, or all.")
    @Nullable
    String key;

    @Option(
            names = "--code-format",
            paramLabel = "NAME",
            order = 8,
            description = "${bundle:formats} (default: told from the content).")
    @Nullable
    String format;

    @Option(names = "--lift", paramLabel = "Z", order = 8, description = "The size of the blocks of a base graph.")
    @Nullable
    String lift;

    /** A matrix, and where it came from. */
    record Found(String file, int key, Matrix matrix) {}

    boolean isGiven() {
        if (files.isEmpty() && (key != null || format != null || lift != null)) {
            throw new BadInputException(
                    (key != null ? "--key picks a key of a file" : "--code-format and --lift describe a file")
                            + ", so it needs --code FILE");
        }
        return !files.isEmpty();
    }

    /**
     * Reads the chosen matrices of every file.
     *
     * @param r the text of {@code --r}
     * @param all whether every key of a file is taken where none is chosen, and not the first
     */
    List<Found> read(Session session, @Nullable String r, boolean all) {
        int size = (int) Verb.whole("r", r, 1, Integer.MAX_VALUE, 0);
        Reading reading = new Reading(
                format == null ? null : CodeFormat.named(format),
                size,
                (int) Verb.whole("lift", lift, 1, Limits.MAX_BITS, 0),
                session::warn);
        List<Found> found = new ArrayList<>();
        for (String file : files.stream().flatMap(FileOptions::names).toList()) {
            List<Matrix> matrices = CodeFile.read(file, reading);
            boolean every = key == null ? all : Names.canonical(key).equals("all");
            if (key == null && !all && matrices.size() > 1) {
                session.warn(file + " holds " + matrices.size() + " keys; using --key 0");
            }
            for (int number : every
                    ? IntStream.range(0, matrices.size()).boxed().toList()
                    : Numbers.list("key", key == null ? "0" : key, 0, Integer.MAX_VALUE)) {
                Matrix matrix = CodeFile.pick(file, matrices, number);
                if (size != 0 && size != matrix.r()) {
                    throw new BadInputException(
                            "--r " + size + " contradicts " + file + ", which has r = " + matrix.r());
                }
                found.add(new Found(file, number, matrix));
            }
        }
        return found;
    }

    /** Commas part files, unless a file has that very name. */
    static Stream<String> names(String typed) {
        List<String> parts =
                Arrays.stream(typed.split(",", -1)).map(String::strip).toList();
        return new File(Homes.expand(typed)).exists() || parts.contains("") ? Stream.of(typed) : parts.stream();
    }
}
