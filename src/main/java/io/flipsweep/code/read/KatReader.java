package io.flipsweep.code.read;

import io.flipsweep.code.Code;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * BIKE's and LEDAcrypt's known-answer files. With B = ceil(r / 8), BIKE's {@code sk} is h0, h1 (B bytes each, lowest bit first) and 32 bytes
 * in the NIST submission. In the layout of awslabs/bike-kem, 2v little-endian positions come first and the public key
 * follows h1.
 */
final class KatReader {
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)\\s*sk\\s*=(.*)");
    private static final int SIGMA_BYTES = 32;

    private static final int MOST_SEED_BYTES = 200;

    /** r and v of LEDAcrypt's CPA sets, for categories 1, 3 and 5, each with n0 = 2, 3 and 4. */
    private static final int[][] LEDA_CPA = {
        {10883, 71},
        {8237, 79},
        {7187, 83},
        {21011, 103},
        {15373, 117},
        {13109, 123},
        {35339, 137},
        {25603, 155},
        {21611, 163}
    };

    private KatReader() {}

    static List<Matrix> read(TextFile file) {
        List<Matrix> keys = new ArrayList<>();
        List<String> lines = file.text().lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            Matcher match = SECRET_KEY.matcher(lines.get(index));
            if (match.matches()) {
                keys.add(key(file, index + 1, match.group(1).replaceAll("\\s", "")));
            }
        }
        if (keys.isEmpty()) {
            throw file.cutShort("a line sk = HEX");
        }
        return keys;
    }

    private static Matrix key(TextFile file, int line, String hex) {
        if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw file.error(line, "sk is not a whole number of bytes in hexadecimal");
        }
        byte[] bytes = HexFormat.of().parseHex(hex);
        for (String level : List.of("bike-1", "bike-3", "bike-5")) {
            Code code = Code.preset(level);
            int block = (code.r() + 7) / 8;
            int positions = 2 * code.v() * Integer.BYTES;
            boolean listed = bytes.length == positions + 3 * block + SIGMA_BYTES;
            if (listed || bytes.length == 2 * block + SIGMA_BYTES) {
                int[][] supports = new int[2][];
                for (int b = 0; b < 2; b++) {
                    supports[b] =
                            BitSet.valueOf(ByteBuffer.wrap(bytes, (listed ? positions : 0) + b * block, block)).stream()
                                    .toArray();
                    if (supports[b].length != code.v() || supports[b][code.v() - 1] >= code.r()) {
                        throw file.error(
                                line, "h" + b + " must have " + code.v() + " ones among " + code.r() + " bits");
                    }
                    if (listed && !Arrays.equals(supports[b], listedPositions(bytes, b, code.v()))) {
                        throw file.error(line, "the positions listed for h" + b + " disagree with its bits");
                    }
                }
                return new Matrix(code.r(), supports, true);
            }
        }
        return ledaKey(bytes)
                .orElseThrow(
                        () -> file.error(
                                line,
                                "sk has " + bytes.length + " bytes, "
                                        + (bytes.length < MOST_SEED_BYTES
                                                ? "so it is only a seed, as in LEDAcrypt's CCA files: give the key's supports as JSON"
                                                : "which fits no level of BIKE's rounds 3 and 4, and no sound LEDAcrypt CPA key; BIKE's round 2 is not read")));
    }

    /** LEDAcrypt's ephemeral key: the positions of each block, those of its transpose, and a seed. */
    private static Optional<Matrix> ledaKey(byte[] bytes) {
        for (int set = 0; set < LEDA_CPA.length; set++) {
            int r = LEDA_CPA[set][0];
            int v = LEDA_CPA[set][1];
            int n0 = 2 + set % 3;
            if (bytes.length == 2 * n0 * v * Integer.BYTES + 24 + 8 * (set / 3)) {
                int[][] supports = IntStream.range(0, n0)
                        .mapToObj(block -> listedPositions(bytes, block, v))
                        .toArray(int[][]::new);
                if (IntStream.range(0, n0)
                        .allMatch(block ->
                                CodeFile.sortSupport(supports[block], r, 0).isEmpty()
                                        && Arrays.equals(
                                                supports[block],
                                                Arrays.stream(listedPositions(bytes, n0 + block, v))
                                                        .map(position -> (r - position) % r)
                                                        .sorted()
                                                        .toArray()))) {
                    return Optional.of(new Matrix(r, supports, true));
                }
            }
        }
        return Optional.empty();
    }

    private static int[] listedPositions(byte[] bytes, int block, int v) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(block * v, block * v + v)
                .map(i -> buffer.getInt(i * Integer.BYTES))
                .sorted()
                .toArray();
    }
}
