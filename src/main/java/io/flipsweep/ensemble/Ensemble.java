package io.flipsweep.ensemble;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;

/** Where a simulation's matrices come from. */
public enum Ensemble {
    /** Circulant blocks, with a new random key for each trial. */
    QC("QC"),
    /** A random (v,w)-regular matrix, drawn anew every 1024 trials. */
    REGULAR("REGULAR"),
    /** The user's own matrix. */
    FILE("FILE");

    private static final long MAX_ENTRIES = 100_000_000;

    private final String identity;

    Ensemble(String identity) {
        this.identity = identity;
    }

    /** What stands for the ensemble in a run's id. */
    public String identity() {
        return identity;
    }

    /** Quasi-cyclic for presets, and regular for other parameters. */
    public static Ensemble defaultFor(CodeChoice code) {
        return code.matrix() != null ? FILE : code.preset().isEmpty() ? REGULAR : QC;
    }

    /** Refuses a code that has no such matrices, or whose matrices would not fit in memory. */
    public void require(CodeChoice code) {
        if ((this == FILE) != (code.matrix() != null)) {
            throw new BadInputException("--code FILE simulates that very matrix, so it takes no other --ensemble; "
                    + "and --ensemble file needs --code");
        }
        if (this == QC && code.n() % code.r() != 0) {
            throw new BadInputException("--ensemble qc needs n = " + code.n() + " to be a multiple of r = " + code.r()
                    + ": use --ensemble regular");
        }
        if (!isCirculant(code) && (long) code.n() * code.v() > MAX_ENTRIES) {
            throw new BadInputException("a matrix of n*v = " + (long) code.n() * code.v()
                    + " ones is over the limit of " + MAX_ENTRIES + ": use --ensemble qc");
        }
    }

    /** Whether the matrices are a row of circulant blocks of one weight. */
    public boolean isCirculant(CodeChoice code) {
        Matrix matrix = code.matrix();
        return this == QC
                || (matrix != null
                        && matrix.circulant()
                        && matrix.irregularity().isEmpty());
    }
}
