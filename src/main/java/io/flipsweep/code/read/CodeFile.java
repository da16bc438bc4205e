package io.flipsweep.code.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.InputFile;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a user's matrices or keys. The format is told from what the content has, so the file's name does not matter, and
 * each reader refuses whatever it does not consume.
 */
public final class CodeFile {
    private static final Pattern SECRET_KEY = Pattern.compile("(?im)^[ \\t]*sk[ \\t]*=");

    private CodeFile() {}

    /** Reads every matrix of a file. */
    public static List<Matrix> read(String name, Reading reading) {
        try {
            return read(InputFile.read(name), reading);
        } catch (OutOfMemoryError e) {
            throw new BadInputException(name + " is too large for this heap: raise FLIPSWEEP_MEMORY");
        }
    }

    /** One of a file's matrices, by its number. */
    public static <T> T pick(String name, List<T> matrices, int key) {
        if (key >= matrices.size()) {
            throw new BadInputException(
                    "--key " + key + " is out of range: " + name + " holds " + matrices.size() + ", numbered from 0");
        }
        return matrices.get(key);
    }

    static List<Matrix> read(InputFile file, Reading reading) {
        CodeFormat binary = file.startsWith(NpzReader.MAGIC)
                ? CodeFormat.NPZ
                : file.startsWith(NumpyArray.MAGIC)
                        ? CodeFormat.NPY
                        : file.startsWith(PchkReader.MAGIC) ? CodeFormat.PCHK : null;
        if (binary == null) {
            return read(file.text(), reading);
        }
        require(file.name(), binary, reading);
        return List.of(
                switch (binary) {
                    case NPZ -> NpzReader.read(file, reading);
                    case NPY -> new NumpyArray(file).grid().matrix(reading);
                    default -> PchkReader.read(file, reading);
                });
    }

    private static List<Matrix> read(TextFile file, Reading reading) {
        CodeFormat format = format(file, reading);
        require(file.name(), format, reading);
        return switch (format) {
            case JSON -> json(file, reading);
            case KAT -> KatReader.read(file);
            case MTX -> List.of(MarketReader.read(file, reading));
            case ALIST -> List.of(AlistReader.read(file, reading));
            case QC -> List.of(QcReader.read(file, reading));
            case DENSE, BASE_GRAPH, ROWS ->
                List.of(GridReader.read(file, reading).matrix(reading));
            case NPZ, NPY, PCHK ->
                throw new BadInputException(
                        file.name() + " does not start as a file of the format " + Names.of(format) + " does");
        };
    }

    /** Refuses flags that contradict a file's format. JSON and NumPy may hold any table of numbers. */
    private static void require(String name, CodeFormat format, Reading reading) {
        Set<CodeFormat> tables = EnumSet.of(CodeFormat.DENSE, CodeFormat.BASE_GRAPH, CodeFormat.ROWS);
        boolean holder = format == CodeFormat.JSON || format == CodeFormat.NPY || format == CodeFormat.NPZ;
        if (reading.format() != null && reading.format() != format && !(holder && tables.contains(reading.format()))) {
            throw new BadInputException("--code-format " + Names.of(reading.format()) + " contradicts " + name
                    + ", which is " + Names.of(format));
        }
        if (reading.lift() > 0
                && !(reading.isGraph() && (holder || format == CodeFormat.BASE_GRAPH || format == CodeFormat.QC))) {
            throw new BadInputException("--lift is for a base graph, but " + name + " is read as "
                    + Names.of(Objects.requireNonNullElse(reading.format(), format)));
        }
    }

    private static List<Matrix> json(TextFile file, Reading reading) {
        List<JsonNode> documents = file.jsonDocuments();
        List<Matrix> keys = JsonKeyReader.read(file, documents, reading.r());
        if (!keys.isEmpty()
                && (reading.isGraph() || (reading.format() != null && reading.format() != CodeFormat.JSON))) {
            throw new BadInputException(
                    file.name() + " holds keys, so it takes neither --lift nor another --code-format");
        }
        List<Matrix> matrices = !keys.isEmpty()
                ? keys
                : JsonGridReader.read(file, documents, reading).stream()
                        .map(grid -> grid.matrix(reading))
                        .toList();
        if (matrices.isEmpty()) {
            throw file.cutShort("any JSON document");
        }
        return matrices;
    }

    private static CodeFormat format(TextFile file, Reading reading) {
        if (file.looksLikeJson()) {
            return CodeFormat.JSON;
        }
        if (SECRET_KEY.matcher(file.text()).find()) {
            return CodeFormat.KAT;
        }
        if (MarketReader.hasBanner(file)) {
            return CodeFormat.MTX;
        }
        if (reading.format() != null) {
            return reading.format();
        }
        List<String> first = file.lines()
                .findFirst()
                .orElseThrow(() -> file.cutShort("the size of the matrix"))
                .words();
        int[] size = first.size() > 3
                ? new int[0]
                : first.stream()
                        .mapToInt(word -> TextFile.whole(word).orElse(-1))
                        .toArray();
        CodeFormat table = reading.isGraph() ? CodeFormat.BASE_GRAPH : CodeFormat.DENSE;
        // A size is positive numbers, and not all of them are 1.
        if (size.length < 2
                || Arrays.stream(size).allMatch(number -> number == 1)
                || Arrays.stream(size).anyMatch(number -> number < 1)) {
            return table;
        }
        if (!file.lines().allMatch(line -> line.words().size() == size.length)) {
            return size.length == 2 ? CodeFormat.ALIST : CodeFormat.QC;
        }
        return size.length == 2 ? (reading.isGraph() ? table : CodeFormat.ALIST) : threeColumns(file, reading, size);
    }

    /** Three numbers on every line may be a .qc file, a base graph, or MatrixMarket that has lost its banner. */
    private static CodeFormat threeColumns(TextFile file, Reading reading, int[] size) {
        long more = file.lines().count() - 1;
        boolean qc = size[0] == 3 && (more == size[1] || more == size[1] + 1L);
        boolean market = more == size[2]
                && file.lines().skip(1).allMatch(line -> line.words().get(2).equals("1"));
        if (market || (qc && reading.isGraph())) {
            throw new BadInputException(file.name()
                    + (market
                            ? " looks like MatrixMarket without its banner: add that line, or give --code-format"
                            : " could be a .qc file or a base graph: give --code-format qc or base-graph"));
        }
        return reading.isGraph() ? CodeFormat.BASE_GRAPH : CodeFormat.QC;
    }

    /** Which of a file's named matrices holds the parity checks: H, or the only one. */
    static String parityChecks(String file, Set<String> names, Reading reading) {
        List<String> called = names.stream()
                .filter(name -> Names.canonical(name).matches("h|pcm|paritychecks?(matrix)?"))
                .toList();
        if (called.size() != 1 && (names.size() != 1 || names.contains("G"))) {
            throw new BadInputException(
                    file + " holds the matrices " + names + ": name the one of the parity checks H");
        }
        String chosen = called.isEmpty() ? names.iterator().next() : called.get(0);
        if (names.size() > 1) {
            reading.warnings().accept(file + " holds the matrices " + names + "; using " + chosen);
        }
        return chosen;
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
