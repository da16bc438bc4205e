package io.flipsweep.threshold;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.code.BadInputException;
import io.flipsweep.text.Cells;
import io.flipsweep.text.Names;
import io.flipsweep.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A threshold table as CSV or JSON: what {@code export} writes and {@code --policy table:FILE} reads. */
public final class TableFile {
    private static final List<String> COLUMNS =
            List.of("iteration", "y", "z0", "z1", "parity", "threshold", "tile_bits", "v");
    private static final int MAX_Z = 1_000_000;

    private TableFile() {}

    /** One row for each threshold. Unused keys are 0, so that no cell is empty. */
    public static String csv(ThresholdTable table, int v) {
        StringBuilder text = new StringBuilder(String.join(",", COLUMNS)).append('\n');
        String end = "," + table.tiling().bits() + "," + v + "\n";
        table.firsts().forEach(first -> text.append("1," + first.y() + ",0,0,0," + first.th1() + end));
        table.seconds()
                .forEach(tile -> text.append("2," + tile.y() + "," + tile.z0() + "," + tile.z1() + "," + tile.parity()
                        + "," + tile.th2() + end));
        return text.toString();
    }

    /** The table, after fields that describe it, among which must be {@code v}. */
    public static String json(ThresholdTable table, Map<String, @Nullable Object> about) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(about);
        fields.put("tile_bits", table.tiling().bits());
        fields.put("first_thresholds", table.firsts());
        fields.put("second_thresholds", table.seconds());
        return new ObjectMapper().valueToTree(fields).toString() + "\n";
    }

    /** Reads a table for codes of column weight v. */
    public static ThresholdTable read(String name, int v) {
        TextFile file = TextFile.read(name);
        Builder builder = new Builder(v);
        if (file.looksLikeJson()) {
            readJson(file, builder);
        } else {
            Csv.read(file, builder);
        }
        if (builder.firsts.isEmpty() || builder.seconds.isEmpty()) {
            throw file.cutShort("it has given thresholds for both iterations");
        }
        return new ThresholdTable(new Tiling(builder.bits), builder.firsts, builder.seconds);
    }

    private static void readJson(TextFile file, Builder builder) {
        JsonNode root = file.json();
        for (int iteration = 1; iteration <= 2; iteration++) {
            String list = iteration == 1 ? "first_thresholds" : "second_thresholds";
            for (int index = 0; index < root.path(list).size(); index++) {
                JsonNode entry = root.path(list).path(index);
                int unused = iteration == 1 ? 0 : -1;
                int[] row = {
                    iteration,
                    whole(entry.path("y"), iteration == 1 ? -1 : 0),
                    whole(entry.path("z0"), unused),
                    whole(entry.path("z1"), unused),
                    whole(entry.path("parity"), unused),
                    whole(entry.path("th" + iteration), -1),
                    whole(root.path("tile_bits"), -1),
                    whole(root.path("v"), -1)
                };
                String where = file.name() + ", entry " + index + " of " + list + ": ";
                builder.add(row).ifPresent(fault -> {
                    throw new BadInputException(where + fault);
                });
            }
        }
    }

    private static int whole(JsonNode node, int missing) {
        return node.isMissingNode()
                ? missing
                : node.isNumber() && node.asDouble() != node.asInt() ? -1 : node.asInt(-1);
    }

    /** Reads CSV by the names of its columns, whatever other columns it has. */
    private static final class Csv implements Consumer<TextFile.Line> {
        private static final List<String> WANTED =
                COLUMNS.stream().map(Names::canonical).toList();

        private final Builder builder;
        private int[] order = new int[0];
        private int width;

        /** 1 if the rows start with a name that the header has no cell for, as R's write.table has it; −1 until that is known. */
        private int offset = -1;

        Csv(Builder builder) {
            this.builder = builder;
        }

        static void read(TextFile file, Builder builder) {
            Csv csv = new Csv(builder);
            Cells.forEach(file, line -> WANTED.stream().allMatch(Names.canonical(line)::contains), csv);
            if (csv.width == 0) {
                throw file.error(1, "expected JSON, or CSV with the header " + String.join(",", COLUMNS));
            }
        }

        @Override
        public void accept(TextFile.Line line) {
            List<String> header = line.words().stream().map(Names::canonical).toList();
            if (header.containsAll(WANTED)) {
                WANTED.stream()
                        .filter(name -> Collections.frequency(header, name) > 1)
                        .findFirst()
                        .ifPresent(name -> {
                            throw line.error("two columns are named " + name);
                        });
                order = WANTED.stream().mapToInt(header::indexOf).toArray();
                width = header.size();
                offset = -1;
            } else if (width > 0) {
                add(line);
            } else if (line.words().stream()
                            .filter(cell -> TextFile.whole(cell).isPresent())
                            .count()
                    >= COLUMNS.size()) {
                throw line.error("expected the header " + String.join(",", COLUMNS) + " before the first row");
            }
        }

        private void add(TextFile.Line line) {
            int cells = line.words().size();
            if (offset < 0) {
                offset = cells == width + 1
                                && line.file()
                                        .text()
                                        .lines()
                                        .skip(line.number() - 1L)
                                        .findFirst()
                                        .orElse("")
                                        .startsWith("\"")
                        ? 1
                        : 0;
            }
            if (cells > width + offset || cells <= Arrays.stream(order).max().orElseThrow() + offset) {
                throw line.error("this row has " + cells + " cells, and the header has " + width);
            }
            builder.add(Arrays.stream(order)
                            .map(column -> line.integer(column + offset))
                            .toArray())
                    .ifPresent(fault -> {
                        throw line.error(fault);
                    });
        }
    }

    private static final class Builder {
        final List<ThresholdTable.First> firsts = new ArrayList<>();
        final List<ThresholdTable.Second> seconds = new ArrayList<>();
        final Set<List<Integer>> keys = new HashSet<>();
        final int v;
        int bits;

        Builder(int v) {
            this.v = v;
        }

        /** Takes a row in the order of {@link #COLUMNS}, and returns what is wrong with it, if anything. */
        Optional<String> add(int[] row) {
            if (row[7] != v) {
                return Optional.of("the table is for v = " + row[7] + ", but the code has v = " + v);
            }
            int[] least = {1, 0, 0, 0, 0, 1, bits == 0 ? 1 : bits};
            int[] most = {2, MAX_Z, MAX_Z, MAX_Z, 1, v, bits == 0 ? Tiling.MAX_BITS : bits};
            for (int i = 0; i < least.length; i++) {
                if (row[i] < least[i] || row[i] > most[i]) {
                    return Optional.of(COLUMNS.get(i) + " = " + row[i] + " is outside " + least[i] + ".." + most[i]);
                }
            }
            bits = row[6];
            Tiling tiling = new Tiling(bits);
            if (tiling.corner(tiling.index(row[2])) != row[2] || tiling.corner(tiling.index(row[3])) != row[3]) {
                return Optional.of("(" + row[2] + ", " + row[3] + ") is not the corner of a tile of " + bits + " bits");
            }
            if (!keys.add(row[0] == 1 ? List.of(row[1]) : List.of(row[1], row[2], row[3], row[4]))) {
                return Optional.of("this entry is given twice");
            }
            if (row[0] == 1) {
                firsts.add(new ThresholdTable.First(row[1], row[5]));
            } else {
                seconds.add(new ThresholdTable.Second(row[1], row[2], row[3], row[4], row[5]));
            }
            return Optional.empty();
        }
    }
}
