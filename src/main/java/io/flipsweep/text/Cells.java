package io.flipsweep.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a text file as a table: CSV with commas, semicolons or tabs, or else words between blanks. An empty cell stays one. */
public final class Cells {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

    private Cells() {}

    private static String withoutComment(String line) {
        return TextFile.COMMENT.matcher(line).replaceFirst("").strip();
    }

    /** The delimiter of a line, or a blank. With semicolons or tabs, a comma may be a decimal one. */
    private static char delimiter(String line) {
        String bare = withoutComment(QUOTED.matcher(line).replaceAll("x")).replaceAll("[,;\\s]+$", "");
        return bare.contains(";")
                ? ';'
                : bare.contains("\t") && !bare.contains(",\t") ? '\t' : bare.contains(",") ? ',' : ' ';
    }

    /**
     * Passes on each row that has a cell and is no comment, without the empty cells at its end.
     *
     * @param telling picks the lines that may tell the delimiter; the first that it takes does
     */
    public static void forEach(TextFile file, Predicate<String> telling, Consumer<TextFile.Line> rows) {
        char delimiter = file.text()
                .lines()
                .filter(line -> !withoutComment(line).isEmpty())
                .filter(telling)
                .findFirst()
                .map(Cells::delimiter)
                .orElse(' ');
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(delimiter);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(2
                + file.text()
                                .lines()
                                .mapToInt(line -> (int) line.chars()
                                        .filter(next -> next == delimiter)
                                        .count())
                                .max()
                                .orElse(0)
                        * 2);
        settings.setNullValue("");
        settings.setEmptyValue("");
        CsvParser parser = new CsvParser(settings);
        int number = 0;
        for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
            StringBuilder row = new StringBuilder(lines.next());
            int first = ++number;
            if (withoutComment(row.toString().replaceFirst("^\"", "")).isEmpty()) {
                continue;
            }
            // A quoted cell may hold line ends.
            for (boolean open = opensCell(row.toString(), delimiter); open; number++) {
                if (!lines.hasNext()) {
                    throw file.error(first, "a quote is never closed");
                }
                String more = lines.next();
                row.append(' ').append(more);
                open = quotes(more) % 2 == 0;
            }
            List<String> cells;
            try {
                cells = tidy(
                        delimiter == ' '
                                ? WORD.matcher(withoutComment(row.toString()).replaceAll("[,;\\s]+$", ""))
                                        .results()
                                        .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                                        .toArray(String[]::new)
                                : parser.parseLine(row.toString()),
                        delimiter);
            } catch (TextParsingException e) {
                throw file.error(first, "this is not a row of CSV");
            }
            if (!cells.isEmpty()) {
                rows.accept(new TextFile.Line(file, first, cells));
            }
        }
    }

    private static long quotes(String text) {
        return text.chars().filter(next -> next == '"').count();
    }

    /** Whether a line ends inside a quoted cell. A quote in the middle of a cell is text. */
    private static boolean opensCell(String line, char delimiter) {
        if (quotes(line) % 2 == 0) {
            return false;
        }
        String before = line.replace("\"\"", "");
        before = before.substring(0, before.lastIndexOf('"'));
        return before.isBlank() || before.charAt(before.length() - 1) == delimiter;
    }

    private static List<String> tidy(String @Nullable [] parsed, char delimiter) {
        List<String> cells = new ArrayList<>();
        for (String cell : parsed == null ? new String[0] : parsed) {
            String text =
                    cell.length() > 1 && TextFile.whole(withoutComment(cell)).isPresent()
                            ? withoutComment(cell)
                            : cell.strip();
            cells.add(
                    delimiter != ','
                                    && text.length() > 2
                                    && DECIMAL_COMMA.matcher(text).matches()
                            ? text.replace(',', '.')
                            : text);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
