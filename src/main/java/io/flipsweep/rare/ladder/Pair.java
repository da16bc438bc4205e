package io.flipsweep.rare.ladder;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySource;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.ensemble.PlantedErrors;
import io.flipsweep.math.Rng;
import java.util.Arrays;
import org.apache.commons.math3.primes.Primes;
import org.jspecify.annotations.Nullable;

/** A key and an error, which moves change in place and can undo. It belongs to one thread. */
final class Pair {
    /** A copy to come back to. */
    record Saved(int[][] supports, int[] errors, int mark) {}

    private static final int ERROR = -1;
    private static final int ADDED = -2;
    private static final int REMOVED = -3;

    final CodeChoice code;
    final Key key;
    final int r;
    final int v;

    /** Whether the key is the user's, and so never moves. */
    final boolean fixedKey;

    final boolean primeSize;

    /** Which of its patterns a structure has marked. */
    int mark;

    /** Counts the keys that were drawn or loaded, so that a decoder knows when to take one anew. */
    long keyVersion;

    /** Zeros, which a structure may use if it leaves them so. */
    final short[] scratch;

    final int[] errors;
    int weight;

    private final boolean[] isError;
    private final KeySource keys;
    private final Overlaps overlaps;
    private boolean overlapsKnown;

    /** For each move: the block or the kind of change, an index, and the value before. */
    private final int[] log;

    private int logged;

    Pair(CodeChoice code, KeyChoice choice) {
        this.code = code;
        r = code.r();
        v = code.v();
        primeSize = Primes.isPrime(r);
        key = new Key(code);
        Matrix matrix = code.matrix();
        fixedKey = matrix != null;
        if (matrix != null) {
            key.set(matrix.supports());
        }
        keys = choice.source(code, false);
        overlaps = new Overlaps(code);
        scratch = new short[r];
        errors = new int[code.n()];
        isError = new boolean[code.n()];
        log = new int[3 * (2 * v + 64)];
    }

    /** Draws one of the keys that the run is about. */
    void drawKey(Rng rng) {
        if (!fixedKey) {
            drawKey(rng, keys);
        }
    }

    void drawKey(Rng rng, KeySource source) {
        source.draw(rng, key);
        keyReplaced();
    }

    private void keyReplaced() {
        keyVersion++;
        overlapsKnown = false;
    }

    /** Draws so many errors, of which exactly {@code inside} lie in a pattern. */
    void drawErrors(Rng rng, int count, int[] pattern, int inside) {
        setErrors(new int[0]);
        int[] drawn = new int[count];
        PlantedErrors.plant(rng, pattern.clone(), inside, isError, drawn);
        setErrors(drawn);
    }

    void drawErrors(Rng rng, int count) {
        drawErrors(rng, count, new int[0], 0);
    }

    void setErrors(int[] positions) {
        for (int i = 0; i < weight; i++) {
            isError[errors[i]] = false;
        }
        weight = positions.length;
        for (int i = 0; i < weight; i++) {
            errors[i] = positions[i];
            isError[positions[i]] = true;
        }
        logged = 0;
    }

    Saved save() {
        return new Saved(key.copy(), Arrays.copyOf(errors, weight), mark);
    }

    void load(Saved saved) {
        key.set(saved.supports());
        keyReplaced();
        setErrors(saved.errors());
        mark = saved.mark();
    }

    Overlaps overlaps() {
        if (!overlapsKnown) {
            overlaps.set(key);
            overlapsKnown = true;
        }
        return overlaps;
    }

    /** The overlaps, if they cost nothing. */
    @Nullable
    Overlaps knownOverlaps() {
        return overlapsKnown ? overlaps : null;
    }

    boolean isError(int position) {
        return isError[position];
    }

    int indexOfError(int position) {
        int index = 0;
        while (errors[index] != position) {
            index++;
        }
        return index;
    }

    /** A row or a position, mod r, from within r of that range. */
    int wrap(int row) {
        return row < 0 ? row + r : row >= r ? row - r : row;
    }

    /** Moves an error, unless the position has one already. */
    boolean moveError(int index, int position) {
        if (isError[position]) {
            return false;
        }
        note(ERROR, index, errors[index]);
        putError(index, position);
        return true;
    }

    /** Moves a random error to a random position. */
    boolean moveAnyError(Rng rng) {
        return moveError(rng.nextInt(weight), rng.nextInt(isError.length));
    }

    void addError(int position) {
        note(ADDED, 0, 0);
        errors[weight++] = position;
        isError[position] = true;
    }

    void removeError(int index) {
        note(REMOVED, index, errors[index]);
        isError[errors[index]] = false;
        errors[index] = errors[--weight];
    }

    /** Moves an element of the key, unless the block has the row already. */
    boolean moveKey(int block, int index, int row) {
        if (key.has(block, row)) {
            return false;
        }
        note(block, index, key.support(block)[index]);
        putKey(block, index, row);
        return true;
    }

    /** Moves a random element of a block to a random row. */
    boolean moveAnyRow(Rng rng, int block) {
        return moveKey(block, rng.nextInt(v), rng.nextInt(r));
    }

    /** A point that {@link #undo} can return to. */
    int now() {
        return logged;
    }

    void undo(int then) {
        while (logged > then) {
            logged -= 3;
            int index = log[logged + 1];
            int before = log[logged + 2];
            switch (log[logged]) {
                case ERROR -> putError(index, before);
                case ADDED -> isError[errors[--weight]] = false;
                case REMOVED -> {
                    errors[weight++] = errors[index];
                    errors[index] = before;
                    isError[before] = true;
                }
                default -> putKey(log[logged], index, before);
            }
        }
    }

    /** Makes the moves so far final. */
    void keep() {
        logged = 0;
    }

    private void note(int what, int index, int before) {
        log[logged++] = what;
        log[logged++] = index;
        log[logged++] = before;
    }

    private void putError(int index, int position) {
        isError[errors[index]] = false;
        isError[position] = true;
        errors[index] = position;
    }

    private void putKey(int block, int index, int row) {
        if (overlapsKnown) {
            overlaps.change(key, block, key.support(block)[index], false);
        }
        key.move(block, index, row);
        if (overlapsKnown) {
            overlaps.change(key, block, row, true);
        }
    }
}
