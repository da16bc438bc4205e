package io.flipsweep.code.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.cli.Processes;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
    private static final String KEY = "{\"r\": 11, \"H0\": [1, 3], \"H1\": [0, 10]}";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private List<Matrix> read(byte[] bytes, Reading reading) throws IOException {
        return CodeFile.read(Files.write(folder.resolve("code"), bytes).toString(), reading);
    }

    private List<Matrix> read(String text, int r, int lift) throws IOException {
        return read(
                text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), new Reading(null, r, lift, warnings::add));
    }

    static Set<String> forms() throws IOException {
        return Samples.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameMatrixAndSoDoesItsGzip(String form) throws IOException {
        byte[] bytes = Samples.all().get(form);
        for (byte[] file : List.of(bytes, Samples.gzip(bytes))) {
            assertThat(read(file, Samples.reading(form, warnings::add)))
                    .extracting(Matrix::hash)
                    .containsExactly(new Matrix(Samples.ROWS, Samples.supports(), false).hash());
        }
    }

    private static byte[] damage(byte[] sound, Random random) {
        int at = random.nextInt(sound.length);
        byte[] bytes = sound.clone();
        String likely = "0123456789-,; \t\n\"[]{}#%.e";
        switch (random.nextInt(5)) {
            case 0 -> bytes[at] = (byte) random.nextInt(256);
            case 1 -> bytes[at] = (byte) likely.charAt(random.nextInt(likely.length()));
            case 2 -> bytes = Arrays.copyOf(sound, at);
            case 3 -> System.arraycopy(sound, at + 1, bytes, at, sound.length - at - 1);
            default -> {
                int length = random.nextInt(Math.min(12, sound.length - at) + 1);
                bytes = Arrays.copyOf(sound, sound.length + length);
                System.arraycopy(sound, at, bytes, at + length, sound.length - at);
            }
        }
        return bytes;
    }

    /** Any other exception fails the test. */
    @Test
    @Timeout(300)
    void aDamagedFileGivesAMatrixOrOneLine() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Samples.all());
        files.put("gzip", Samples.gzip(files.get("alist")));
        files.put("keys", (KEY + "\n" + KEY).getBytes(StandardCharsets.UTF_8));
        files.put("leda", ledaFile(1).getBytes(StandardCharsets.UTF_8));
        Random random = new Random(17);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            int refused = 0;
            for (int trial = 0; trial < 250; trial++) {
                byte[] bytes = damage(file.getValue(), random);
                try {
                    for (Matrix matrix : read(
                            trial % 2 == 0 || bytes.length == 0 ? bytes : damage(bytes, random),
                            Samples.reading(file.getKey(), warning -> {}))) {
                        assertThat(Arrays.stream(matrix.supports())
                                        .allMatch(column -> CodeFile.sortSupport(column.clone(), matrix.r(), 0)
                                                .isEmpty()))
                                .isTrue();
                    }
                } catch (BadInputException e) {
                    assertThat(e.getMessage()).hasLineCount(1).contains("code");
                    refused++;
                }
            }
            assertThat(refused).as(file.getKey()).isGreaterThan(20);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"r": 11, "H0": [1], "H1": [2], "H3": [3]}                 | 0 | H2 is missing
        {"r": 11, "H1": [1], "H2": [2]}                            | 0 | H0 is missing
        {"r": 11, "n0": 3, "H0": [1], "H1": [2], "Hx2": [3]}       | 0 | H2 is missing
        {"r": 11, "H0": [1], "H1": [2], "h_1": [3]}                | 0 | two blocks named H1
        {"r": 11, "H0": [1], "H1": [2]} and more                   | 0 | not valid JSON
        {"G": [[1, 0], [0, 1]]}                                    | 0 | name the one of the parity checks H
        3 6 6~1 1 1~1 4 1~2 2 1~2 5 1~3 3 1~3 6 1                  | 0 | MatrixMarket without its banner
        %%MatrixMarket matrix coordinate integer general~2 3 1~1 1 2 | 0 | line 3: an entry must be 0 or 1
        %%MatrixMarket matrix coordinate pattern general~2 3 1~1 1~2 2 | 0 | line 4: there is more
        %%MatrixMarket matrix coordinate pattern general~2 3 2~1 1~1 1 | 0 | given twice
        %%MatrixMarket matrix coordinate complex general~2 3 1~1 1 1 0 | 0 | expected the banner
        0 1 -1 3~4 -1 2 0                                          | 0 | give --lift Z
        1 7 19 23~2 8 20 24 27                                     | 0 | --code-format rows
        3 2 5~0 1 2~1 2 3                                          | 5 | give --code-format qc or base-graph
        4 1 5~0 1 2 3                                              | 7 | --lift 7 contradicts Z = 5
        a,b,c,d~1,0,1,0~0,1,1                                      | 0 | row 2 has 3 entries
        ,0,1,2,3~0,1,0,1,~1,0,1,1,~2,1,1,0,                        | 0 | the header has 5 cells
        1,,1,,1~1,1,,,1                                            | 0 | line 1: entry 2 is empty
        1,0,x,1~0,1,1,0~1,1,0,0                                    | 0 | line 1: entry 3 is not a whole number
        l,0,1,1~0,1,1,0~1,1,0,0                                    | 0 | line 1: entry 1 is not a whole number
        1,0,0,1~0,1,1,0~Total,1,1,1                                | 0 | line 3: entry 1 is not a whole number
        count = 0~sk = 00112233445566778899001122334455667788990011223344 | 0 | only a seed
        """)
    void whatCouldBeMisreadIsRefused(String text, int lift, String message) {
        assertThatThrownBy(() -> read(text, 0, lift))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyDocumentOfAJsonFileIsRead() throws IOException {
        assertThat(read(
                        "# keys~" + KEY + "~" + KEY.replace("10", "9") + KEY.replace("}", ", \"log2_dfr\": -Infinity}"),
                        0,
                        0))
                .extracting(key -> key.supports()[1][1])
                .containsExactly(10, 9, 10);
    }

    @Test
    void marketFilesOfThreeRowsAndSymmetricOnesAreWhatTheySay() throws IOException {
        assertThat(read(
                                "%%MatrixMarket matrix coordinate integer general~3 6 6~1 1 1~1 4 1~2 2 1~2 5 1~3 3 1~3 6 1",
                                0, 0)
                        .get(0)
                        .supports())
                .isDeepEqualTo(new int[][] {{0}, {1}, {2}, {0}, {1}, {2}});
        for (String text :
                List.of("coordinate pattern symmetric~3 3 3~1 1~2 1~3 2", "array integer symmetric~3 3~1~1~0~0~1~0")) {
            assertThat(read("%%MatrixMarket matrix " + text, 0, 0).get(0).supports())
                    .isDeepEqualTo(new int[][] {{0, 1}, {0, 2}, {1}});
        }
    }

    @ParameterizedTest
    @CsvSource({"2 3~2 2~2 2~1 2 1~1 2~2 3~1~1 2~2, 2", "1 0~1 1~0 1, 3"})
    void moreChecksThanBitsGivesAWarningAndRDecides(String text, int usual) throws IOException {
        assertThat(read(text, 0, 0).get(0).r()).isEqualTo(usual);
        assertThat(List.of(read(text, 2, 0).get(0).r(), read(text, 3, 0).get(0).r()))
                .containsExactly(2, 3);
        assertThat(warnings).singleElement().asString().contains("Give --r " + (5 - usual));
    }

    /** Block b of the key has the rows 100·k + b; those of its transpose are theirs times a sign, subtracted from r. */
    private static String ledaFile(int sign) {
        ByteBuffer key = ByteBuffer.allocate(1160).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 284)
                .forEach(i -> key.putInt(Math.floorMod((i < 142 ? 1 : -sign) * (100 * (i % 71) + i / 71 % 2), 10883)));
        return "count = 0\nsk = " + HexFormat.of().formatHex(key.array()) + "\n";
    }

    @Test
    void aLedacryptKeyMustAgreeWithItsTranspose() throws IOException {
        Matrix key = read(ledaFile(1), 0, 0).get(0);
        assertThat(List.of(key.r(), key.v(), key.supports()[1][2])).containsExactly(10883, 71, 201);
        assertThatThrownBy(() -> read(ledaFile(-1), 0, 0))
                .hasMessageContaining("no sound LEDAcrypt CPA key", "round 2");
    }

    /** Prints how each file is refused. */
    static final class Probe {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    CodeFile.read(file, new Reading(null, 0, 0, warning -> {}));
                } catch (BadInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void aSmallFileThatClaimsOrHoldsTooMuchIsRefusedInASmallHeap() throws Exception {
        byte[] zeros = new byte[300 << 20];
        List<byte[]> files = List.of(
                Samples.gzip(zeros),
                Samples.zip(Map.of("data", zeros)),
                Samples.npy("|u1", false, "1000000, 4000000", IntStream.of(1)),
                Samples.pchk(IntStream.of(2_000_000_000, 2_000_000_000, 0)),
                "%%MatrixMarket matrix coordinate pattern general\n1000 2000 2000000000\n"
                        .getBytes(StandardCharsets.UTF_8),
                ("400 1000 1000\n" + ("0 ".repeat(400) + "\n").repeat(1000)).getBytes(StandardCharsets.UTF_8));
        List<String> command = new ArrayList<>(List.of(
                Processes.JAVA, "-Xmx256m", "-cp", System.getProperty("java.class.path"), Probe.class.getName()));
        for (byte[] bytes : files) {
            command.add(
                    Files.write(folder.resolve("file" + command.size()), bytes).toString());
        }
        assertThat(Processes.run(new ProcessBuilder(command)).succeeded().lines())
                .hasSameSizeAs(files)
                .allMatch(line -> line.contains("over the limit") || line.contains("claims the shape"));
    }

    @Test
    void theManualsExamplesAreReadAndItNamesEveryFormat() throws IOException {
        String manual = Files.readString(Path.of("docs/files.md"));
        assertThat(CodeFormat.values()).allMatch(format -> manual.contains("| `" + Names.of(format) + "` |"));
        List<String> examples = Pattern.compile("(?m)\\| `([^`]* / [^`]*|\\[\\[.*)` \\|$")
                .matcher(manual)
                .results()
                .map(row -> row.group(1).replace(" / ", "\n"))
                .filter(text -> !text.startsWith("4 1 5"))
                .toList();
        assertThat(examples).hasSize(6);
        for (String text : examples) {
            Reading reading = new Reading(text.startsWith("1 2\n") ? CodeFormat.ROWS : null, 0, 0, warnings::add);
            assertThat(read(text.getBytes(StandardCharsets.UTF_8), reading)
                            .get(0)
                            .supports())
                    .as(text)
                    .isDeepEqualTo(new int[][] {{0}, {0, 1}, {1}});
        }
    }
}
