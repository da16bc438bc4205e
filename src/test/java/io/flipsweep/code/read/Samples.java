package io.flipsweep.code.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One small matrix, written in every format. */
public final class Samples {
    /** A base graph, and what it is lifted by. */
    static final int[][] SHIFTS = {{0, 2, -1, 1, 3}, {3, -1, 1, 1, 0}};

    static final int LIFT = 4;
    static final int ROWS = 8;
    static final int COLUMNS = 20;

    private Samples() {}

    static int at(int row, int column) {
        int shift = SHIFTS[row / LIFT][column / LIFT];
        return shift >= 0 && (row + shift) % LIFT == column % LIFT ? 1 : 0;
    }

    static int[] rowsOf(int column) {
        return IntStream.range(0, ROWS).filter(row -> at(row, column) == 1).toArray();
    }

    static int[] columnsOf(int row) {
        return IntStream.range(0, COLUMNS)
                .filter(column -> at(row, column) == 1)
                .toArray();
    }

    static int[][] supports() {
        return IntStream.range(0, COLUMNS).mapToObj(Samples::rowsOf).toArray(int[][]::new);
    }

    static String join(int count, String between, IntFunction<Object> item) {
        return IntStream.range(0, count).mapToObj(item).map(String::valueOf).collect(Collectors.joining(between));
    }

    private static String lines(int count, IntFunction<Object> line) {
        return join(count, "\n", line) + "\n";
    }

    private static String list(int[] indices, int base, int width) {
        return join(Math.max(width, indices.length), " ", i -> i < indices.length ? indices[i] + base : 0);
    }

    private static String dense(String between, String zero, String one, IntFunction<String> name) {
        return lines(
                ROWS, row -> name.apply(row) + join(COLUMNS, between, column -> at(row, column) == 1 ? one : zero));
    }

    private static String alist(int base, boolean padded, boolean rows) {
        return "20 8\n2 4\n" + join(COLUMNS, " ", column -> rowsOf(column).length) + "\n" + join(ROWS, " ", row -> 4)
                + "\n" + lines(COLUMNS, column -> list(rowsOf(column), base, padded ? 2 : 0))
                + (rows ? lines(ROWS, row -> list(columnsOf(row), base, 0)) : "");
    }

    private static String entries(String value) {
        return "8 20 32\n" + lines(ROWS, row -> join(4, "\n", k -> (row + 1) + " " + (columnsOf(row)[k] + 1) + value));
    }

