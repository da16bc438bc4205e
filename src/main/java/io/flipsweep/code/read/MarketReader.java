package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MatrixMarket: a banner, the size, then entries by their coordinates from 1, or all of them column by column. */
final class MarketReader {
    private static final Pattern BANNER = Pattern.compile("(?im)^[\\s\"%#]*MatrixMarket[\\s,;\"]+matrix\\b(.*)");

    private MarketReader() {}

    static boolean hasBanner(TextFile file) {
        return BANNER.matcher(file.text()).find();
    }

    static Matrix read(TextFile file, Reading reading) {
        Matcher banner = BANNER.matcher(file.text());
        List<String> kind = List.of((banner.find() ? banner.group(1) : "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[,;\"]", " ")
                .strip()
                .split("\\s+"));
        if (!String.join(" ", kind)
                .matches(
                        "(coordinate (pattern|(unsigned-)?integer|real|double)|array ((unsigned-)?integer|real|double)) (general|symmetric)")) {
            throw file.error(
                    1,
                    "expected the banner %%MatrixMarket matrix, then coordinate or array, pattern, integer or real, and general or symmetric");
        }
        if (banner.find()) {
            throw new BadInputException(file.name() + " holds several MatrixMarket matrices: keep one");
        }
        boolean array = kind.get(0).equals("array");
        boolean symmetric = kind.get(2).equals("symmetric");
        Iterator<TextFile.Line> lines = file.lines()
                .filter(line -> !line.words().get(0).equalsIgnoreCase("MatrixMarket"))
                .iterator();
        int[] size = next(file, lines, array ? 2 : 3, "the size").integers();
        Ones ones = new Ones(file.name(), size[0], size[1]);
        if (symmetric && size[0] != size[1]) {
            throw new BadInputException(file.name() + ": a symmetric matrix must be square");
        }
        long entries = !array ? size[2] : symmetric ? size[0] * (size[0] + 1L) / 2 : (long) size[0] * size[1];
        ones.expect(array ? 0 : entries);
        int width = array ? 1 : kind.get(1).equals("pattern") ? 2 : 3;
        int row = 0;
        int column = 0;
        for (long entry = 1; entry <= entries; entry++) {
            TextFile.Line line = next(file, lines, width, "entry " + entry + " of " + entries);
            int[] numbers = line.integers();
            if (!array) {
                row = numbers[0] - 1;
                column = numbers[1] - 1;
            }
            int value = width == 2 ? 1 : numbers[width - 1];
            if (value >>> 1 != 0 || row < 0 || row >= size[0] || column < 0 || column >= size[1]) {
                throw line.error(
                        value >>> 1 != 0
                                ? "an entry must be 0 or 1"
                                : "this entry lies outside the rows 1.." + size[0] + " or the columns 1.." + size[1]);
            }
            if (value == 1) {
                ones.add(row, column);
                if (symmetric && row != column) {
                    ones.add(column, row);
                }
            }
            if (array && ++row == size[0]) {
                column++;
                row = symmetric ? column : 0;
            }
        }
        if (lines.hasNext()) {
            throw lines.next().error("there is more after the last of the " + entries + " entries");
        }
        return ones.build(reading);
    }

    private static TextFile.Line next(TextFile file, Iterator<TextFile.Line> lines, int width, String what) {
        if (!lines.hasNext()) {
            throw file.cutShort(what);
        }
        TextFile.Line line = lines.next();
        if (line.words().size() != width) {
            throw line.error("expected " + width + (width == 1 ? " number" : " numbers") + " for " + what);
        }
        return line;
    }
}
