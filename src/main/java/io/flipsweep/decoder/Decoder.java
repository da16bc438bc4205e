package io.flipsweep.decoder;

import io.flipsweep.policy.BgfPolicy;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Words;
import io.flipsweep.trial.TrialSpec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of the paper, and BGF, on a group of trials at once. A subclass lays the bits out and counts; it keeps
 * the set of wrong bits, which starts as the error, so a trial succeeds only if that set ends empty. Nothing is
 * allocated in a trial.
 */
public abstract class Decoder {
    /** Is called before each pass. */
    public interface Observer {
        void see(String pass);
    }

    public final TrialSpec spec;
    final BitKernels kernels;
    public final int lanes;

    /** For each lane: the first syndrome's weight, and the current (z0, z1). */
    public final int[] y;

    public final int[] z0;
    public final int[] z1;

    /** For each lane: the syndrome weight after one iteration, the iterations begun, and the wrong bits at the end. */
    public final int[] weightAfterFirst;

    public final int[] iterations;
    public final int[] wrongBits;

    /** The wrong bits, in the subclass's layout. */
    final byte[] wrong;

    private final byte[] flips;
    private final byte[] black;
    private final byte[] gray;
    private final int[] columnWeights;
    private final int[][] thresholds;
    private @Nullable Observer observer;

    /**
     * @param size the bytes of one bit for each column and lane
     * @param columnWeights the distinct weights of the columns
     */
    Decoder(TrialSpec spec, BitKernels kernels, int lanes, int size, int[] columnWeights) {
        this.spec = spec;
        this.kernels = kernels;
        this.lanes = lanes;
        this.columnWeights = columnWeights;
        y = new int[lanes];
        z0 = new int[lanes];
        z1 = new int[lanes];
        weightAfterFirst = new int[lanes];
        iterations = new int[lanes];
        wrongBits = new int[lanes];
        thresholds = new int[columnWeights.length][lanes];
        wrong = new byte[size];
        flips = new byte[size];
        black = new byte[spec.policy().blackGray() ? size : 0];
        gray = new byte[black.length];
    }

    /** Draws the matrix and the errors of the trials group·lanes + lane, and sets {@link #y}. */
    public abstract void load(long group);

    /** Recomputes the syndrome from the wrong bits, and sets {@link #z0} and {@link #z1}. */
    public abstract void updateSyndrome();

    /** Marks the bits whose counter is at least thresholds[index of the column's weight][lane]. */
    abstract void mark(int[][] limits, byte[] marks);

    /** Sets {@link #wrongBits}. */
    abstract void countWrong();

    public abstract boolean isWrong(int lane, int column);

    /** The checks of a column of the current matrix. */
    public abstract int[] column(int column);

    /** The importance weight of the current trial. */
    public double weight() {
        return 1;
    }

    /** The overlap that was planted in the current trial. */
    public int overlap() {
        return 0;
    }

    public void observe(Observer newObserver) {
        observer = newObserver;
    }

    /** The threshold of a lane's heaviest columns in the pass under way. */
    public int threshold(int lane) {
        return thresholds[thresholds.length - 1][lane];
    }

    public final void decode(long group) {
        load(group);
        for (int lane = 0; lane < lanes; lane++) {
            z0[lane] = 0;
            z1[lane] = y[lane];
            weightAfterFirst[lane] = 0;
            iterations[lane] = 0;
        }
        for (int iteration = 1; iteration <= spec.iterations() && chooseThresholds(iteration); iteration++) {
            if (iteration == 1 && spec.policy().blackGray()) {
                blackGrayIteration();
            } else {
                pass("flip", flips);
                flip(flips, flips);
            }
            // The last syndrome is of no use: the wrong bits tell success from failure.
            if (iteration == 1 || iteration < spec.iterations()) {
                updateSyndrome();
            }
            for (int lane = 0; lane < lanes && iteration == 1; lane++) {
                weightAfterFirst[lane] = z0[lane] + z1[lane];
            }
        }
        countWrong();
    }

    /**
     * Returns whether any syndrome is not zero. A lane whose syndrome is has no counter that could reach a threshold.
     */
    private boolean chooseThresholds(int iteration) {
        boolean any = false;
        for (int lane = 0; lane < lanes; lane++) {
            boolean active = z0[lane] + z1[lane] > 0;
            any |= active;
            iterations[lane] += active ? 1 : 0;
            for (int i = 0; i < columnWeights.length; i++) {
                thresholds[i][lane] =
                        active ? spec.policy().threshold(iteration, columnWeights[i], y[lane], z0[lane], z1[lane]) : 1;
            }
        }
        return any;
    }

    private void blackGrayIteration() {
        pass("flip", black);
        for (int[] byLane : thresholds) {
            for (int lane = 0; lane < lanes; lane++) {
                byLane[lane] = Math.max(1, byLane[lane] - BgfPolicy.GRAY_GAP);
            }
        }
        mark(thresholds, gray);
        for (int at = 0; at < gray.length; at += Long.BYTES) {
            Words.set(gray, at, Words.get(gray, at) & ~Words.get(black, at));
        }
        flip(black, black);
        for (int i = 0; i < thresholds.length; i++) {
            Arrays.fill(thresholds[i], (columnWeights[i] + 1) / 2 + 1);
        }
        updateSyndrome();
        pass("black", flips);
        flip(flips, black);
        updateSyndrome();
        pass("gray", flips);
        flip(flips, gray);
    }

    private void pass(String name, byte[] marks) {
        if (observer != null) {
            observer.see(name);
        }
        mark(thresholds, marks);
    }

    private void flip(byte[] marks, byte[] allowed) {
        for (int at = 0; at < wrong.length; at += Long.BYTES) {
            Words.set(wrong, at, Words.get(wrong, at) ^ (Words.get(marks, at) & Words.get(allowed, at)));
        }
    }

    /** Sets {@link #wrongBits} to what one more iteration with this threshold would leave, and changes nothing else. */
    public final void tryThreshold(int threshold) {
        for (int[] byLane : thresholds) {
            Arrays.fill(byLane, threshold);
        }
        mark(thresholds, flips);
        flip(flips, flips);
        countWrong();
        flip(flips, flips);
    }

    /** The value that the counters start from, so that they overflow at the threshold. */
    static int bias(int threshold) {
        return Math.max(0, (1 << BitKernels.PLANES) - threshold);
    }

    static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
    }
}
