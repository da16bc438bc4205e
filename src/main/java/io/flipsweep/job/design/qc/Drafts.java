package io.flipsweep.job.design.qc;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.Journal;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.tune.Confirmation;
import io.flipsweep.job.tune.DepthJudge;
import io.flipsweep.job.tune.Effort;
import io.flipsweep.job.tune.Waterfalls;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.text.Numbers;
import io.flipsweep.tune.Families;
import io.flipsweep.tune.Family;
import io.flipsweep.tune.PatternSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The designs at each size: their filters, the tuning of their thresholds, and their figures. */
final class Drafts {
    /** The independent streams of random numbers. */
    private static final int SEARCH = 1;

    private static final int CONFIRM = 2;

    /** The most candidates of one tuning, for the waterfall alone and with the floor. */
    static final int CANDIDATES = 12;

    static final int FLOOR_CANDIDATES = 8;

    /** A design, which has not been measured. Its last threshold is one that its filter allows. */
    record Draft(CodeChoice code, List<Integer> thresholds, FilterChoice choice) {
        Policy policy() {
            return new FixedPolicy(thresholds);
        }

        @Nullable
        KeyFilter filter() {
            return choice.filter(thresholds.get(thresholds.size() - 1));
        }

        @Override
        public String toString() {
            KeyFilter filter = filter();
            return "r = " + code.r() + ", " + policy().name() + (filter == null ? "" : ", " + filter.name());
        }
    }

    private final Cluster cluster;
    private final Journal journal;
    private final KeyDesignRequest request;
    private final Map<Integer, FilterChoice> choices = new HashMap<>();

    Drafts(Cluster cluster, Journal journal, KeyDesignRequest request) {
        this.cluster = cluster;
        this.journal = journal;
        this.request = request;
    }

    Draft usual(int r) {
        return at(r, Families.usualThresholds(request.code(r).regular(), request.iterations()));
    }

    Draft at(int r, List<Integer> thresholds) {
        FilterChoice choice =
                choices.computeIfAbsent(r, size -> FilterChoice.of(request.code(size), request.keysKept()));
        List<Integer> allowed = new ArrayList<>(thresholds);
        allowed.add(choice.thresholds().clamp(allowed.remove(allowed.size() - 1)));
        return new Draft(request.code(r), allowed, choice);
    }

    KeyChoice keys(Draft draft) {
        return KeyChoice.of(draft.code(), null, draft.filter());
    }

    private Experiment experiment(Draft draft, KeyChoice keys, int use) {
        return new Experiment(
                        draft.code(), Ensemble.QC, keys, ErrorChoice.UNIFORM, request.iterations(), request.seed())
                .fresh(use);
    }

    /** With better thresholds, for the waterfall alone or with the floor. The floor depends on the filter, so it holds the last. */
    Draft tuned(Draft draft, boolean floors) {
        cluster.progress()
                .announce("tuning for the waterfall" + (floors ? " and the floor" : "") + " at r = "
                        + draft.code().r());
        List<Integer> start = draft.thresholds();
        int last = start.get(start.size() - 1);
        List<Family.Axis> axes =
                new ArrayList<>(Collections.nCopies(start.size() - 1, new Family.Axis(1, request.v(), 1)));
        axes.add(
                floors && draft.filter() != null
                        ? new Family.Axis(last, last, 1)
                        : draft.choice().thresholds());
        PatternSearch search = new PatternSearch(Families.fixed(axes, start));
        search.run(new DepthJudge(
                cluster,
                journal,
                experiment(draft, floors ? keys(draft) : KeyChoice.ALL, SEARCH),
                new DepthJudge.Brief(
                        floors,
                        floors ? request.target() / 4 : 0,
                        new Effort(0, request.decodes(), floors ? FLOOR_CANDIDATES : CANDIDATES))));
        return at(draft.code().r(), search.point());
    }

    /** A quick figure of the waterfall, which is not followed far under the target. */
    double roughWaterfall(Draft draft) {
        double dfr = journal.step(
                List.of("rough", draft),
                Double.class,
                () -> new Waterfalls(cluster, experiment(draft, KeyChoice.ALL, SEARCH))
                        .rough(draft.policy(), request.target() * 0x1p-60, request.target() * 0x1p10));
        cluster.progress().announce(Numbers.format("%s: waterfall roughly 2^%.1f", draft, Numbers.log2(dfr)));
        return dfr;
    }

    CauseFigure waterfall(Draft draft) {
        return announce(
                draft,
                journal.step(
                        List.of("waterfall", draft),
                        CauseFigure.class,
                        () -> new Waterfalls(cluster, experiment(draft, KeyChoice.ALL, CONFIRM))
                                .measure(draft.policy())));
    }

    List<CauseFigure> floors(Draft draft) {
        List<CauseFigure> figures = new Confirmation(cluster, journal, experiment(draft, keys(draft), CONFIRM))
                .floors(draft.policy(), request.decodes(), request.target());
        announce(draft, CauseFigure.largest(figures));
        return figures;
    }

    private CauseFigure announce(Draft draft, CauseFigure figure) {
        cluster.progress()
                .announce(
                        Double.isFinite(figure.log2Dfr())
                                ? Numbers.format(
                                        "%s: %s 2^%.1f (%s)", draft, figure.cause(), figure.log2Dfr(), figure.figure())
                                : draft + ": no failure found");
        return figure;
    }
}
