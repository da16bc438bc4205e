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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * BIKE's known-answer files. With B = ceil(r / 8), {@code sk} is h0, h1 (B bytes each, lowest bit first) and 32 bytes
 * in the NIST submission. In the layout of awslabs/bike-kem, 2v little-endian positions come first and the public key
 * follows h1.
 */
final class KatReader {
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)\\s*sk\\s*=(.*)");
    private static final int SIGMA_BYTES = 32;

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
        throw file.error(line, "sk has " + bytes.length + " bytes, which fits no BIKE level in either layout");
    }

    private static int[] listedPositions(byte[] bytes, int block, int v) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(block * v, block * v + v)
                .map(i -> buffer.getInt(i * Integer.BYTES))
                .sorted()
                .toArray();
    }
}
