package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a user's matrix or key. The format is told from the content, so the file's name does not matter. */
public final class CodeFile {
    private static final Pattern SECRET_KEY = Pattern.compile("(?im)^\\s*sk\\s*=");

    private CodeFile() {}

    /**
     * Reads one matrix.
     *
     * @param key which of the file's keys, from 0
     * @param r the block size for a JSON file that does not give it, or 0
     * @param notes receives remarks on how the file was understood
     */
    public static Matrix read(String name, int key, int r, Consumer<String> notes) {
        List<Matrix> matrices = readAll(name, r, notes);
        Matrix matrix = pick(name, matrices, key);
        if (matrices.size() > 1) {
            notes.accept(name + " holds " + matrices.size() + " keys; using --key " + key);
        }
        return matrix;
    }

    /** One of a file's matrices, by its number. */
    public static Matrix pick(String name, List<Matrix> matrices, int key) {
        if (key >= matrices.size()) {
            throw new BadInputException(
                    "--key " + key + " is out of range: " + name + " holds " + matrices.size() + ", numbered from 0");
        }
        return matrices.get(key);
    }

    /** Reads every matrix of a file. */
    public static List<Matrix> readAll(String name, int r, Consumer<String> notes) {
        TextFile file = TextFile.read(name);
        String start = file.text().stripLeading();
        List<Matrix> matrices;
        if (start.startsWith("{") || start.startsWith("[")) {
            matrices = JsonKeyReader.read(file, r);
        } else if (SECRET_KEY.matcher(start).find()) {
            matrices = KatReader.read(file);
        } else {
            List<TextFile.Line> lines = file.lines();
            if (lines.isEmpty()) {
                throw file.cutShort("the size of the matrix");
            }
            matrices = List.of(
                    switch (lines.get(0).words().size()) {
                        case 2 -> AlistReader.read(file, lines, notes);
                        case 3 -> QcReader.read(file, lines, notes);
                        default ->
                            throw lines.get(0)
                                    .error(
                                            "expected an alist (columns rows), a .qc file (columns rows Z), a BIKE .kat file or JSON");
                    });
        }
        return matrices;
    }

    /** Sorts positions, and returns what is wrong with them, if anything. */
    static Optional<String> sortSupport(int[] support, int size, int base) {
        Arrays.sort(support);
        for (int i = 0; i < support.length; i++) {
            if (support[i] < 0 || support[i] >= size) {
                return Optional.of("index " + (support[i] + base) + " is outside " + base + ".." + (size - 1 + base));
            }
            if (i > 0 && support[i] == support[i - 1]) {
                return Optional.of("an index is repeated");
            }
        }
        return Optional.empty();
    }
}
