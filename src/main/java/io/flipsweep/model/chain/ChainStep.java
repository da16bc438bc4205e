package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.simd.DoubleKernels;

/**
 * One step of the chain for (z0, z1) (Appendix A): a column is added, with u of its flips on side u, drawn from a
 * counter law, and the rest on side s.
 *
 * <p>For one u the step separates into a banded matrix for each side, so it is two matrix products: target += A_u · law
 * · B_u. They are done one panel of columns at a time, which keeps the intermediate panel in the first-level cache.
 * Every cut adds an upper bound on what it removes to {@link StateLaw#pruned}.
 */
public final class ChainStep {
    private static final int ROWS = DoubleKernels.ROWS;
    private static final int COLUMNS = DoubleKernels.COLUMNS;

    private final DoubleKernels kernels;
    private final BandedMatrix satisfied;
    private final BandedMatrix unsatisfied;
    private final PlaneMasses masses = new PlaneMasses();
    private final PackedPlane packed = new PackedPlane();
    private final StateLaw sums = new StateLaw();
    private double[] panel = new double[0];
    private double pruned;
    private int lowRow;
    private int highRow;
    private int lowColumn;
    private int highColumn;
    private long multiplyAdds;

    public ChainStep(DoubleKernels kernels, int v) {
        this.kernels = kernels;
        satisfied = new BandedMatrix(kernels, v, ROWS);
        unsatisfied = new BandedMatrix(kernels, v, COLUMNS);
    }

    /** The multiply-adds of the matrix products so far, for the benchmarks. */
    public long multiplyAdds() {
        return multiplyAdds;
    }

    /** Adds a column of class 01 or 11 with the given odds, and prunes about {@code budget} at most. */
    public void apply(
            StateLaw source, FirstIteration first, BitClass kind, double[] odds, double budget, StateLaw target) {
        apply(source, first.counterLaw(kind), first.checks(0), first.checks(1), odds, budget, target);
    }

    /** Adds a column of {@code counters.length − 1} flips, of which u land on side u with probability counters[u]. */
    public void apply(
            StateLaw source,
            double[] counters,
            int checksS,
            int checksU,
            double[] odds,
            double budget,
            StateLaw target) {
        int flips = counters.length - 1;

        int least = Math.max(0, flips - checksS);
        int most = Math.min(flips, checksU);
        double impossible = Tails.sum(counters, 0, flips) == 0 || least > most
                ? 1
                : Tails.sum(counters, 0, least - 1) + Tails.sum(counters, most + 1, flips);
        int low = Tails.low(counters, least, most, budget / 16);
        int high = Tails.high(counters, low, most, budget / 16);
        pruned = Tails.sum(counters, least, low - 1) + Tails.sum(counters, high + 1, most);
        satisfied.collisions.reset(checksS, odds[0], Math.max(0, flips - low));
        unsatisfied.collisions.reset(checksU, odds[1], Math.max(0, high));
        int reach = flips / 2 + 1;
        sums.shape(
                (source.parity + flips) & 1,
                source.firstRow - reach,
                source.rows + 2 * reach,
                source.firstColumn - reach,
                source.columns + 2 * reach);
        lowRow = Integer.MAX_VALUE;
        highRow = Integer.MIN_VALUE;
        lowColumn = Integer.MAX_VALUE;
        highColumn = Integer.MIN_VALUE;
        double mass = 0;
        for (int plane = 0; plane < 2; plane++) {
            mass += masses.measure(source, plane);
            packed.pack(source, plane);
            for (int u = low; u <= high; u++) {
                if (counters[u] > 0) {
                    spread(source, plane, flips - u, u, counters[u], budget / (4.0 * (high - low + 1)) / counters[u]);
                }
            }
        }
        trim(budget / 4, target);
        target.pruned = source.pruned + pruned;
        target.impossible = source.impossible + impossible * mass;
    }

    /** Adds the part of the step that starts in one plane and has the given flips on each side. */
    private void spread(StateLaw source, int plane, int flipsS, int flipsU, double weight, double budget) {
        double cut = budget / 12;
        double lost = satisfied.build(masses.rows, source.rows, source.firstRow, plane, flipsS, weight, cut)
                + unsatisfied.build(
                        masses.columns, source.columns, source.firstColumn, source.columnParity(plane), flipsU, 1, cut);
        if (!satisfied.isEmpty() && !unsatisfied.isEmpty()) {
            if (panel.length < (source.rows + ROWS) * COLUMNS) {
                panel = new double[2 * (source.rows + ROWS) * COLUMNS];
            }
            int from = unsatisfied.first + unsatisfied.leastMove;
            int to = unsatisfied.last + unsatisfied.mostMove;
            for (int column = from; column <= to; column += COLUMNS) {
                lost += spreadPanel(source, column, budget / (1 + (to - from) / COLUMNS));
            }
        }
        pruned += weight * lost;
    }

