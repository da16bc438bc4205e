package io.flipsweep.model.chain;

import io.flipsweep.math.Tails;
import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/**
 * The banded matrix of one side in a chain step. Line i of a plane (a row on side s, a column on side u) moves to line
 * i + d + {@link #shift} of the target, where d flips land on even checks.
 */
final class BandedMatrix {
    /** The tails of d are bounded from one line in this many. */
    private static final int SPACING = 4;

    final Collisions collisions;

    /** The distance in {@link #terms} from one source line to the next, for the same target line. */
    int step;

    double[] terms = new double[0];

    /** The source lines that are kept. */
    int first;

    int last;

    /** The values of d that are kept. */
    int leastMove;

    int mostMove;

    int shift;
    int targetParity;

    private final DoubleKernels kernels;
    private final int overhang;
    private final double[] moves;
    private final double[] row;

    /** @param block the target lines that a kernel makes at once, which reads that far beyond the kept values of d */
    BandedMatrix(DoubleKernels kernels, int v, int block) {
        this.kernels = kernels;
        overhang = block - 1;
        collisions = new Collisions(kernels, v);
        moves = new double[Collisions.stride(v)];
        row = new double[moves.length];
    }

    /**
     * Builds the matrix, times {@code weight}, for lines of the given masses, where line i is z = 2·(offset + i) +
     * parity.
     *
     * @return an upper bound on the mass that the four cuts, of at most {@code cut} each, removed
     */
    double build(double[] masses, int lines, int offset, int parity, int flips, double weight, double cut) {
        first = Tails.low(masses, 0, lines - 1, cut);
        last = Tails.high(masses, first, lines - 1, cut);
        boundMoves(masses, 2 * offset + parity, flips);
        leastMove = Tails.low(moves, 0, flips, cut);
        mostMove = Tails.high(moves, leastMove, flips, cut);
        targetParity = (parity + flips) & 1;
        shift = (parity - flips - targetParity) / 2;
        if (!isEmpty()) {
            int width = (mostMove - leastMove + 2 * overhang + DoubleKernels.LANES) & -DoubleKernels.LANES;
            step = width - 1;
            if (terms.length < lines * width) {
                terms = new double[2 * lines * width];
            }
            for (int line = first; line <= last; line++) {
                collisions.window(
                        2 * (offset + line) + parity, flips, weight, leastMove - overhang, width, terms, line * width);
            }
        }
        return Tails.sum(masses, 0, first - 1)
                + Tails.sum(masses, last + 1, lines - 1)
                + Tails.sum(moves, 0, leastMove - 1)
                + Tails.sum(moves, mostMove + 1, flips);
    }

    /**
     * Fills {@link #moves} with masses whose tails are at least those of d. The law of d falls stochastically as z grows,
     * so each tail of a line is at most that of the sampled line on one side of it, and both take the line's mass.
     */
    private void boundMoves(double[] masses, int firstWeight, int flips) {
        Arrays.fill(moves, 0);
        int before = first - 1;
        while (before < last) {
            int line = before < first ? first : Math.min(last, before + SPACING);
            collisions.window(firstWeight + 2 * line, flips, 1, 0, flips + 1, row, 0);
            double mass = Tails.sum(masses, before + 1, Math.max(line, Math.min(last, line + SPACING) - 1));
            kernels.accumulate(row, 0, flips + 1, mass, moves);
            before = line;
        }
    }

    boolean isEmpty() {
        return leastMove > mostMove;
    }

    /** Where the term is that moves a source line to the target line {@code line + d}. */
    int index(int line, int target) {
        return line * step + overhang - leastMove + target;
    }
}
