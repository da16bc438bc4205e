package io.flipsweep.trial;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.decoder.AnyMatrix;
import io.flipsweep.decoder.CirculantDecoder;
import io.flipsweep.decoder.Decoder;
import io.flipsweep.decoder.ListDecoder;
import io.flipsweep.decoder.MatrixDecoder;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.ensemble.ErrorSource;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeySource;
import io.flipsweep.ensemble.RegularMatrices;
import io.flipsweep.ensemble.UniformErrors;
import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import org.jspecify.annotations.Nullable;

/** Draws the matrices and the errors of a simulation's trials, and decodes them. It belongs to one thread. */
public abstract class TrialRunner {
    /** Trials that share a random matrix are correlated, so there are few. */
    static final int TRIALS_PER_MATRIX = 1024;

    final Rng rng = new Rng(0, 0);
    final long errorKey;
    final int[] errors;
    private final Decoder decoder;
    private final Schedule schedule;
    private final int iterations;

    private TrialRunner(TrialSpec spec, Decoder decoder) {
        this.decoder = decoder;
        schedule = spec.policy().schedule(decoder);
        iterations = spec.iterations();
        errorKey = spec.key(TrialSpec.ERRORS);
        errors = new int[spec.code().t()];
    }

    public static TrialRunner of(TrialSpec spec, BitKernels kernels) {
        if (spec.ensemble().isCirculant(spec.code())) {
            return new Circulant(spec, new CirculantDecoder(spec.code(), kernels));
        }
        return spec.policy().needsBits()
                ? new General<>(spec, new ListDecoder(spec.code(), kernels))
                : new General<>(spec, new MatrixDecoder(spec.code(), kernels));
    }

    /** The decoder, which holds the outcome of the last trials. */
    public final Decoder decoder() {
        return decoder;
    }

    /** Runs the trials group·lanes + lane. */
    public final void decode(long group) {
        load(group);
        decoder.decode(schedule, iterations);
    }

    abstract void load(long group);

    /** The importance weight of the last trial. */
    double weight() {
        return 1;
    }

    /** The overlap that was planted in the last trial. */
    int overlap() {
        return 0;
    }

    /** A trial draws its key and then its errors, from one stream. */
    private static final class Circulant extends TrialRunner {
        private final CirculantDecoder circulant;
        private final Key key;
        private final @Nullable KeySource keys;
        private final ErrorSource source;

        Circulant(TrialSpec spec, CirculantDecoder decoder) {
            super(spec, decoder);
            circulant = decoder;
            CodeChoice code = spec.code();
            Matrix matrix = code.matrix();
            key = new Key(code);
            keys = matrix == null ? spec.keys().source(code, true) : null;
            source = spec.errors().source(code, spec.overlaps());
            if (matrix != null) {
                key.set(matrix.supports());
                decoder.setKey(key);
            }
        }

        @Override
        void load(long trial) {
            rng.start(errorKey, trial);
            if (keys != null) {
                keys.draw(rng, key);
                circulant.setKey(key);
            }
            source.draw(rng, key, errors);
            circulant.setErrors(0, errors);
        }

        @Override
        double weight() {
            return source.weight(key, errors);
        }

        @Override
        int overlap() {
            return source.overlap();
        }
    }

    private static final class General<D extends Decoder & AnyMatrix> extends TrialRunner {
        private final D general;
        private final @Nullable RegularMatrices random;
        private final UniformErrors source;
        private long matrixNumber = -1;

        General(TrialSpec spec, D decoder) {
            super(spec, decoder);
            general = decoder;
            CodeChoice code = spec.code();
            random = code.matrix() == null ? new RegularMatrices(code.regular(), spec.key(TrialSpec.MATRICES)) : null;
            source = new UniformErrors(code.n());
        }

        @Override
        void load(long group) {
            long first = group * general.lanes();
            if (random != null && matrixNumber != first / TRIALS_PER_MATRIX) {
                matrixNumber = first / TRIALS_PER_MATRIX;
                general.setMatrix(random.draw(matrixNumber));
            }
            for (int lane = 0; lane < general.lanes(); lane++) {
                rng.start(errorKey, first + lane);
                source.draw(rng, errors);
                general.setErrors(lane, errors);
            }
        }
    }
}
