package io.flipsweep.rare.regular;

import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import io.flipsweep.math.Tails;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Draws a column that is wrong after the first pass and lies mostly on columns that the second will leave wrong, and
 * gives the exact ratio of its true probability to that of this draw.
 *
 * <p>A held column's <em>gap</em> is by how much its second counter is decided rightly. A row that it shares with the
 * tag either narrows the gap or widens it. The columns with the least gaps are possible <em>partners</em>, and each row
 * has one of them at most as its owner. With H_h and U_u the chances of h rows that narrow and u that widen a partner's gap, and p
 * the chance that this closes it, the ways to give the partners C rows are the coefficient of x^C in
 *
 * <pre>Π_partners [1 + Σ_{h + u ≥ 1} p(h − u − gap) · H_h · U_u · x^(h + u)]</pre>
 *
 * A draw picks C, then one of those ways, and the other v − C rows freely. Rows of the first syndrome are favoured so
 * far that the first pass errs on the column. A draw whose free rows repeat one is void.
 */
final class TagProposal {
    private static final int PARTNERS = 48;

    /** A gap that is missed by up to this may still close, since the tag changes the first pass too. */
    private static final int SLACK = 3;

    /** The tag's rows. */
    final int[] rows;

    private final LazyDecoder lazy;
    private final Rng rng;
    private final int r;
    private final int v;
    private final int most;
    private final double[] inverseFactorials;
    private final double[] covers;
    private final double[] usable;
    private final double[] closing = new double[SLACK + 2];

    /** For each row, its group: 2·partner, plus 1 if it widens the gap; or −1. */
    private final int[] groups;

    private final RowGroup[] members = new RowGroup[2 * PARTNERS];
    private final int[] hits = new int[2 * PARTNERS];

    private final int[] gaps = new int[PARTNERS];
    private final double[][] factors = new double[PARTNERS][];

    /** The product of the first so many partners' factors. */
    private final double[][] products = new double[PARTNERS + 1][];

    private final double[] plans;
    private final double[] own;
    private final boolean[] taken;
    private final byte[] first;
    private final int[] occupancy;
    private int partners;
    private double tilt;

    /** The sum of all rows' tilts, and ln of that of the products of the free places of any v distinct rows in order. */
    private double tilted;

    private double logPlain;

    TagProposal(LazyDecoder lazy) {
        this.lazy = lazy;
        rng = lazy.rng;
        r = lazy.r;
        v = lazy.v;
        most = Math.min(v, v / 2 + 4);
        rows = new int[v];
        groups = new int[r];
        Arrays.fill(groups, -1);
        taken = new boolean[r];
        first = new byte[r];
        occupancy = new int[r];
        inverseFactorials = IntStream.rangeClosed(0, most)
                .mapToDouble(k -> Math.exp(-CombinatoricsUtils.factorialLog(k)))
                .toArray();
        Arrays.setAll(members, group -> new RowGroup(v, most));
        Arrays.setAll(factors, partner -> new double[most + 1]);
        Arrays.setAll(products, partner -> new double[v + 1]);
        plans = new double[v + 1];
        own = new double[most + 1];
        usable = new double[v + 1];
        // The best last thresholds fail at covers near the majority, of which new false flips give some.
        double spread = 0.5 * Math.sqrt(v);
        covers = IntStream.rangeClosed(0, v)
                .mapToDouble(cover -> (cover - v / 2.0) / spread)
                .map(far -> (far <= 0 ? 0.1 : 1e-4) + Math.exp(-(far + 1.5) * (far + 1.5) / (far < -1.5 ? 12 : 5)))
                .toArray();
    }

