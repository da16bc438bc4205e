package io.flipsweep.cli;

import io.flipsweep.report.Report;
import io.flipsweep.store.Store;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "report", description = "Writes <out>/report.html, one page of all the results that works offline.")
final class ReportVerb extends Verb {
    @Option(names = "--title", paramLabel = "TEXT", order = 1, description = "The page's title.")
    String title = "";

    @Override
    Runnable prepare(Session session) {
        session.cluster(this).store().requireRuns();
        return () -> write(session, this, title, false);
    }

    /** @param afterResults whether results were printed before, so that with --json the path must not join them */
    static void write(Session session, Verb verb, String title, boolean afterResults) {
        Store store = session.cluster(verb).store();
        store.requireWritable();
        store.location().writeText("report.html", Report.html(store, title));
        String path = store.location().display("report.html");
        if (verb.json && afterResults) {
            session.announce(path);
        } else {
            session.out.println(verb.json ? Printer.json(Map.of("report", path)) : path);
        }
    }
}