    /** Both products for one panel of target columns. Rows and columns count from the source's first. */
    private double spreadPanel(StateLaw source, int column, double budget) {
        int left = Math.max(unsatisfied.first, column - unsatisfied.mostMove);
        int right = Math.min(unsatisfied.last, column + COLUMNS - 1 - unsatisfied.leastMove);
        double lost = masses.cutRows(left, right, budget);
        int top = Math.max(satisfied.first, masses.top);
        int bottom = Math.min(satisfied.last, masses.bottom);
        if (top > bottom) {
            return lost;
        }
        for (int block = top / ROWS; block <= bottom / ROWS; block++) {
            int from = Math.min(right + 1, Math.max(left, packed.starts[block]));
            int depth = Math.max(0, Math.min(right, packed.ends[block]) - from + 1);
            kernels.multiplyPacked(
                    packed.data,
                    packed.index(block, from),
                    unsatisfied.terms,
                    unsatisfied.index(from, column),
                    unsatisfied.step,
                    depth,
                    panel,
                    block * ROWS * COLUMNS);
            multiplyAdds += (long) depth * ROWS * COLUMNS;
        }
        int rowShift = source.firstRow + satisfied.shift;
        int targetColumn = source.firstColumn + unsatisfied.shift + column;
        for (int row = top + satisfied.leastMove; row <= bottom + satisfied.mostMove; row += ROWS) {
            int from = Math.max(top, row - satisfied.mostMove);
            int depth = Math.min(bottom, row + ROWS - 1 - satisfied.leastMove) - from + 1;
            kernels.multiply(
                    satisfied.terms,
                    satisfied.index(from, row),
                    satisfied.step,
                    panel,
                    from * COLUMNS,
                    COLUMNS,
                    depth,
                    sums.data,
                    sums.index(satisfied.targetParity, rowShift + row, targetColumn),
                    sums.stride);
            multiplyAdds += (long) depth * ROWS * COLUMNS;
        }
        lowRow = Math.min(lowRow, rowShift + top + satisfied.leastMove);
        highRow = Math.max(highRow, rowShift + bottom + satisfied.mostMove);
        lowColumn = Math.min(lowColumn, targetColumn);
        highColumn = Math.max(
                highColumn, targetColumn + Math.min(COLUMNS - 1, unsatisfied.last + unsatisfied.mostMove - column));
        return lost;
    }

    /** Copies the sums to the target without the negligible states at the ends of each row. */
    private void trim(double budget, StateLaw target) {
        if (lowRow > highRow) {
            target.shape(sums.parity, 0, 0, 0, 0);
            return;
        }
        // A block may have hung over the last row or column that the cuts kept; what it wrote there counts as pruned.
        int count = highRow - lowRow + 1;
        int[] ends = new int[4 * count];
        int top = Integer.MAX_VALUE;
        int bottom = -1;
        int left = Integer.MAX_VALUE;
        int right = -1;
        for (int line = 0; line < 2 * count; line++) {
            int row = lowRow + line % count;
            int at = sums.index(line / count, row, 0);
            int from = Tails.low(sums.data, at + lowColumn, at + highColumn, budget / (4 * count));
            int to = Tails.high(sums.data, from, at + highColumn, budget / (4 * count));
            pruned += Tails.sum(sums.data, at + lowColumn, from - 1) + Tails.sum(sums.data, to + 1, at + highColumn);
            ends[2 * line] = from - at;
            ends[2 * line + 1] = to - at;
            if (from <= to) {
                top = Math.min(top, row);
                bottom = Math.max(bottom, row);
                left = Math.min(left, from - at);
                right = Math.max(right, to - at);
            }
        }
        target.shape(
                sums.parity,
                Math.min(top, bottom + 1),
                Math.max(0, bottom - top + 1),
                Math.min(left, right + 1),
                Math.max(0, right - left + 1));
        for (int line = 0; line < 2 * count; line++) {
            int row = lowRow + line % count;
            int from = ends[2 * line];
            if (from <= ends[2 * line + 1]) {
                target.include(line / count, row, from, ends[2 * line + 1]);
                System.arraycopy(
                        sums.data,
                        sums.index(line / count, row, from),
                        target.data,
                        target.index(line / count, row, from),
                        ends[2 * line + 1] - from + 1);
            }
        }
    }
}
