package io.flipsweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.report.Caveat;
import io.flipsweep.result.RunResult;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Numbers;
import java.io.PrintStream;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints the results of one verb: as JSON, as a summary of each, or, for a sweep, as one line of a table for each. */
final class Printer<T extends RunResult> implements Consumer<T> {
    private static final int MOST_SUMMARIES = 3;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final PrintStream out;
    private final boolean json;

    private final int count;
    private final Summary<T> summary;
    private int printed;
    private boolean leavesOutWeakKeys;

    /** How a person is shown one kind of result. */
    interface Summary<T> {
        String full(T result);

        /** The heads of the columns after the code and the policy. */
        String heading();

        String line(T result);

        /** The fields of {@code --json}. */
        default Map<String, @Nullable Object> fields(T result) {
            return Rows.values(result);
        }
    }

    Printer(Session session, Verb verb, int count, Summary<T> summary) {
        out = session.out;
        json = verb.json;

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

    static String title(RunResult result) {
        return (result.headline().preset().isEmpty() ? "" : result.headline().preset() + ": ")
                + Numbers.format(
                        "r = %d, n = %d, v = %d, t = %d; policy %s",
                        result.headline().r(),
                        result.headline().n(),
                        result.headline().v(),
                        result.headline().t(),
                        result.headline().policy());
    }

    static String runEntry(RunResult result, @Nullable String kernel) {
        return entry(
                "run",
                Numbers.format("%s, %.1f s", result.runId(), result.headline().seconds())
                        + (kernel == null ? "" : ", " + kernel + " kernel"));
    }

    @Override
    public void accept(T result) {
        if (json) {
            out.println(json(summary.fields(result)));
        } else if (count <= MOST_SUMMARIES) {
            out.print((printed > 0 ? "\n" : "") + summary.full(result));
        } else {
            if (printed == 0) {
                out.println(
                        Numbers.format("%7s %7s %4s %5s  %-12s %s", "r", "n", "v", "t", "policy", summary.heading()));
            }
            out.println(Numbers.format(
                            "%7d %7d %4d %5d  %-12s %s",
                            result.headline().r(),
                            result.headline().n(),
                            result.headline().v(),
                            result.headline().t(),
                            result.headline().policy(),
                            summary.line(result))
                    .stripTrailing());
            leavesOutWeakKeys |= !result.seesWeakKeys();
            if (printed == count - 1 && leavesOutWeakKeys) {
                out.print(weakKeys());
            }
        }
        printed++;
    }

    /** The line of a decoder's own formula, if it has one. */
    static String closedForm(double dfr) {
        return Double.isNaN(dfr)
                ? ""
                : entry(
                        "closed form",
                        Numbers.rateAndPower(dfr) + ", its authors' model, which takes checks as independent");
    }

    /** The lines that say what a figure leaves out. */
    static String weakKeys() {
        return entry("real keys", String.join("\n" + " ".repeat(16), Caveat.WEAK_KEYS));
    }
}
