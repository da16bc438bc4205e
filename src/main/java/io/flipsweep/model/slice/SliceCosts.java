package io.flipsweep.model.slice;

import io.flipsweep.math.Tails;
import io.flipsweep.model.chain.CellTiles;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.chain.TileStates;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.plan.Bucket;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.second.Costs;
import io.flipsweep.model.second.SecondIteration;
import io.flipsweep.threshold.Thresholds;
import io.flipsweep.threshold.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Evaluates the cells of one slice tile by tile, and sums their costs. */
final class SliceCosts {
    /**
     * The sides of the blocks of tiles that are tried in turn, where a run coarsens. They must be square: along a line
     * of equal z0 + z1 the wrong bits' law changes by tens of bits, so no one state of such a line is its worst.
     */
    private static final int[] BLOCKS = {8, 4, 2, 1};

    /** Few blocks come near their share of the budget, so each may take many shares. */
    private static final double COARSE_SLACK = 16;

    private final Plan.Pruning pruning;
    private final ModelSpec spec;
    private final SecondIteration second;
    private final Bucket bucket;
    private final int v;
    private final Tiling tiling;
    private final CellTiles cellTiles;
    private final Costs costs;
    private final TileStates block = new TileStates();
    private final TileRows tiles;
    private final List<double[]> cells = new ArrayList<>();
    private final double[] weights;
    private double solved;
    private double dropped;
    private double lost;
    private double lostBits;

    /** The open cell. */
    private record Open(Cell cell, double weight, StateLaw law, double[] row) {}

    SliceCosts(Plan.Pruning pruning, SecondIteration second, Plan.Slice slice) {
        this.pruning = pruning;
        this.second = second;
        spec = pruning.spec();
        bucket = slice.bucket();
        v = spec.code().v();
        tiling = new Tiling(spec.accuracy().tileBits());
        cellTiles = new CellTiles(tiling);
        costs = new Costs(v);
        tiles = new TileRows(v, tiling);
        weights = new double[spec.estimator().usesChain() ? spec.code().r() + 3 : 0];
    }

    void add(Cell cell, double weight, SecondIteration.Neighbourhood around) {
        double[] row = CostRow.create(v, cell.falseFlips, cell.missedErrors, -1, -1, -1);
        if (cell.wrongBits() == 0) {
            solved += weight;
            row[CostRow.PROBABILITY] = weight;
            if (spec.estimator().usesChain()) {
                weights[0] += weight;
                Arrays.fill(row, CostRow.Z0, CostRow.PROBABILITY, spec.detail() ? 0 : -1);
            }
        } else if (spec.estimator().usesChain()) {
            addStates(new Open(cell, weight, second.open(cell, around), row));
        } else {
            second.open(cell, around);
            if (second.evaluate(block, false, costs)) {
                hold(spec.thresholds().second(bucket.first().y(), 0, 0));
                CostRow.add(tiles.row(0, 0, 0), weight, costs);
                CostRow.add(row, weight, costs);
            } else {
                lose(cell, weight, row);
            }
        }
        if (row[CostRow.PROBABILITY] > 0) {
            cells.add(row);
        }
    }

    private void addStates(Open open) {
        StateLaw law = open.law();
        dropped += open.weight() * law.pruned;
        weights[0] += open.weight() * law.at(0, 0);
        lose(open.cell(), open.weight() * (law.impossible + law.at(0, 0)), open.row());
        cellTiles.sum(law, open.weight(), weights);
        int level = spec.coarsens() ? 0 : BLOCKS.length - 1;
        visitAll(open, 0, 0, Math.max(cellTiles.rows, cellTiles.columns), level, Costs.ALL_CLASSES);
    }

    private void lose(Cell cell, double mass, double[] row) {
        lost += mass;
        lostBits += mass * cell.wrongBits();
        Arrays.fill(costs.failure, 1);
        Arrays.fill(costs.leftover, cell.wrongBits());
        CostRow.add(row, mass, costs);
    }

    private void visitAll(Open open, int top, int left, int side, int level, int classes) {
        for (int row = top; row < Math.min(cellTiles.rows, top + side); row += BLOCKS[level]) {
            for (int column = left; column < Math.min(cellTiles.columns, left + side); column += BLOCKS[level]) {
                visit(open, row, column, level, classes);
            }
        }
    }

