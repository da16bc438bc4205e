package io.flipsweep.model.slice;

import io.flipsweep.model.plan.Plan;
import java.nio.ByteBuffer;

/**
 * Stores a tile's {@link CostRow} in few bytes. Costs are smooth in th2, and a small failure mass is its leftover, so
 * each is kept as its difference from a guess. A byte for each th2 gives the lengths of its two differences.
 *
 * @param spareBits the last bits of each cost, which {@link #round} clears and which are not stored
 */
public record RowCodec(int v, int spareBits) {
    /**
     * Above this column weight and under this budget, rows take gigabytes, and costs keep 27 bits: an error of 4e-9 at
     * most. That can decide th2 only where two are all but equal, as in a tile that nearly always fails, and at such a depth no trial
     * meets one.
     */
    private static final int EXACT_WEIGHT = 64;

    private static final double EXACT_BUDGET = 0x1p-80;

    private static final int SPARE_BITS = 25;

    /** In place of a length: the failure mass is the whole probability. */
    private static final int CERTAIN = 15;

    public static RowCodec of(Plan.Pruning pruning) {
        int v = pruning.spec().code().v();
        boolean rounds = v > EXACT_WEIGHT && pruning.spec().coarsens() && pruning.cellBudget() < EXACT_BUDGET;
        return new RowCodec(v, rounds ? SPARE_BITS : 0);
    }

    /** The room that {@link #write} needs. */
    public int mostBytes() {
        return 2 * Integer.BYTES + 2 * Double.BYTES + (v + 1) * (1 + 2 * Double.BYTES);
    }

    /** Rounds the costs to what is stored. Certain failure stays certain, and no failure mass passes it. */
    void round(double[] row) {
        if (spareBits == 0) {
            return;
        }
        double probability = row[CostRow.PROBABILITY];
        int leftover = CostRow.leftover(row);
        for (int at = CostRow.FAILURE; at < row.length; at++) {
            double rounded = value(word(row[at]));
            row[at] = at < leftover && (row[at] >= probability || rounded > probability) ? probability : rounded;
        }
    }

    private long word(double cost) {
        return (Double.doubleToRawLongBits(cost) + ((1L << spareBits) >> 1)) >>> spareBits;
    }

    private double value(long word) {
        return Double.longBitsToDouble(word << spareBits);
    }

    /** The next leftover, if the ratio of its ratios stays as it is. */
    private long guess(double[] row, int at, int th2) {
        if (th2 < 4) {
            return th2 < 2 ? 0 : word(row[at - 1]);
        }
        double ratio = row[at - 1] / row[at - 2];
        double guess = row[at - 3] * ratio * ratio * ratio;
        return word(guess < Double.MAX_VALUE ? guess : 0);
    }

    /** Appends a rounded row to a little-endian buffer. */
    public void write(double[] row, ByteBuffer out) {
        out.putInt((int) row[CostRow.Z0]).putInt(2 * (int) row[CostRow.Z1] + (int) row[CostRow.PARITY]);
        out.putDouble(row[CostRow.PROBABILITY]);
        for (int th2 = 0, at = CostRow.leftover(row); th2 <= v; th2++, at++) {
            int lengths = out.position();
            out.position(lengths + 1);
            double failure = row[CostRow.FAILURE + th2];
            int first = put(word(row[at]) - guess(row, at, th2), out);
            int second = failure == row[CostRow.PROBABILITY] ? CERTAIN : put(word(failure) - word(row[at]), out);
            out.put(lengths, (byte) (first << 4 | second));
        }
    }

    /** Reads a row. The buffer must go on for {@link Long#BYTES} after it. */
    public double[] read(ByteBuffer in) {
        int z0 = in.getInt();
        int rest = in.getInt();
        double[] row = CostRow.create(v, -1, -1, z0, rest >> 1, rest & 1);
        double probability = in.getDouble();
        row[CostRow.PROBABILITY] = probability;
        for (int th2 = 0, at = CostRow.leftover(row); th2 <= v; th2++, at++) {
            int lengths = in.get();
            long leftover = guess(row, at, th2) + get((lengths >> 4) & 15, in);
            row[at] = value(leftover);
            row[CostRow.FAILURE + th2] =
                    (lengths & 15) == CERTAIN ? probability : value(leftover + get(lengths & 15, in));
        }
        return row;
    }

    private static int put(long difference, ByteBuffer out) {
        long folded = (difference << 1) ^ (difference >> 63);
        int length = (Long.SIZE + 7 - Long.numberOfLeadingZeros(folded)) >> 3;
        out.putLong(out.position(), folded).position(out.position() + length);
        return length;
    }

    private static long get(int length, ByteBuffer in) {
        long folded = in.getLong(in.position()) & ((1L << (4 * length) << (4 * length)) - 1);
        in.position(in.position() + length);
        return (folded >>> 1) ^ -(folded & 1);
    }
}
