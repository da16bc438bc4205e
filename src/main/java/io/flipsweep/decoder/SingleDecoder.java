package io.flipsweep.decoder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.Key;
import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import java.util.Arrays;

/** A decoder with one lane. */
public abstract class SingleDecoder extends Decoder implements Bits {
    private final CodeChoice code;
    private final int[][] limits;
    private final byte[] found;

    SingleDecoder(BitKernels kernels, CodeChoice code, int size, int[] columnWeights) {
        super(kernels, 1, size, columnWeights);
        this.code = code;
        limits = new int[columnWeights.length][1];
        found = new byte[size];
    }

    /** A decoder of the code's own matrix. */
    public static SingleDecoder of(CodeChoice code, BitKernels kernels) {
        if (!Ensemble.FILE.isCirculant(code)) {
            return new ListDecoder(code, kernels);
        }
        CirculantDecoder decoder = new CirculantDecoder(code, kernels);
        Key key = new Key(code);
        key.set(requireNonNull(code.matrix()).supports());
        decoder.setKey(key);
        return decoder;
    }

    /** Lists the positions of a mask, and returns their number. */
    abstract int list(byte[] mask, int[] positions);

    /** The index of a position's bit in a mask. */
    abstract int bitOf(int position);

    @Override
    public final int length() {
        return code.n();
    }

    @Override
    public final int checks() {
        return code.r();
    }

    @Override
    public final int find(int threshold, int[] positions) {
        for (int[] limit : limits) {
            limit[0] = threshold;
        }
        compare(limits, found);
        return list(found, positions);
    }

    @Override
    public final void flip(int position) {
        int bit = bitOf(position);
        wrong[bit >> 3] ^= (byte) (1 << (bit & 7));
        onlyFlip = flipped ? -1 : position;
        onlyReached = false;
        flipped = true;
    }

    @Override
    public final void announce(String pass, int threshold) {
        limits[0][0] = threshold;
        show(pass, limits[0]);
    }

    @Override
    public final long seed() {
        long seed = 0;
        for (int k = 0; k < errorCounts[0]; k++) {
            seed += Rng.derive(y[0], errors[0][k]);
        }
        return seed;
    }

    @Override
    public final int trueWrongBits() {
        countWrong();
        return wrongBits[0];
    }

    @Override
    public final int[] wrongPositions(int lane) {
        int[] positions = new int[trueWrongBits()];
        list(wrong, positions);
        Arrays.sort(positions);
        return positions;
    }
}
