package io.flipsweep.code.read;

import static java.util.Objects.requireNonNull;

import io.flipsweep.text.Cells;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of whole numbers as text or CSV. Titles and a header may come before it, and its rows may start with a name or
 * a number, as pandas and R write them.
 */
final class GridReader implements Consumer<TextFile.Line> {
    private static final Pattern DIGITS = Pattern.compile("[01]{3,}");

    /** Three numbers in a row, or a long one, which a title does not have. */
    private static final Pattern NUMBERS = Pattern.compile(
            "[01]{3,}\\W*$|(?:(?:[-+−]?\\d[\\d.eE+]*|(?i:true|false))[\"\\s,;]+(?:-[\\s,;]+)*){2}[-−]?(?:\\d|(?i:true|false))");

    private final Reading reading;
    private final List<int[]> rows = new ArrayList<>();

    /** The lines whose first cell is no number. */
    private final BitSet named = new BitSet();

    private TextFile.@Nullable Line firstNamed;
    private TextFile.@Nullable Line header;

    private GridReader(Reading reading) {
        this.reading = reading;
    }

    static Grid read(TextFile file, Reading reading) {
        GridReader reader = new GridReader(reading);
        boolean numbers = file.text().lines().anyMatch(GridReader::hasNumbers);
        Cells.forEach(file, line -> !numbers || hasNumbers(line), reader);
        return reader.grid(file);
    }

    private static boolean hasNumbers(String line) {
        return NUMBERS.matcher(line.length() > 200 ? line.substring(0, 200) : line)
                .find();
    }

    private OptionalInt value(String cell) {
        if (cell.length() > 3 && (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false"))) {
            return OptionalInt.of(cell.equalsIgnoreCase("true") ? 1 : 0);
        }
        if (cell.length() == 5 && cell.matches("[01]\\.000") && !reading.isGraph()) {
            return OptionalInt.of(cell.charAt(0) - '0');
        }
        // Tables of shifts print a dash for a zero block.
        return cell.length() == 1 && "-–—".contains(cell) ? OptionalInt.of(-1) : TextFile.whole(cell);
    }

    @Override
    public void accept(TextFile.Line line) {
        List<String> cells = line.words();
        if (cells.size() == 1
                && !reading.isGraph()
                && reading.format() != CodeFormat.ROWS
                && DIGITS.matcher(cells.get(0)).matches()) {
            rows.add(cells.get(0).chars().map(digit -> digit - '0').toArray());
            return;
        }
        if (rows.isEmpty() && isHeader(cells)) {
            header = line;
            return;
        }
        if (value(cells.get(0)).isEmpty()) {
            named.set(rows.size());
            firstNamed = firstNamed == null ? line : firstNamed;
        }
        rows.add(IntStream.range(0, cells.size())
                .map(i -> value(cells.get(i)).orElseGet(() -> i == 0 ? 0 : line.integer(i)))
                .toArray());
    }

    /** A title or names, in which most cells are words; or the numbers of the columns, where they cannot be a row. */
    private boolean isHeader(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (2 * filled.stream().filter(cell -> value(cell).isPresent()).count() <= filled.size()
                && !hasNumbers(String.join(" ", filled))) {
            return true;
        }
        boolean corner = value(cells.get(0)).isEmpty();
        int[] numbers = cells.stream()
                .skip(corner ? 1 : 0)
                .mapToInt(cell -> value(cell).orElse(-1))
                .toArray();
        return counts(numbers)
                && (cells.get(0).isEmpty() || (!reading.isGraph() && reading.format() != CodeFormat.ROWS));
    }

    /** Whether three numbers or more count up from 0 or from 1. */
    private static boolean counts(int[] numbers) {
        return numbers.length >= 3
                && numbers[0] >>> 1 == 0
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }

    private Grid grid(TextFile file) {
        if (firstNamed != null && named.cardinality() < rows.size()) {
            throw firstNamed.error("entry 1 is not a whole number");
        }
        if (rows.isEmpty()) {
            throw file.error(1, "expected a matrix or a key, in one of the formats " + CodeFormat.names());
        }
        boolean zerosAndOnes = !reading.isGraph() && reading.format() != CodeFormat.ROWS;
        boolean corner = header != null
                && header.words().size() > 2
                && (header.words().get(0).isEmpty() || header.words().size() + 1 == rows.get(0).length);
        boolean counted = counts(rows.stream().mapToInt(row -> row[0]).toArray());
        boolean index = firstNamed != null
                || (counted && (zerosAndOnes || corner))
                || (corner
                        && rows.size() < 3
                        && requireNonNull(header).words().get(0).isEmpty());
        int width = rows.get(0).length;
        if (header != null
                && header.words().size() > width
                && (corner
                        || counts(header.words().stream()
                                .mapToInt(cell -> value(cell).orElse(-1))
                                .toArray()))) {
            throw header.error("the header has " + header.words().size() + " cells, and the first row " + width);
        }
        boolean emptyEnd = file.text()
                .lines()
                .filter(GridReader::hasNumbers)
                .findFirst()
                .filter(line -> line.strip().endsWith(","))
                .isPresent();
        if (emptyEnd || (firstNamed != null && firstNamed.words().get(0).isEmpty())) {
            reading.warnings()
                    .accept(file.name() + ": the " + (emptyEnd ? "last" : "first")
                            + " column is empty, and is left out");
        }
        if (index) {
            rows.replaceAll(row -> Arrays.copyOfRange(row, 1, row.length));
        }
        if (!zerosAndOnes
                && ((counted && !index && header != null)
                        || (header == null && counts(rows.get(0)) && reading.isGraph()))) {
            reading.warnings()
                    .accept(file.name() + ": the first " + (header == null ? "row" : "column")
                            + " counts up like an index, and is read as part of the matrix");
        }
        return new Grid(file.name(), rows);
    }
}
