package io.flipsweep.job.design.qc;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.design.SizeSearch;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.result.CauseFigure;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The least r at which every cause is under the target. The waterfall comes first, since it is steep and cheap. Ladders
 * then run at that size, and if they miss, the thresholds are tuned for both and r grows.
 */
final class KeySizeSearch {
    /** The shares of r to which a rough waterfall, a measured one and a floor fix it. Their noise allows no less. */
    private static final double ROUGH = 0.05;

    private static final double MEASURED = 0.01;
    private static final double FLOOR = 0.04;

    /** Where a waterfall is steep, its rough size is found to this change in log DFR, since the best thresholds move with r. */
    private static final double ROUGH_NATS = 7;

    /** Thresholds are tuned for the floor again when r has grown by this share. */
    private static final double RETUNE = 0.1;

    private static final int MOST_TUNINGS = 3;

    /** Unless the user sets a limit, r may grow to so many times what the waterfall needs. */
    private static final int MOST_GROWTH = 4;

    /** A draft with its figures. One that misses may lack some. */
    record Checked(Drafts.Draft draft, List<CauseFigure> figures) {
        int r() {
            return draft.code().r();
        }

        CauseFigure worst() {
            return Collections.max(figures, Comparator.comparingDouble(CauseFigure::log2Allowed));
        }
    }

    private final KeyDesignRequest request;
    private final Drafts drafts;
    private final SizeSearch sizes;
    private final NavigableMap<Integer, Checked> missed = new TreeMap<>();

    KeySizeSearch(KeyDesignRequest request, Drafts drafts) {
        this.request = request;
        this.drafts = drafts;
        sizes = request.sizes();
    }

    Checked run() {
        Drafts.Draft draft = forWaterfall();
        int least = draft.code().r();
        int most = request.maxR() > 0 ? sizes.last() : sizes.before(Math.min(sizes.last(), MOST_GROWTH * least) + 1);
        Checked checked = check(draft);
        for (int tunedAt = 0; excess(checked) > 0; ) {
            int r = checked.r();
            if (r > tunedAt * (1 + RETUNE)) {
                tunedAt = r;
                Drafts.Draft tuned = drafts.tuned(checked.draft(), true);
                Checked other = tuned.equals(checked.draft()) ? checked : check(tuned);
                checked = excess(other) < excess(checked) ? other : checked;
            } else if (r >= most) {
                throw blocked(checked);
            } else {
                // A floor falls about as r^(−v/3).
                int next = sizes.from((int) Math.ceil(r
                        * Math.exp(
                                Math.max(FLOOR / 2, Math.min(0.4, excess(checked) * Math.log(2) * 3 / request.v())))));
                checked = check(drafts.at(
                        next == 0 ? most : Math.min(most, next), checked.draft().thresholds()));
            }
        }
        return checked.r() == least ? checked : narrowed(checked);
    }

    /** The largest size under r that was seen to miss. */
    Optional<Checked> before(int r) {
        return Optional.ofNullable(missed.lowerEntry(r)).map(Map.Entry::getValue);
    }

    private Checked narrowed(Checked reaching) {
        Checked best = reaching;
        while (true) {
            int low = before(best.r()).orElseThrow().r();
            int middle = sizes.from((low + best.r() + 1) / 2);
            if (best.r() - low <= FLOOR * low || middle >= best.r()) {
                return best;
            }
            Checked checked = check(drafts.at(middle, best.draft().thresholds()));
            best = excess(checked) > 0 ? best : checked;
        }
    }

    private Drafts.Draft forWaterfall() {
        double precision = Math.min(ROUGH, ROUGH_NATS / -request.slope());
        Drafts.Draft draft = drafts.usual(
                orLast(sizes.near(request.guess(), precision, r -> drafts.roughWaterfall(drafts.usual(r)))));
        for (int tunings = 0; tunings < MOST_TUNINGS; tunings++) {
            Drafts.Draft before = draft;
            List<Integer> tuned = drafts.tuned(before, false).thresholds();
            if (tuned.equals(before.thresholds())) {
                break;
            }
            draft = drafts.at(
                    orLast(sizes.near(before.code().r(), precision, r -> drafts.roughWaterfall(drafts.at(r, tuned)))),
                    tuned);
            if (Math.abs(draft.code().r() - before.code().r())
                    <= precision * before.code().r()) {
                break;
            }
        }
        List<Integer> thresholds = draft.thresholds();
        int r = request.sizes(Math.min(request.slope(), sizes.slope()))
                .near(draft.code().r(), request.iterations() == 2 ? 0 : MEASURED, size -> {
                    Drafts.Draft at = drafts.at(size, thresholds);
                    return Math.pow(
                            2,
                            noted(new Checked(at, List.of(drafts.waterfall(at))))
                                    .worst()
                                    .log2Allowed());
                });
        if (r == 0) {
            throw blocked(missed.lastEntry().getValue());
        }
        return drafts.at(r, thresholds);
    }

    private int orLast(int r) {
        return r == 0 ? sizes.last() : r;
    }

    /** The ladders, and unless they miss, the waterfall. */
    private Checked check(Drafts.Draft draft) {
        List<CauseFigure> figures = new ArrayList<>(drafts.floors(draft));
        if (excess(new Checked(draft, figures)) <= 0) {
            figures.add(0, drafts.waterfall(draft));
        }
        return noted(new Checked(draft, figures));
    }

    private Checked noted(Checked checked) {
        if (excess(checked) > 0) {
            missed.put(checked.r(), checked);
        }
        return checked;
    }

    /** The bits by which the worst figure, with its allowance, lies above the target. */
    private double excess(Checked checked) {
        return checked.worst().log2Allowed() - Numbers.log2(request.target());
    }

    private BadInputException blocked(Checked last) {
        CauseFigure worst = last.worst();
        boolean filterMayHelp = last.draft().filter() == null && !worst.cause().equals(Causes.WATERFALL);
        return new BadInputException(Numbers.format(
                "no r up to %d reaches 2^%.2f: the cause %s stands in the way, at 2^%.1f (%s) with %s; %s",
                last.r(),
                Numbers.log2(request.target()),
                worst.cause(),
                worst.log2Dfr(),
                worst.figure(),
                last.draft().policy().name(),
                filterMayHelp ? "lower --keys-kept, or raise v or --max-r" : "raise v or --max-r, or lower t"));
    }
}
