package io.flipsweep.model;

import io.flipsweep.simd.DoubleKernels;
import java.util.Arrays;

/**
 * The banded matrix of one side in a chain step. Line i of a plane (a row on side s, a column on side u) moves to line
 * i + d + {@link #shift} of the target, where d flips land on even checks.
 */
final class Band {
    final Collisions collisions;

    /** The distance in {@link #terms} from one source line to the next, for the same target line. */
    final int step;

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
    private final double[] moves;

    Band(DoubleKernels kernels, int v) {
        this.kernels = kernels;
        collisions = new Collisions(kernels, v);
        step = Collisions.stride(v) - 1;
        moves = new double[Collisions.stride(v)];
    }

    /**
     * Builds the matrix, times {@code weight}, for lines of the given masses, where line i is z = 2·(offset + i) +
     * parity.
     *
     * @return the mass that the four cuts, of at most {@code cut} each, removed
     */
    double build(double[] masses, int lines, int offset, int parity, int flips, double weight, double cut) {
        first = Tails.low(masses, 0, lines - 1, cut);
        last = Tails.high(masses, first, lines - 1, cut);
        if (terms.length < lines * (step + 1)) {
            terms = new double[2 * lines * (step + 1)];
        }
        Arrays.fill(moves, 0);
        for (int line = first; line <= last; line++) {
            collisions.row(2 * (offset + line) + parity, flips, weight, terms, index(line, line));
        }
        for (int line = first; line <= last; line++) {
            kernels.accumulate(terms, index(line, line), flips + 1, masses[line] / weight, moves);
        }
        leastMove = Tails.low(moves, 0, flips, cut);
        mostMove = Tails.high(moves, leastMove, flips, cut);
        targetParity = (parity + flips) & 1;
        shift = (parity - flips - targetParity) / 2;
        return Tails.sum(masses, 0, first - 1)
                + Tails.sum(masses, last + 1, lines - 1)
                + Tails.sum(moves, 0, leastMove - 1)
                + Tails.sum(moves, mostMove + 1, flips);
    }

    boolean isEmpty() {
        return leastMove > mostMove;
    }

    /** Where the term is that moves a source line to the target line {@code line + d}. */
    int index(int line, int target) {
        return line * step + Collisions.PAD + target;
    }
}
