package io.flipsweep.rare.regular;

import io.flipsweep.code.Code;
import io.flipsweep.decoder.Passes;
import io.flipsweep.math.Pmf;
import io.flipsweep.math.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes a state of the chain, and draws each other column of the matrix only when a pass marks it.
 *
 * <p>A column that is not held has a counter with the law κ(r, S, v, ρ), where ρ is the mean number of free places in an
 * unsatisfied row over that in a satisfied one. A pass draws a Poisson number of candidates from that law's tail, each
 * with rows in proportion to their free places. It drops those that an earlier pass would have marked, and holds the
 * rest. An instance belongs to one thread.
 */
final class LazyDecoder implements Passes {
    final int r;
    final int v;
    final int w;
    final int t;
    final int n;
    final Rng rng;

    /** The held columns, of which the first t are the errors. */
    int count;

    final int[] rows;
    final boolean[] wrong;

    /** Whether a column is an error, or has been flipped. */
    final boolean[] involved;

    final int[] occupancy;
    final byte[] syndrome;
    int wrongBits;

    /** The rows of the last candidate. */
    final int[] candidate;

    private final int hopeless;
    private final int[] columnWeights;
    private final int[] counters;
    private final byte[] first;
    private final boolean[] taken;
    private final int[] unsatisfiedRows;
    private final List<byte[]> pastSyndromes = new ArrayList<>();
    private int[] pastThresholds = new int[8];
    private int passes;
    private int y;
    private int z0;
    private int z1;

    /** The held columns' ones in unsatisfied rows. */
    private int unsatisfiedPlaces;

    /** Whether each of these holds for the current syndrome. */
    private boolean counted;

    private boolean listed;
    private boolean recorded;
    private boolean overflown;

    LazyDecoder(Waterfall decoder, Rng rng) {
        Code code = decoder.code();
        this.rng = rng;
        r = code.r();
        v = code.v();
        w = code.w();
        t = code.t();
        n = code.n();
        hopeless = decoder.hopeless();
        columnWeights = new int[] {v};
        int room = t + 4 * hopeless;
        rows = new int[room * v];
        wrong = new boolean[room];
        involved = new boolean[room];
        counters = new int[room];
        occupancy = new int[r];
        syndrome = new byte[r];
        first = new byte[r];
        taken = new boolean[r];
        unsatisfiedRows = new int[r + 1];
        candidate = new int[v];
    }

    /** Starts from the state's errors. The state holds every other column whose first counter is at least th1. */
    void load(HeldColumns held, int th1) {
        overflown = held.count >= wrong.length;
        count = Math.min(held.count, wrong.length - 1);
        System.arraycopy(held.rows, 0, rows, 0, count * v);
        held.copyRows(first, occupancy);
        System.arraycopy(first, 0, syndrome, 0, r);
        System.arraycopy(held.counters, 0, counters, 0, count);
        unsatisfiedPlaces = 0;
        for (int column = 0; column < count; column++) {
            wrong[column] = column < t;
            involved[column] = column < t;
            unsatisfiedPlaces += counters[column];
        }
        wrongBits = t;
        y = held.y;
        z0 = 0;
        z1 = y;
        passes = 0;
        changed();
        counted = true;
        record(th1);
    }

    private void changed() {
        counted = false;
        listed = false;
        recorded = false;
    }

    /** Takes an error out of the first syndrome, before the first pass. Its column stays, as a correct one. */
    void dropError(int column) {
        toggle(column);
        restart();
    }

    /** Gives an error other rows, before the first pass. */
    void replaceError(int column, int[] newRows) {
        toggle(column);
        occupy(column, -1);
        System.arraycopy(newRows, 0, rows, column * v, v);
        occupy(column, 1);
        toggle(column);
        restart();
    }

    private void restart() {
        System.arraycopy(syndrome, 0, first, 0, r);
        y = weight();
        z0 = 0;
        z1 = y;
    }

    private void occupy(int column, int step) {
        for (int edge = column * v; edge < column * v + v; edge++) {
            occupancy[rows[edge]] += step;
            unsatisfiedPlaces += step * syndrome[rows[edge]];
        }
    }

    /** Holds one more correct column. */
    void hold(int[] newRows) {
        if (count == wrong.length) {
            overflown = true;
            return;
        }
        System.arraycopy(newRows, 0, rows, count * v, v);
        wrong[count] = false;
        involved[count] = false;
        counters[count] = sum(syndrome, rows, count * v);
        occupy(count++, 1);
    }

    private void toggle(int column) {
        int all = 0;
        int still = 0;
        int places = 0;
        for (int edge = column * v; edge < column * v + v; edge++) {
            int row = rows[edge];
            int step = 1 - 2 * syndrome[row];
            syndrome[row] ^= 1;
            all += step;
            still += step * first[row];
            places += step * occupancy[row];
        }
        z0 += all - still;
        z1 += still;
        unsatisfiedPlaces += places;
        wrong[column] = !wrong[column];
        involved[column] = true;
        wrongBits += wrong[column] ? 1 : -1;
        changed();
    }

    private int sum(byte[] bits, int[] source, int at) {
        int sum = 0;
        for (int edge = at; edge < at + v; edge++) {
            sum += bits[source[edge]];
        }
        return sum;
    }

    /** The held columns' counters, in an array that is reused. */
    int[] counters() {
        for (int column = 0; column < count && !counted; column++) {
            counters[column] = sum(syndrome, rows, column * v);
        }
        counted = true;
        return counters;
    }