    /**
     * Aims at the decoder's state after the first pass.
     *
     * @param firstCover the least number of the tag's rows in the first syndrome with which the first pass errs
     * @param softness by how much each count by which a gap is missed makes a partner rarer
     */
    void aim(int th2, int firstCover, double softness) {
        System.arraycopy(lazy.first(), 0, first, 0, r);
        System.arraycopy(lazy.occupancy, 0, occupancy, 0, r);
        Arrays.setAll(closing, missed -> missed > SLACK ? 0 : Math.pow(softness, missed));
        for (int group = 0; group < 2 * partners; group++) {
            members[group].clear(groups);
        }
        int[] counters = lazy.counters();
        long[] order = new long[lazy.count];
        Arrays.setAll(
                order,
                column -> ((long) (lazy.wrong[column] ? counters[column] - th2 + 1 : th2 - counters[column])
                                << Integer.SIZE)
                        + column);
        Arrays.sort(order);
        partners = Math.min(PARTNERS, order.length);
        while (partners > 1 && order[partners - 1] >> Integer.SIZE > (order[0] >> Integer.SIZE) + 3 + v / 5) {
            partners--;
        }
        for (int widens = 0; widens < 2; widens++) {
            for (int partner = 0; partner < partners; partner++) {
                gaps[partner] = (int) (order[partner] >> Integer.SIZE);
                claim((int) order[partner], 2 * partner + widens);
            }
        }
        chooseTilt(firstCover);
        multiply();
    }

    private void claim(int column, int group) {
        int side = (lazy.wrong[column] ? 1 : 0) ^ (group & 1);
        for (int edge = column * v; edge < column * v + v; edge++) {
            int row = lazy.rows[edge];
            if (lazy.syndrome[row] == side && groups[row] < 0) {
                groups[row] = group;
                members[group].add(row, first[row]);
            }
        }
    }

    /** Takes a third of the rows to lie on the nearest partners, and asks for a mean cover that the first pass errs on. */
    private void chooseTilt(int firstCover) {
        double[] sides = {r - lazy.y(0), lazy.y(0)};
        long plain = 0;
        long squares = 0;
        for (int row = 0; row < r; row++) {
            long free = Math.max(0, lazy.w - occupancy[row]);
            plain += free;
            squares += free * free;
        }
        double[] near = {1, 1};
        for (int group = 0; group < Math.min(2 * partners, 16); group += 2) {
            near[0] += members[group].size(0);
            near[1] += members[group].size(1);
        }
        tilt = 1;
        while (tilt < 100
                && v
                                * (2 * tilt * sides[1] / (tilt * sides[1] + sides[0])
                                        + tilt * near[1] / (tilt * near[1] + near[0]))
                                / 3
                        < firstCover) {
            tilt *= 1.1;
        }
        tilted = tilt * sides[1] + sides[0];
        logPlain = v * Math.log((double) plain);
        for (int k = 1; k < v; k++) {
            logPlain += Math.log1p(-Math.min(1 - 1e-9, k * (double) squares / (double) plain / (double) plain));
        }
    }

    private double closes(int excess) {
        return closing[Math.max(0, Math.min(SLACK + 1, -excess))];
    }

    private double term(int partner, int narrowing, int widening) {
        return closes(narrowing - widening - gaps[partner])
                * members[2 * partner].ways[narrowing]
                * members[2 * partner + 1].ways[widening];
    }

    /** The chances are taken v times, which keeps the coefficients within the range of a double. */
    private void multiply() {
        for (int group = 0; group < 2 * partners; group++) {
            members[group].weigh(v / tilted, tilt);
        }
        products[0][0] = 1;
        for (int partner = 0; partner < partners; partner++) {
            double[] before = products[partner];
            double[] after = products[partner + 1];
            System.arraycopy(before, 0, after, 0, v + 1);
            Arrays.fill(factors[partner], 0);
            factors[partner][0] = 1;
            for (int k = Math.max(1, gaps[partner] - SLACK); k <= most; k++) {
                double factor = 0;
                for (int widening = 0; widening <= k && k - 2 * widening >= gaps[partner] - SLACK; widening++) {
                    factor += term(partner, k - widening, widening);
                }
                factors[partner][k] = factor;
                for (int cover = k; cover <= v; cover++) {
                    after[cover] += factor * before[cover - k];
                }
            }
        }
        Arrays.setAll(usable, cover -> products[partners][cover] > Pmf.TINY ? covers[cover] : 0);
        Tails.normalize(usable);
    }

