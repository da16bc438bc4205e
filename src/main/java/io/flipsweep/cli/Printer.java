package io.flipsweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.report.Caveat;
import io.flipsweep.store.Fields;
import io.flipsweep.store.Table;
import io.flipsweep.text.Numbers;
import java.io.PrintStream;
import java.util.function.Consumer;

/** Prints the results of one verb: as JSON, as a summary of each, or, for a sweep, as one line of a table for each. */
final class Printer implements Consumer<Fields> {
    private static final int MOST_SUMMARIES = 3;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final PrintStream out;
    private final boolean json;
    private final Table table;
    private final int count;
    private final Summary summary;
    private int printed;
    private boolean leavesOutWeakKeys;

    /** How a person is shown one kind of result. */
    interface Summary {
        String full(Fields result);

        /** The heads of the columns after the code and the policy. */
        String heading();

        String line(Fields result);
    }

    Printer(Session session, Verb verb, Table table, int count, Summary summary) {
        out = session.out;
        json = verb.json;
        this.table = table;
        this.count = count;
        this.summary = summary;
    }

    static String json(Object value) {
        return JSON.valueToTree(value).toString();
    }

    /** A labelled line of a summary. */
    static String entry(String label, String text) {
        return Numbers.format("  %-13s %s\n", label, text);
    }

    static String title(Fields result) {
        return (result.text("preset").isEmpty() ? "" : result.text("preset") + ": ")
                + Numbers.format(
                        "r = %d, n = %d, v = %d, t = %d; policy %s",
                        result.integer("r"),
                        result.integer("n"),
                        result.integer("v"),
                        result.integer("t"),
                        result.text("policy"));
    }

    static String runEntry(Fields result) {
        return entry(
                "run",
                Numbers.format("%s, %.1f s", result.runId(), result.real("seconds"))
                        + (result.has("kernel") ? ", " + result.text("kernel") + " kernel" : ""));
    }

    @Override
    public void accept(Fields result) {
        if (json) {
            out.println(json(result.columnsOf(table)));
        } else if (count <= MOST_SUMMARIES) {
            out.print((printed > 0 ? "\n" : "") + summary.full(result));
        } else {
            if (printed == 0) {
                out.println(
                        Numbers.format("%7s %7s %4s %5s  %-12s %s", "r", "n", "v", "t", "policy", summary.heading()));
            }
            out.println(Numbers.format(
                            "%7d %7d %4d %5d  %-12s %s",
                            result.integer("r"),
                            result.integer("n"),
                            result.integer("v"),
                            result.integer("t"),
                            result.text("policy"),
                            summary.line(result))
                    .stripTrailing());
            leavesOutWeakKeys |=
                    table != Table.SIMULATED_DFR || !result.text("errors").equals("uniform");
            if (printed == count - 1 && leavesOutWeakKeys) {
                out.print(weakKeys());
            }
        }
        printed++;
    }

    /** The lines that say what a figure leaves out. */
    static String weakKeys() {
        return entry("real keys", String.join("\n" + " ".repeat(16), Caveat.WEAK_KEYS));
    }
}
