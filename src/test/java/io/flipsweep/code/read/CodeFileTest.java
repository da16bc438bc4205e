package io.flipsweep.code.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeFileTest {
    private static final String ALIST = """
            6 4
            2 4
            2 2 2 2 2 1
            4 3 2 2
            1 2
            1 3
            1 4
            2 3
            2 4
            1 0
            1 2 3 6
            1 4 5 0
            2 4 0 0
            3 5 0 0
            """;
    private static final int[][] COLUMNS = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {0}};

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private Matrix read(String text, Charset charset, int key) throws IOException {
        return CodeFile.pick(
                "code",
                CodeFile.read(
                        Files.writeString(folder.resolve("code"), text, charset).toString(),
                        new Reading(null, 0, 0, notes::add)),
                key);
    }

    private Matrix read(String text) throws IOException {
        return read(text, StandardCharsets.UTF_8, 0);
    }

    @Test
    void anAlistIsTheSameHoweverItIsSaved() throws IOException {
        for (String text : List.of(
                ALIST,
                "# Größe\n" + ALIST.replace("\n1 2\n", "\n1 2 # first\n"),
                ALIST.replace("\n", "\r\n"),
                ALIST.replace(" ", "\t"),
                "\uFEFF" + ALIST,
                ALIST.replace("\n", "\n\n"),
                ALIST.replace(" 0", ""),
                ALIST.strip())) {
            for (Charset charset :
                    List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
                assertThat(read(text, charset, 0).supports()).isDeepEqualTo(COLUMNS);
            }
        }
        assertThat(notes).isEmpty();
    }

    @Test
    void anAlistWithItsRowsFirstIsTurnedRound() throws IOException {
        List<String> lines = ALIST.lines().toList();
        String turned = Stream.of(
                        List.of("4 6", "4 2", lines.get(3), lines.get(2)), lines.subList(10, 14), lines.subList(4, 10))
                .flatMap(List::stream)
                .collect(Collectors.joining("\n"));
        assertThat(read(turned).hash()).isEqualTo(read(ALIST).hash());
        assertThat(notes).singleElement().asString().contains("rows first");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 5 0 0 | ''      | line 14: the file ends before the list of row 4
            2 3     | 2 9     | line 8: in the list of column 4, 9 is outside
            1 4 5 0 | 1 4 6 0 | line 12: the list of row 2 disagrees
            1 3     | 3 3     | line 6: in the list of column 2, an index is repeated
            1 4     | 1 x     | line 7: entry 2 is not a whole number
            """)
    void aBrokenAlistNamesItsFileAndLine(String line, String replacement, String message) {
        assertThatThrownBy(() -> read(ALIST.replace("\n" + line + "\n", "\n" + replacement + "\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("code, " + message);
    }

    @Test
    void anIrregularMatrixSaysWhyTheModelRefusesIt() throws IOException {
        CodeChoice code = CodeChoice.of(read(ALIST), 1);
        assertThatThrownBy(code::regular)
                .hasMessageContaining("column weights are [1, 2] and its row weights are [2, 3, 4]");
    }

    @Test
    void aQcFileExpandsItsShiftsAndIgnoresPuncturing() throws IOException {
        Matrix matrix = read("3 2 3\n\n0 1 -1\n2 -1 0\n\n1 1 0\n");
        assertThat(matrix.r()).isEqualTo(6);
        assertThat(matrix.supports()).isDeepEqualTo(new int[][] {{0, 4}, {1, 5}, {2, 3}, {2}, {0}, {1}, {3}, {4}, {5}});
        assertThat(notes).singleElement().asString().contains("puncturing");
        assertThatThrownBy(() -> read("3 2 3\n0 1 -1\n2 -1\n")).hasMessageContaining("line 3: expected 3 shifts");
    }

    private static String knownAnswer(int[][] supports, boolean listed) {
        ByteBuffer key = ByteBuffer.allocate(listed ? 5223 : 3114).order(ByteOrder.LITTLE_ENDIAN);
        if (listed) {
            Arrays.stream(supports).flatMapToInt(Arrays::stream).forEach(key::putInt);
        }
        for (int[] support : supports) {
            BitSet bits = new BitSet();
            Arrays.stream(support).forEach(bits::set);
            key.put(Arrays.copyOf(bits.toByteArray(), 1541));
        }
        return "count = 0\nseed = 00\nsk = " + HexFormat.of().withUpperCase().formatHex(key.array()) + "\nss = 00\n\n";
    }

    @Test
    void bothLayoutsOfAKnownAnswerFileGiveTheKey() throws IOException {
        Random random = new Random(5);
        Supplier<int[]> support =
                () -> random.ints(0, 12323).distinct().limit(71).sorted().toArray();
        int[][] first = {support.get(), support.get()};
        int[][] second = {support.get(), support.get()};
        String text = "# BIKE\n\n" + knownAnswer(first, true) + knownAnswer(second, false);
        assertThat(read(text).supports()).isDeepEqualTo(first);
        assertThat(read(text, StandardCharsets.UTF_8, 1).supports()).isDeepEqualTo(second);
        assertThat(CodeChoice.of(read(text), 134).regular()).isEqualTo(Code.preset("bike-1"));
        assertThatThrownBy(() -> read(text, StandardCharsets.UTF_8, 2)).hasMessageContaining("holds 2");
        assertThatThrownBy(() -> read("sk = 00FF\n")).hasMessageContaining("line 1: sk has 2 bytes");
    }

    @Test
    void jsonKeysAreFoundAtAnyDepth() throws IOException {
        String text =
                "{\"r\": 11, \"failures\": [{\"H0\": [3, 1], \"H1\": [0, 10]}, {\"H0\": [2, 4], \"H1\": [5, 6]}]}";
        assertThat(read(text).supports()).isDeepEqualTo(new int[][] {{1, 3}, {0, 10}});
        assertThat(read(text, StandardCharsets.UTF_8, 1).supports()).isDeepEqualTo(new int[][] {{2, 4}, {5, 6}});
        assertThatThrownBy(() -> read(text.replace("10", "11")))
                .hasMessageContaining("key 0: in H1, index 11 is outside 0..10");
        assertThatThrownBy(() -> read(text.replace("\"r\"", "\"size\""))).hasMessageContaining("--r");
    }
}