    static byte[] npy(String type, boolean byColumns, String shape, IntStream values) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out = ByteBuffer.allocate(4096)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header);
        out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        values.forEach(value -> {
            switch (type.substring(1)) {
                case "f8" -> out.putDouble(value);
                case "i8" -> out.putLong(value);
                case "i4" -> out.putInt(value);
                default -> out.put((byte) value);
            }
        });
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] vector(IntStream values) {
        int[] all = values.toArray();
        return npy("<i4", false, all.length + ",", Arrays.stream(all));
    }

    static byte[] zip(Map<String, byte[]> arrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] sparse(String format, String first, IntStream firsts, String second, IntStream seconds)
            throws IOException {
        return zip(Map.of(
                "format",
                npy("|S3", false, "", format.chars()),
                "shape",
                vector(IntStream.of(ROWS, COLUMNS)),
                "data",
                vector(IntStream.generate(() -> 1).limit(32)),
                first,
                vector(firsts),
                second,
                vector(seconds)));
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    static byte[] pchk(IntStream numbers) {
        ByteBuffer out =
                ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN).putInt(0x5080);
        numbers.forEach(out::putInt);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** How the file with a name must be read. */
    static Reading reading(String name, Consumer<String> warnings) {
        return new Reading(
                name.startsWith("rows") ? CodeFormat.ROWS : null, 0, name.startsWith("graph") ? LIFT : 0, warnings);
    }

    /** The files, by a name for their form. */
    public static Map<String, byte[]> all() throws IOException {
        Map<String, String> texts = new TreeMap<>();
        texts.put("alist", alist(1, true, true));
        texts.put("alist from 0", alist(0, false, true));
        texts.put("alist from 0, padded", alist(0, true, true));
        texts.put("alist without rows", alist(1, true, false));
        texts.put("alist, reduced", "20 8\n2 4\n" + lines(COLUMNS, column -> list(rowsOf(column), 1, 2)));
        texts.put("alist, reduced from 0", "20 8\n2 4\n" + lines(COLUMNS, column -> list(rowsOf(column), 0, 0)));
        texts.put("qc", "5 2 4\n0 2 -1 1 3\n3 -1 1 1 0\n");
        texts.put("graph", "0 2 -1 1 3\n3 -1 1 1 0\n");
        texts.put("graph with dashes", "Rate 3/5\n0\t2\t-\t1\t3\n3\t-\t1\t1\t0\n");
        texts.put("graph from pandas", ",0,1,2,3,4\n0,0,2,-1,1,3\n1,3,-1,1,1,0\n");
        texts.put("graph as JSON", Arrays.deepToString(SHIFTS));
        texts.put("rows", lines(ROWS, row -> list(columnsOf(row), 1, 0)));
        texts.put("rows, padded", lines(ROWS, row -> list(columnsOf(row), 1, 6)));
        texts.put("rows from 0", lines(ROWS, row -> list(columnsOf(row), 0, 0)));
        texts.put("mtx", "%%MatrixMarket matrix coordinate integer general\n%\n" + entries(" 1"));
        texts.put("mtx, pattern", "%%MatrixMarket matrix coordinate pattern general\n" + entries(""));
        texts.put("mtx, real", "%%matrixmarket MATRIX Coordinate Real General\n" + entries(" 1.000000000000000e+00"));
        texts.put(
                "mtx, array",
                "%%MatrixMarket matrix array integer general\n8 20\n" + lines(160, i -> at(i % ROWS, i / ROWS)));
        texts.put("csv", dense(",", "0", "1", row -> ""));
        texts.put("csv, German", "Matrix H, 2 Blöcke\nStand 2024-01-05\n" + dense(";", "0,0", "1,0", row -> ""));
        texts.put("csv from pandas", "," + join(COLUMNS, ",", i -> i) + "\n" + dense(",", "0", "1", row -> row + ","));
        texts.put(
                "csv from pandas, no index",
                join(COLUMNS, ",", i -> i) + "\n" + dense(",", "False", "True", row -> ""));
        texts.put(
                "csv from R",
                "\"\"," + join(COLUMNS, ",", i -> "\"V" + (i + 1) + "\"") + "\n"
                        + dense(",", "0", "1", row -> "\"" + (row + 1) + "\","));
        texts.put(
                "text from savetxt",
                "# H\n" + dense(" ", "0.000000000000000000e+00", "1.000000000000000000e+00", row -> ""));
        texts.put("text in a fence", "```text\n" + dense(" ", "0.000", "1.000", row -> "") + "```\n");
        texts.put("text of digits", dense("", "0", "1", row -> ""));
        String json = "[" + join(ROWS, ",\n", row -> "[" + join(COLUMNS, ",", column -> at(row, column)) + "]") + "]";
        texts.put("json", json);
        texts.put("json in an object", "// made up\n{\"rate\": NaN, \"G\": [[1, 1], [0, 1]], \"H\": " + json + "}");
        Map<String, byte[]> files = new TreeMap<>();
        texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        files.put("npy", npy("<i8", false, "8, 20", IntStream.range(0, 160).map(i -> at(i / COLUMNS, i % COLUMNS))));
        files.put(
                "npy by columns",
                npy(">f8", true, "8, 20", IntStream.range(0, 160).map(i -> at(i % ROWS, i / ROWS))));
        files.put(
                "npz, dense",
                zip(Map.of(
                        "arr_0",
                        npy("|b1", false, "8, 20", IntStream.range(0, 160).map(i -> at(i / COLUMNS, i % COLUMNS))))));
        Supplier<IntStream> byRows = () -> IntStream.range(0, ROWS).flatMap(row -> Arrays.stream(columnsOf(row)));
        files.put(
                "npz, csr",
                sparse("csr", "indptr", IntStream.rangeClosed(0, ROWS).map(row -> 4 * row), "indices", byRows.get()));
        files.put("npz, coo", sparse("coo", "row", IntStream.range(0, 32).map(i -> i / 4), "col", byRows.get()));
        files.put(
                "npz, csc",
                sparse(
                        "csc",
                        "indptr",
                        IntStream.rangeClosed(0, COLUMNS)
                                .map(end -> IntStream.range(0, end)
                                        .map(column -> rowsOf(column).length)
                                        .sum()),
                        "indices",
                        Arrays.stream(supports()).flatMapToInt(Arrays::stream)));
        files.put(
                "pchk",
                pchk(IntStream.concat(
                        IntStream.of(ROWS, COLUMNS),
                        IntStream.concat(
                                IntStream.range(0, ROWS)
                                        .flatMap(row -> IntStream.concat(
                                                IntStream.of(-row - 1),
                                                Arrays.stream(columnsOf(row)).map(column -> column + 1))),
                                IntStream.of(0)))));
        return files;
    }
}
