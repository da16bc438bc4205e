package io.flipsweep.model.first;

import io.flipsweep.code.Code;
import io.flipsweep.math.Tails;
import java.io.Serializable;

/** The first iteration for one syndrome weight and one threshold. Side 0 is the satisfied checks, side 1 the others. */
public final class FirstIteration implements Serializable {
    private static final long serialVersionUID = 1L;

    private final FirstCounters counters;
    private final int th1;
    private final double[][] classLaws = new double[4][];
    private final double[] shares = new double[4];
    private final double[][] sharesOnSide = new double[2][4];

    public FirstIteration(FirstCounters counters, int th1) {
        this.counters = counters;
        this.th1 = th1;
        int v = counters.code().v();
        for (BitClass kind : BitClass.ALL) {
            double[] law = new double[v + 1];
            for (int u = 0; u <= v; u++) {
                law[u] = (u >= th1) == kind.flipped() ? counters.laws()[kind.error() ? 1 : 0][u] : 0;
                sharesOnSide[0][kind.index()] += (v - u) * law[u];
                sharesOnSide[1][kind.index()] += u * law[u];
            }
            shares[kind.index()] = Tails.normalize(law);
            classLaws[kind.index()] = law;
        }
        for (double[] side : sharesOnSide) {
            for (int right = 0; right < 4; right += 2) {
                double sum = side[right] + side[right + 1];
                side[right] = sum > 0 ? side[right] / sum : shares[right];
                side[right + 1] = sum > 0 ? side[right + 1] / sum : shares[right + 1];
            }
        }
    }

    public FirstCounters counters() {
        return counters;
    }

    public Code code() {
        return counters.code();
    }

    public int y() {
        return counters.y();
    }

    public int th1() {
        return th1;
    }

    /** The number of checks on a side. */
    public int checks(int side) {
        return side == 0 ? code().r() - y() : y();
    }

    /** U_ab: the law of the first counter within a class; all zero if the class cannot occur. */
    public double[] counterLaw(BitClass kind) {
        return classLaws[kind.index()];
    }

    /** See {@link FirstCounters#share}. */
    public double share(BitClass kind) {
        return shares[kind.index()];
    }

    /** {@link #share}, given that one named check of the bit is on the side. */
    double share(BitClass kind, int side) {
        return sharesOnSide[side][kind.index()];
    }
}
