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

    /** A set of LEDAcrypt for long-term keys, with its first threshold and the t̄ of its filter. */
    public record Leda(Code code, int th1, int wrongBits) {}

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

    /** Its first threshold, in the same order. */
    private static final int[][] LEDA_THRESHOLDS = {
        {39, 43, 46}, {56, 63, 67}, {74, 82, 88}, {38, 43, 45}, {55, 62, 66}, {72, 81, 85}
    };

    /** r, v and t of LEDAcrypt's ephemeral keys for n0 = 2, 3, 4; categories 1, 3, 5. */
    private static final int[][] LEDA_CPA = {
        {10883, 71, 133, 8237, 79, 84, 7187, 83, 67},
        {21011, 103, 198, 15373, 117, 125, 13109, 123, 99},
        {35339, 137, 263, 25603, 155, 166, 21611, 163, 132}
    };

    /** r, v and t of ePrint 2025/1043 for three iterations and λ = 128, for n0 = 2, 3, 4, 5. */
    private static final int[][] THREE_ITERATIONS = {{13613, 69, 130}, {10037, 77, 83}, {8627, 81, 66}, {7829, 83, 57}};

    private Presets() {}

    /** The t̄ of the key filter of the LEDAcrypt set with these keys, if there is one. */
    public static OptionalInt ledaFilter(int r, int n0, int v) {
        return longTermLeda().stream()
                .filter(set -> set.code().r() == r
                        && set.code().n() / r == n0
                        && set.code().v() == v)
                .mapToInt(Leda::wrongBits)
                .findFirst();
    }

    public static List<Leda> longTermLeda() {
        return IntStream.range(0, 3 * LEDA.length)
                .mapToObj(i -> new Leda(
                        leda(LEDA[i / 3], 2 + i % 3), LEDA_THRESHOLDS[i / 3][i % 3], LEDA_FILTERS[i / 3][i % 3]))
                .toList();
    }

    private static Code leda(int[] row, int n0) {
        int at = 3 * (n0 - 2);
        return new Code(row[at], n0 * row[at], row[at + 1], row[at + 2]);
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

                all.add(new Preset(
                        "leda-" + category + "-" + n0 + (cca ? "-cca" : ""),
                        leda(LEDA[row], n0),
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
        for (int i = 0; i < 3 * LEDA_CPA.length; i++) {
            int category = 1 + 2 * (i / 3);
            all.add(new Preset(
                    "leda-" + category + "-" + (2 + i % 3) + "-cpa",
                    leda(LEDA_CPA[i / 3], 2 + i % 3),
                    "LEDAcrypt category " + category + ", for ephemeral keys"));
        }
        all.add(new Preset("hast-587", Code.of(587, 15, 18), "the small code of Arpin and others' study of the floor"));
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