    /** Evaluates the given classes at a block's worst corners, and splits it for those that add something even so. */
    private void visit(Open open, int top, int left, int level, int classes) {
        int side = BLOCKS[level];
        int bottom = Math.min(cellTiles.rows, top + side);
        int right = Math.min(cellTiles.columns, left + side);
        block.clear();
        int count = 0;
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                block.add(cellTiles.at(row, column));
                count += cellTiles.at(row, column).mass > 0 ? 1 : 0;
            }
        }
        double mass = open.weight() * block.mass;
        double budget = pruning.cellBudget() * side * side / Math.max(side * side, cellTiles.rows * cellTiles.columns);
        if (mass <= budget / 2) {
            dropped += mass;
            return;
        }
        costs.open = classes;
        boolean evaluated = second.evaluate(block, count > 1, costs);
        int weighty = count == 1 ? 0 : evaluated ? weightyClasses(COARSE_SLACK * budget / mass) : classes;
        if (weighty != 0) {
            visitAll(open, top, left, side, level + 1, weighty);
        } else if (!evaluated) {
            unexplained(open, mass);
        } else {
            for (int row = top; row < bottom; row++) {
                for (int column = left; column < right; column++) {
                    charge(open, row, column);
                }
            }
        }
    }

    /** Pruning explains a state with no law only on large codes; on tiny ones the model itself runs out of checks. */
    private void unexplained(Open open, double mass) {
        if (mass <= 1024 * pruning.cellBudget()) {
            dropped += mass;
        } else {
            lose(open.cell(), mass, open.row());
        }
    }

    /** The open classes that leave more than a limit at a th2 that the tiles may get. Each is worst at one end. */
    private int weightyClasses(double limit) {
        int given = spec.thresholds().second(bucket.first().y(), block.centralZ0(), block.centralZ1());
        int reach = spec.thresholds().secondIgnoresState() ? 0 : 1;
        int least = given == Thresholds.FREE ? pruning.leastTh2() : Math.max(1, given - reach);
        int most = given == Thresholds.FREE ? pruning.mostTh2() : Math.min(v, given + reach);
        return costs.classesAbove(least, limit) | costs.classesAbove(most, limit);
    }

    private void charge(Open open, int row, int column) {
        TileStates tile = cellTiles.at(row, column);
        if (tile.mass == 0) {
            return;
        }
        int index0 = cellTiles.firstRow + row;
        int index1 = cellTiles.firstColumn + column;
        if (spec.thresholds().secondIgnoresState()) {
            hold(spec.thresholds().second(bucket.first().y(), 0, 0));
        } else {
            followRule(open.law(), index0, index1, tile.mass);
        }
        double mass = open.weight() * tile.mass;
        CostRow.add(tiles.row(index0, index1, open.law().parity), mass, costs);
        double[] cellRow = open.row();
        if (spec.detail()) {
            cellRow = CostRow.create(
                    v,
                    open.cell().falseFlips,
                    open.cell().missedErrors,
                    tiling.corner(index0),
                    tiling.corner(index1),
                    open.law().parity);
            cells.add(cellRow);
        }
        CostRow.add(cellRow, mass, costs);
    }

    private void hold(int th2) {
        costs.failure[0] = th2 == Thresholds.FREE ? 0 : costs.failure[th2];
        costs.leftover[0] = th2 == Thresholds.FREE ? 0 : costs.leftover[th2];
    }

    /** Averages the costs over a tile's states, each at the th2 that the rule gives it. */
    private void followRule(StateLaw law, int index0, int index1, double mass) {
        double failure = 0;
        double leftover = 0;
        int from = tiling.corner(index1);
        int end = tiling.corner(index1 + 1);
        for (int z0 = tiling.corner(index0); z0 < tiling.corner(index0 + 1); z0++) {
            for (int z1 = from + ((z0 + from + law.parity) & 1); z1 < end; z1 += 2) {
                double state = z0 + z1 == 0 ? 0 : law.at(z0, z1) / mass;
                int th2 = state > 0 ? spec.thresholds().second(bucket.first().y(), z0, z1) : 1;
                failure += state * costs.failure[th2];
                leftover += state * costs.leftover[th2];
            }
        }
        costs.failure[0] = failure;
        costs.leftover[0] = leftover;
    }

    SliceResult finish() {
        List<double[]> rows = tiles.inOrder();
        double[] sum = CostRow.create(v, -1, -1, -1, -1, -1);
        double bound = 0;
        for (double[] row : rows) {
            CostRow.add(sum, row);
            bound += CostRow.leastFailure(row, spec.optimizesSecond());
        }
        SliceResult.Totals totals = new SliceResult.Totals(
                bucket.yFrom(), bucket.first().th1(), solved, dropped, lost, lostBits, bound, sum);
        return new SliceResult(
                totals, rows, cells, Arrays.copyOf(weights, Tails.high(weights, 0, weights.length - 1, 0) + 1));
    }
}