    /** Draws the rows, and returns whether none is repeated. */
    boolean draw() {
        int drawn = 0;
        int cover = rng.nextIndex(usable);
        for (int partner = partners - 1; partner >= 0 && cover > 0; partner--) {
            double rest = rng.nextDouble() * products[partner + 1][cover] - products[partner][cover];
            int given = 0;
            for (int k = 1; k <= Math.min(most, cover) && rest >= 0; k++) {
                double mass = factors[partner][k] * products[partner][cover - k];
                given = mass > 0 ? k : given;
                rest -= mass;
            }
            drawOn(partner, given, drawn);
            drawn += given;
            cover -= given;
        }
        while (drawn < v) {
            rows[drawn] = rng.nextInt(r);
            drawn += first[rows[drawn]] == 1 || rng.nextDouble() * tilt < 1 ? 1 : 0;
        }
        boolean distinct = true;
        for (int row : rows) {
            distinct &= !taken[row];
            taken[row] = true;
        }
        for (int row : rows) {
            taken[row] = false;
        }
        return distinct;
    }

    private void drawOn(int partner, int given, int drawn) {
        if (given == 0) {
            return;
        }
        double rest = rng.nextDouble() * factors[partner][given];
        int widening = 0;
        for (int k = 0; k <= given && rest >= 0; k++) {
            double mass = term(partner, given - k, k);
            widening = mass > 0 ? k : widening;
            rest -= mass;
        }
        members[2 * partner].draw(rng, given - widening, rows, drawn);
        members[2 * partner + 1].draw(rng, widening, rows, drawn + given - widening);
    }

    /** The tag's rows in the first syndrome. */
    int firstCover() {
        int cover = 0;
        for (int row : rows) {
            cover += first[row];
        }
        return cover;
    }

    /** The true probability of the last draw over its chance here, which is a sum over the ways that give it. */
    double ratio() {
        Arrays.fill(hits, 0);
        double places = 1;
        for (int row : rows) {
            places *= Math.max(0, 1 - (double) occupancy[row] / lazy.w);
            if (groups[row] >= 0) {
                hits[groups[row]]++;
            }
        }
        Arrays.fill(plans, 0);
        plans[0] = 1;
        for (int partner = 0; partner < partners; partner++) {
            if (hits[2 * partner] + hits[2 * partner + 1] > 0 && hits[2 * partner] >= gaps[partner] - SLACK) {
                addPlans(partner);
            }
        }
        double chance = 0;
        double falling = 1;
        for (int cover = 0; cover <= v; falling *= (double) v / Math.max(1, v - cover++)) {
            chance += usable[cover] > 0 ? usable[cover] * plans[cover] / products[partners][cover] * falling : 0;
        }
        return places * Math.exp(v * Math.log(tilted * lazy.w) - logPlain - firstCover() * Math.log(tilt)) / chance;
    }

    private void addPlans(int partner) {
        int narrowing = hits[2 * partner];
        int widening = hits[2 * partner + 1];
        int top = Math.min(most, narrowing + widening);
        Arrays.fill(own, 0);
        for (int h = 0; h <= Math.min(narrowing, top); h++) {
            for (int u = 0; u <= Math.min(widening, top - h); u++) {
                own[h + u] += closes(h - u - gaps[partner]) * choose(narrowing, h) * choose(widening, u);
            }
        }
        for (int cover = v; cover > 0; cover--) {
            for (int k = 1; k <= Math.min(top, cover); k++) {
                plans[cover] += own[k] * plans[cover - k];
            }
        }
    }

    private double choose(int all, int some) {
        double ways = inverseFactorials[some];
        for (int k = 0; k < some; k++) {
            ways *= all - k;
        }
        return ways;
    }
}
