package io.flipsweep.code.read;

import io.flipsweep.code.Limits;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.TextFile;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** MacKay's alist: the size, the greatest weights, both lists of weights, then the columns and the rows, from 1. */
final class AlistReader {
    private final TextFile file;
    private final Iterator<TextFile.Line> lines;
    private TextFile.Line line;
    private int word;

    private AlistReader(TextFile file, List<TextFile.Line> lines) {
        this.file = file;
        this.lines = lines.iterator();
        line = this.lines.next();
    }

    static Matrix read(TextFile file, List<TextFile.Line> lines, Consumer<String> notes) {
        return new AlistReader(file, lines).read(notes);
    }

    private Matrix read(Consumer<String> notes) {
        int columns = next("the size", 1, Limits.MAX_BITS);
        int rows = next("the size", 1, Limits.MAX_BITS);
        int mostInColumn = next("the greatest weights", 1, rows);
        int mostInRow = next("the greatest weights", 1, columns);
        int[] columnWeights = IntStream.range(0, columns)
                .map(i -> next("the column weights", 0, mostInColumn))
                .toArray();
        int[] rowWeights = IntStream.range(0, rows)
                .map(i -> next("the row weights", 0, mostInRow))
                .toArray();
        int[][] byColumn = new int[columns][];
        int[] mentions = new int[rows];
        for (int column = 0; column < columns; column++) {
            byColumn[column] = list("column " + (column + 1), columnWeights[column], rows);
            Arrays.stream(byColumn[column]).forEach(row -> mentions[row]++);
        }
        int[][] byRow = new int[rows][];
        for (int row = 0; row < rows; row++) {
            int index = row;
            byRow[row] = list("row " + (row + 1), rowWeights[row], columns);
            if (mentions[row] != rowWeights[row]
                    || Arrays.stream(byRow[row]).anyMatch(column -> Arrays.binarySearch(byColumn[column], index) < 0)) {
                throw line.error("the list of row " + (row + 1) + " disagrees with the lists of the columns");
            }
        }
        while (hasNext()) {
            if (next("the end", 0, Integer.MAX_VALUE) != 0) {
                throw line.error("there is more after the last row");
            }
        }
        if (columns < rows) {
            notes.accept(file.name() + " lists its rows first; read as " + columns + " checks on " + rows + " bits");
            return new Matrix(columns, byRow, false);
        }
        return new Matrix(rows, byColumn, false);
    }

    /** The next so many indices; zeros are padding. */
    private int[] list(String what, int weight, int size) {
        int[] list = new int[weight];
        for (int i = 0; i < weight; ) {
            list[i] = next("the list of " + what, 0, size) - 1;
            i += list[i] < 0 ? 0 : 1;
        }
        CodeFile.sortSupport(list, size, 1).ifPresent(fault -> {
            throw line.error("in the list of " + what + ", " + fault);
        });
        return list;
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
