package io.flipsweep.decoder;

import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
import org.jspecify.annotations.Nullable;

/**
 * The loop of every decoder: it runs a schedule until the syndrome is zero or the iterations are used up. A subclass
 * lays the bits out and counts. It keeps the set of wrong bits, which starts as the error, so a trial succeeds only if
 * that set ends empty. Nothing is allocated in a trial.
 */
public abstract class Decoder implements Passes {
    /** Is called before each pass. */
    public interface Observer {
        /** Sees the name of a pass, and for each lane the threshold of the heaviest columns. */
        void see(String pass, int[] thresholds);
    }

    final BitKernels kernels;

    /** For each lane: the first syndrome's weight, and the current (z0, z1). */
    final int[] y;

    final int[] z0;
    final int[] z1;

    /** For each lane: the errors, their number, and the number of wrong bits at the end. */
    final int[][] errors;

    final int[] errorCounts;
    final int[] wrongBits;

    /** The wrong bits, in the subclass's layout. */
    final byte[] wrong;

    /** Whether a bit may have flipped since the syndrome was computed. */
    boolean flipped;

    /** The one bit that has flipped since the syndrome was computed; negative if there may be more. */
    int onlyFlip = -1;

    /** Whether the bits of {@link #reached} are all that have flipped since then. */
    boolean onlyReached;

    /** The bits that the last masked pass flipped. */
    final byte[] reached;

    private final int[] weightAfterFirst;
    private final int[] iterations;
    private final int[] columnWeights;
    private @Nullable Observer observer;

    /** @param size the bytes of a mask */
    Decoder(BitKernels kernels, int lanes, int size, int[] columnWeights) {
        this.kernels = kernels;
        this.columnWeights = columnWeights;
        y = new int[lanes];
        z0 = new int[lanes];
        z1 = new int[lanes];
        errors = new int[lanes][0];
        errorCounts = new int[lanes];
        weightAfterFirst = new int[lanes];
        iterations = new int[lanes];
        wrongBits = new int[lanes];
        wrong = new byte[size];
        reached = new byte[size];
    }

    /** Makes the errors the wrong bits, computes their syndrome, and sets {@link #y}. */
    abstract void start();

    /** Computes the syndrome of the wrong bits, and sets {@link #z0} and {@link #z1}. */
    abstract void computeSyndrome();

    /** {@link #mark}, unobserved. */
    abstract void compare(int[][] thresholds, byte[] mask);

    /** The same, where only the allowed bits of the mask are used. */
    void compareWithin(int[][] thresholds, byte[] mask, byte[] allowed) {
        compare(thresholds, mask);
    }

    /** Counts the wrong bits anew, for {@link #wrongBits(int)}. */
    public abstract void countWrong();

    /** The positions of a lane's wrong bits, in rising order. */
    public abstract int[] wrongPositions(int lane);

    /** The checks of a column of the current matrix. */
    public abstract int[] column(int column);

    /** Sets a lane's errors, which must be distinct. They stay until they are set again. */
    public final void setErrors(int lane, int[] positions) {
        setErrors(lane, positions, positions.length);
    }

    /** Sets a lane's errors to the first so many positions. */
    public final void setErrors(int lane, int[] positions, int count) {
        if (errors[lane].length < count) {
            errors[lane] = new int[count];
        }
        System.arraycopy(positions, 0, errors[lane], 0, count);
        errorCounts[lane] = count;
    }

    public final void observe(Observer newObserver) {
        observer = newObserver;
    }

    /** Decodes every lane's errors, by a schedule that was made for this decoder. */
    public final void decode(Schedule schedule, int mostIterations) {
        start();
        flipped = false;
        for (int lane = 0; lane < y.length; lane++) {
            z0[lane] = 0;
            z1[lane] = y[lane];
            weightAfterFirst[lane] = 0;
            iterations[lane] = 0;
        }
        for (int iteration = 1; iteration <= mostIterations && beginIteration(); iteration++) {
            schedule.iterate(iteration);
            // The last syndrome is of no use: the wrong bits tell success from failure.
            if (iteration == 1 || iteration < mostIterations) {
                updateSyndrome();
            }
            for (int lane = 0; lane < y.length && iteration == 1; lane++) {
                weightAfterFirst[lane] = z0[lane] + z1[lane];
            }
            if (schedule.isStuck()) {
                break;
            }
        }
        countWrong();
    }

    /** Returns whether any syndrome is not zero. A lane whose syndrome is has no counter that could reach a threshold. */
    private boolean beginIteration() {
        boolean any = false;
        for (int lane = 0; lane < y.length; lane++) {
            boolean active = z0[lane] + z1[lane] > 0;
            any |= active;
            iterations[lane] += active ? 1 : 0;
        }
        return any;
    }

    /** The iterations that a lane has begun. */
    public final int iterations(int lane) {
        return iterations[lane];
    }

    /** A lane's syndrome weight after one iteration. */
    public final int weightAfterFirst(int lane) {
        return weightAfterFirst[lane];
    }

    /** The number of wrong bits that a lane ended with. */
    public final int wrongBits(int lane) {
        return wrongBits[lane];
    }

    @Override
    public final int lanes() {
        return y.length;
    }

    @Override
    public final int[] columnWeights() {
        return columnWeights;
    }

    @Override
    public final int y(int lane) {
        return y[lane];
    }

    @Override
    public final int z0(int lane) {
        return z0[lane];
    }

    @Override
    public final int z1(int lane) {
        return z1[lane];
    }

    @Override
    public final byte[] newMask() {
        return new byte[wrong.length];
    }

    @Override
    public final void mark(String pass, int[][] thresholds, byte[] mask) {
        show(pass, thresholds[thresholds.length - 1]);
        compare(thresholds, mask);
    }

    final void show(String pass, int[] thresholds) {
        if (observer != null && !pass.isEmpty()) {
            observer.see(pass, thresholds);
        }
    }

    @Override
    public final void updateSyndrome() {
        if (flipped) {
            computeSyndrome();
            flipped = false;
        }
    }

    @Override
    public final void remove(byte[] mask, byte[] other) {
        for (int at = 0; at < mask.length; at += Long.BYTES) {
            Words.set(mask, at, Words.get(mask, at) & ~Words.get(other, at));
        }
    }

    @Override
    public final void flipWithin(String pass, int[][] thresholds, byte[] allowed) {
        show(pass, thresholds[thresholds.length - 1]);
        compareWithin(thresholds, reached, allowed);
        for (int at = 0; at < reached.length; at += Long.BYTES) {
            Words.set(reached, at, Words.get(reached, at) & Words.get(allowed, at));
        }
        boolean only = !flipped;
        flip(reached);
        onlyReached = only;
    }

    @Override
    public final void flip(byte[] mask) {
        onlyReached = false;
        onlyFlip = -1;
        flipped = true;
        Words.xor(wrong, mask, 0, wrong.length);
    }

    /** The value that the counters start from, so that they overflow at the threshold. */
    static int bias(int threshold) {
        return Math.max(0, (1 << BitKernels.PLANES) - threshold);
    }

    static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
    }

    /** For each threshold up to v + 1, its {@link #bias} as bit planes that are one vector wide. */
    static byte[][] biasPlanes(int v) {
        byte[][] planes = new byte[v + 2][BitKernels.PLANES * BitKernels.BYTES];
        for (int threshold = 1; threshold <= v + 1; threshold++) {
            for (int at = 0; at < planes[threshold].length; at++) {
                planes[threshold][at] = (byte) -((bias(threshold) >> (at / BitKernels.BYTES)) & 1);
            }
        }
        return planes;
    }
}