    /** S. */
    int weight() {
        return z0 + z1;
    }

    /** The first syndrome, which the caller must not change. */
    byte[] first() {
        return first;
    }

    /** Whether so many bits are wrong that the decoder is followed no further. */
    boolean isHopeless() {
        return overflown || wrongBits > hopeless;
    }

    /** The mean number of free places in a row of one side. */
    double freePlaces(boolean unsatisfied) {
        int places = unsatisfied ? unsatisfiedPlaces : count * v - unsatisfiedPlaces;
        return Math.max(1e-6, w - (double) places / Math.max(1, unsatisfied ? weight() : r - weight()));
    }

    /** The law of the counter of a column that is not held. */
    Pmf law() {
        return Pmf.fisher(r, weight(), v, freePlaces(true) / freePlaces(false));
    }

    /** The columns that are not held. */
    int others() {
        return Math.max(0, n - count);
    }

    /** Draws a candidate with a counter, and returns whether no pass has marked it. */
    boolean drawUnmarked(int counter) {
        return drawRows(0, counter, true) && drawRows(counter, v, false) && isUnmarked();
    }

    /** Whether no pass so far would have marked the candidate. */
    boolean isUnmarked() {
        for (int pass = 0; pass < passes; pass++) {
            if (sum(pastSyndromes.get(pass), candidate, 0) >= pastThresholds[pass]) {
                return false;
            }
        }
        return true;
    }

    /** Keeps some rows from being drawn, or lets them be again. */
    void bar(int[] barred, int size, boolean value) {
        for (int k = 0; k < size; k++) {
            taken[barred[k]] = value;
        }
    }

    /** Draws the candidate's rows from..to − 1 on one side, and returns whether there are so many with a free place. */
    boolean drawRows(int from, int to, boolean unsatisfied) {
        // Where few rows are unsatisfied, finding one by chance would take longer than listing them.
        boolean byList = unsatisfied && 6 * weight() < r;
        if (byList && !listed) {
            listUnsatisfied();
        }
        int drawn = from;
        for (int tries = 100 * r; drawn < to && tries > 0; tries--) {
            int row = byList ? unsatisfiedRows[rng.nextInt(weight())] : rng.nextInt(r);
            if ((syndrome[row] == 1) == unsatisfied && !taken[row] && rng.nextInt(w) >= occupancy[row]) {
                taken[row] = true;
                candidate[drawn++] = row;
            }
        }
        for (int k = from; k < drawn; k++) {
            taken[candidate[k]] = false;
        }
        return drawn == to;
    }

    private void listUnsatisfied() {
        int size = 0;
        for (int row = 0; row < r; row++) {
            unsatisfiedRows[size] = row;
            size += syndrome[row];
        }
        listed = true;
    }

    /** Notes that every column whose counter is now at least a threshold is held. */
    void record(int threshold) {
        if (passes == pastSyndromes.size()) {
            pastSyndromes.add(new byte[r]);
            pastThresholds = Arrays.copyOf(pastThresholds, Math.max(pastThresholds.length, passes + 1));
        }
        System.arraycopy(syndrome, 0, pastSyndromes.get(passes), 0, r);
        pastThresholds[passes++] = threshold;
        recorded = true;
    }

    private void drawAtLeast(int threshold) {
        Pmf law = law();
        overflown |= others() * law.sum(threshold, v) > 2 * hopeless;
        int before = others();
        for (int counter = Math.max(threshold, law.from()); counter <= law.to() && !overflown; counter++) {
            for (int left = rng.nextPoisson(before * law.at(counter)); left > 0; left--) {
                if (drawUnmarked(counter)) {
                    hold(candidate);
                }
            }
        }
        record(threshold);
    }

    @Override
    public void mark(String pass, int[][] thresholds, byte[] mask) {
        int threshold = thresholds[0][0];
        if (!isHopeless() && !(recorded && pastThresholds[passes - 1] <= threshold)) {
            drawAtLeast(threshold);
        }
        counters();
        for (int column = 0; column < mask.length; column++) {
            mask[column] = (byte) (column < count && counters[column] >= threshold ? 1 : 0);
        }
    }

    @Override
    public void flipWithin(String pass, int[][] thresholds, byte[] allowed) {
        for (int column = 0; column < count; column++) {
            if (allowed[column] == 1) {
                counters[column] = sum(syndrome, rows, column * v);
            }
        }
        for (int column = 0; column < count; column++) {
            if (allowed[column] == 1 && counters[column] >= thresholds[0][0]) {
                toggle(column);
            }
        }
    }

    @Override
    public void remove(byte[] mask, byte[] other) {
        for (int column = 0; column < count; column++) {
            mask[column] &= (byte) ~other[column];
        }
    }

    @Override
    public void flip(byte[] mask) {
        for (int column = 0; column < count; column++) {
            if (mask[column] == 1) {
                toggle(column);
            }
        }
    }

    /** Flips change the syndrome at once. */
    @Override
    public void updateSyndrome() {}

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int[] columnWeights() {
        return columnWeights;
    }

    @Override
    public int y(int lane) {
        return y;
    }

    @Override
    public int z0(int lane) {
        return z0;
    }

    @Override
    public int z1(int lane) {
        return z1;
    }

    @Override
    public byte[] newMask() {
        return new byte[wrong.length];
    }
}
