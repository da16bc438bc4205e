package io.flipsweep.ensemble;

import io.flipsweep.math.Rng;

/** Every set of positions alike. The two ways to draw it are both part of the definition of a trial. */
public final class UniformErrors implements ErrorSource {
    private final boolean[] taken;

    public UniformErrors(int n) {
        taken = new boolean[n];
    }

    /** Draws a block, and then a position in it. */
    @Override
    public void draw(Rng rng, Key key, int[] errors) {
        int blocks = key.blocks();
        int r = key.r();
        for (int count = 0; count < errors.length; ) {
            count += take(rng.nextInt(blocks) * r + rng.nextInt(r), errors, count);
        }
        release(errors);
    }

    /** Draws whole positions, for a matrix that has no blocks. */
    public void draw(Rng rng, int[] errors) {
        for (int count = 0; count < errors.length; ) {
            count += take(rng.nextInt(taken.length), errors, count);
        }
        release(errors);
    }

    private int take(int position, int[] errors, int count) {
        int fresh = taken[position] ? 0 : 1;
        taken[position] = true;
        errors[count] = position;
        return fresh;
    }

    private void release(int[] errors) {
        for (int position : errors) {
            taken[position] = false;
        }
    }
}
