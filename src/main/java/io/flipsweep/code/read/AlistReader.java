package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * MacKay's alist: the size, the greatest weights, both lists of weights, then the columns and the rows, from 1. Some
 * programs count from 0, or leave out the rows. The reduced form has neither weights nor rows.
 */
final class AlistReader {
    private final TextFile file;
    private final Iterator<TextFile.Line> lines;
    private final int base;
    private final int columns;
    private final int rows;
    private final int mostInColumn;
    private final int mostInRow;
    private final Ones ones;
    private TextFile.Line line;
    private int word;

    private AlistReader(TextFile file, int base) {
        this.file = file;
        this.base = base;
        lines = file.lines().iterator();
        line = new TextFile.Line(file, 1, List.of());
        columns = next("the size", 1, Limits.MAX_BITS);
        rows = next("the size", 1, Limits.MAX_BITS);
        mostInColumn = next("the greatest weights", 1, rows);
        mostInRow = next("the greatest weights", 1, columns);
        ones = new Ones(file.name(), rows, columns);
    }

    static Matrix read(TextFile file, Reading reading) {
        AlistReader usual = new AlistReader(file, 1);
        try {
            return usual.whole().build(reading, true);
        } catch (BadInputException fault) {
            if (file.lines().skip(2).allMatch(list -> list.words().size() <= usual.mostInColumn)
                    && file.lines().count() > 2) {
                return new AlistReader(file, 1).reduced(reading).build(reading, true);
            }
            try {
                // The weights and the rows must bear this reading out.
                return new AlistReader(file, 0).whole().build(reading, true);
            } catch (BadInputException e) {
                throw fault;
            }
        }
    }

    private Ones whole() {
        int[] columnWeights = IntStream.range(0, columns)
                .map(i -> next("the column weights", 0, mostInColumn))
                .toArray();
        int[] rowWeights = IntStream.range(0, rows)
                .map(i -> next("the row weights", 0, mostInRow))
                .toArray();
        ones.expect(Arrays.stream(columnWeights).asLongStream().sum());
        int[][] byColumn = new int[columns][];
        int[] mentions = new int[rows];
        for (int column = 0; column < columns; column++) {
            byColumn[column] = list("column " + (column + 1), columnWeights[column], rows);
            for (int row : byColumn[column]) {
                mentions[row]++;
                ones.add(row, column);
            }
        }
        boolean rowsLeftOut = !lines.hasNext() && onlyPaddingIsLeft() && Arrays.equals(mentions, rowWeights);
        for (int row = 0; row < rows && !rowsLeftOut; row++) {
            int index = row;
            int[] listed = list("row " + (row + 1), rowWeights[row], columns);
            if (mentions[row] != rowWeights[row]
                    || Arrays.stream(listed).anyMatch(column -> Arrays.binarySearch(byColumn[column], index) < 0)) {
                throw line.error("the list of row " + (row + 1) + " disagrees with the lists of the columns");
            }
        }
        while (hasNext()) {
            if (next("the end", -1, Integer.MAX_VALUE) > 0) {
                throw line.error("there is more after the last row");
            }
        }
        return ones;
    }

    /** One line for each column. They count from 0 if one starts with 0 and none names the row that only counting from 1 has. */
    private Ones reduced(Reading reading) {
        boolean fromZero = file.lines().skip(2).anyMatch(list -> list.integer(0) == 0)
                && file.lines()
                        .skip(2)
                        .flatMapToInt(list -> Arrays.stream(list.integers()))
                        .noneMatch(row -> row == rows);
        int first = fromZero ? 0 : 1;
        int[] mentions = new int[rows];
        for (int column = 0; column < columns; column++) {
            if (!lines.hasNext()) {
                throw file.cutShort("the list of column " + (column + 1) + " of this reduced alist");
            }
            line = lines.next();
            int[] list = Arrays.stream(line.integers())
                    .filter(row -> row != first - 1)
                    .map(row -> row - first)
                    .toArray();
            sort(list, "column " + (column + 1), rows, first);
            for (int row : list) {
                ones.add(row, column);
                if (++mentions[row] > mostInRow) {
                    throw line.error("a row has more than the greatest weight, " + mostInRow);
                }
            }
        }
        if (lines.hasNext()) {
            throw lines.next().error("there is more after the last column of this reduced alist");
        }
        if (fromZero) {
            reading.warnings().accept(file.name() + " is read as a reduced alist that counts from 0");
        }
        return ones;
    }

    /** The next so many indices. Counting from 1, any zero is padding; from 0, only what follows a list on its line is. */
    private int[] list(String what, int weight, int size) {
        int[] list = new int[weight];
        for (int i = 0; i < weight; ) {
            list[i] = next("the list of " + what, base - 1, size - 1 + base) - base;
            i += list[i] < 0 ? 0 : 1;
        }
        if (base == 0 && onlyPaddingIsLeft()) {
            word = line.words().size();
        }
        sort(list, what, size, base);
        return list;
    }

    private boolean onlyPaddingIsLeft() {
        return IntStream.range(word, line.words().size())
                .map(line::integer)
                .allMatch(value -> value == 0 || value == -1);
    }

    private void sort(int[] list, String what, int size, int first) {
        CodeFile.sortSupport(list, size, first).ifPresent(fault -> {
            throw line.error("in the list of " + what + ", " + fault);
        });
    }

    private boolean hasNext() {
        return word < line.words().size() || lines.hasNext();
    }

    private int next(String what, int least, int most) {
        if (!hasNext()) {
            throw file.cutShort(what);
        }
        if (word == line.words().size()) {
            line = lines.next();
            word = 0;
        }
        int value = line.integer(word++);
        if (value < least || value > most) {
            throw line.error("in " + what + ", " + value + " is outside " + least + ".." + most);
        }
        return value;
    }
}
