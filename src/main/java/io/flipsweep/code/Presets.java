package io.flipsweep.code;

import io.flipsweep.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The parameter sets of BIKE, of LEDAcrypt (specification version 3), and of Annechini, Barenghi, Pelosi and Perriello. */
public final class Presets {
    /** A named code. */
    public record Preset(String name, Code code, String description) {}

    /** r, v and t of LEDAcrypt for n0 = 2, 3, 4; categories 1, 3, 5 at 2^-64, then the same at 2^-λ. */
    private static final int[][] LEDA = {
        {23371, 71, 130, 16067, 79, 83, 13397, 83, 66},
        {40787, 103, 195, 28411, 117, 124, 22901, 123, 98},
        {61717, 137, 261, 42677, 153, 165, 35507, 163, 131},
        {28277, 69, 129, 19709, 79, 82, 16229, 83, 65},
        {52667, 103, 195, 36629, 115, 123, 30803, 123, 98},
        {83579, 135, 260, 58171, 153, 165, 48371, 161, 131}
    };

    /** The t̄ of LEDAcrypt's key filter, in the same order. */
    private static final int[][] LEDA_FILTERS = {
        {10, 9, 8}, {13, 11, 11}, {17, 14, 13}, {11, 10, 9}, {15, 13, 12}, {18, 16, 15}
    };

    /** r, v and t of ePrint 2025/1043 for three iterations and λ = 128, for n0 = 2, 3, 4, 5. */
    private static final int[][] THREE_ITERATIONS = {{13613, 69, 130}, {10037, 77, 83}, {8627, 81, 66}, {7829, 83, 57}};

    private Presets() {}

    /** The t̄ of the key filter of the LEDAcrypt set with these keys, if there is one. */
    public static OptionalInt ledaFilter(int r, int n0, int v) {
        return IntStream.range(0, n0 < 2 || n0 > 4 ? 0 : LEDA.length)
                .filter(row -> LEDA[row][3 * (n0 - 2)] == r && LEDA[row][3 * (n0 - 2) + 1] == v)
                .map(row -> LEDA_FILTERS[row][n0 - 2])
                .findFirst();
    }

    public static List<Preset> all() {
        List<Preset> all = new ArrayList<>();
        all.add(new Preset("bike-1", Code.of(12323, 71, 134), "BIKE level 1"));
        all.add(new Preset("bike-3", Code.of(24659, 103, 199), "BIKE level 3"));
        all.add(new Preset("bike-5", Code.of(40973, 137, 264), "BIKE level 5"));
        for (int row = 0; row < LEDA.length; row++) {
            int category = 1 + 2 * (row % 3);
            boolean cca = row >= 3;
            for (int n0 = 2; n0 <= 4; n0++) {
                int at = 3 * (n0 - 2);
                int r = LEDA[row][at];
                all.add(new Preset(
                        "leda-" + category + "-" + n0 + (cca ? "-cca" : ""),
                        new Code(r, n0 * r, LEDA[row][at + 1], LEDA[row][at + 2]),
                        "LEDAcrypt category " + category + ", for a DFR of 2^-" + (cca ? 96 + 32 * category : 64)));
            }
        }
        for (int n0 = 2; n0 <= 5; n0++) {
            int[] set = THREE_ITERATIONS[n0 - 2];
            all.add(new Preset(
                    "abpp-128-" + n0,
                    new Code(set[0], n0 * set[0], set[1], set[2]),
                    "ePrint 2025/1043, for a DFR of 2^-128 in three iterations"));
        }
        return all;
    }

    public static Preset find(String name) {
        return Names.choose("preset", name, all(), Preset::name);
    }

    /** The preset's name if the code is one, else "". */
    public static String nameOf(Code code) {
        return all().stream()
                .filter(p -> p.code().equals(code))
                .map(Preset::name)
                .findFirst()
                .orElse("");
    }
}
