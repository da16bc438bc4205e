package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.store.Store;
import io.flipsweep.store.Table;
import io.flipsweep.text.Names;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs Spark SQL over the tables, each a view by its name.")
final class SqlVerb extends Verb {
    private static final int TABLE_ROWS = 1000;

    @Parameters(paramLabel = "QUERY", description = "The query.")
    String query = "";

    @Option(
            names = "--format",
            paramLabel = "NAME",
            order = 1,
            description = "table (default; the first 1000 rows), csv or json.")
    String format = "table";

    @Override
    Runnable prepare(Session session) {
        String chosen = json ? "json" : Names.choose("format", format, List.of("table", "csv", "json"), name -> name);
        Store store = session.cluster(this).store();
        return () -> {
            store.requireRuns();
            SparkSession spark = session.spark(this).newSession();
            String lower = query.toLowerCase(Locale.ROOT);
            for (Table<?> table : Table.all()) {
                // Listing a table's files takes time, so only those that the query may use get a view.
                if (lower.contains(table.label()) || lower.contains("show") || lower.contains("identifier")) {
                    store.dataset(spark, table).createOrReplaceTempView(table.label());
                }
            }
            try {
                print(spark.sql(query), chosen, session);
            } catch (Exception e) {
                // The classes 22 and 42 of SQLSTATE are faults of the data and of the query.
                if (e instanceof SparkThrowable fault
                        && String.valueOf(fault.getSqlState()).matches("(22|42).*")) {
                    throw new BadInputException(explain(String.valueOf(e.getMessage())));
                }
                throw e;
            }
        };
    }

    private static String explain(String message) {
        Matcher missing = Pattern.compile("TABLE_OR_VIEW_NOT_FOUND.*?`(.*?)`").matcher(message);
        return missing.find()
                ? Names.unknown(
                        "table",
                        missing.group(1),
                        Table.all().stream().map(Table::label).toList())
                : message.strip().lines().findFirst().orElse("");
    }

    private static void print(Dataset<Row> result, String style, Session session) {
        PrintStream stream = session.out;
        switch (style) {
            case "json" ->
                result.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))")
                        .toLocalIterator()
                        .forEachRemaining(row -> stream.println(row.getString(0)));
            case "csv" -> {
                stream.println(csv(List.of(result.columns())));
                result.toLocalIterator().forEachRemaining(row -> stream.println(csv(cells(row, ""))));
            }
            default -> {
                List<List<String>> lines = new ArrayList<>(List.of(List.of(result.columns())));
                List<Row> rows = result.takeAsList(TABLE_ROWS + 1);
                rows.stream().limit(TABLE_ROWS).forEach(row -> lines.add(cells(row, "NULL")));
                int[] widths = IntStream.range(0, result.columns().length)
                        .map(column -> lines.stream()
                                .mapToInt(line -> line.get(column).length())
                                .max()
                                .orElse(0))
                        .toArray();
                lines.forEach(line -> stream.println(IntStream.range(0, widths.length)
                        .mapToObj(column ->
                                " ".repeat(widths[column] - line.get(column).length()) + line.get(column))
                        .collect(Collectors.joining("  "))));
                if (rows.size() > TABLE_ROWS) {
                    stream.println("(the first " + TABLE_ROWS + " rows; --format csv prints all)");
                }
            }
        }
    }

    private static List<String> cells(Row row, String missing) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> row.isNullAt(i) ? missing : String.valueOf(row.get(i)))
                .toList();
    }

    private static String csv(List<String> cells) {
        return cells.stream().map(StringEscapeUtils::escapeCsv).collect(Collectors.joining(","));
    }
}
