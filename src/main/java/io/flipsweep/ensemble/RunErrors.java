package io.flipsweep.ensemble;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;

/** Errors of which exactly so many lie in a window of columns, spaced at the distance along which the key is weak. */
public final class RunErrors implements ErrorSource {
    /** The columns of a window. */
    public static final int WINDOW = 8;

    private final int inside;
    private final boolean[] taken;
    private final int[] window = new int[WINDOW];

    RunErrors(CodeChoice code, int inside) {
        this.inside = inside;
        taken = new boolean[code.n()];
    }

    /** ln of the mean number of such windows along one distance of one block. */
    public static double logDensity(CodeChoice code, int inside) {
        return logDensity(code, WINDOW, inside);
    }

    /** The same for windows of another length. */
    public static double logDensity(CodeChoice code, int window, int inside) {
        return code.r() <= window
                ? Double.NEGATIVE_INFINITY
                : Math.log(code.r()) + Counting.logHypergeometric(code.n(), window, code.t(), inside);
    }

    @Override
    public void draw(Rng rng, Key key, int[] errors) {
        int r = key.r();
        int start = rng.nextInt(r);
        for (int k = 0; k < WINDOW; k++) {
            window[k] = key.weakBlock() * r + (start + k * key.weakDistance()) % r;
        }
        PlantedErrors.plant(rng, window, inside, taken, errors);
    }
}
