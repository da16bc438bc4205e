package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;

/** The law of a counter among uniform errors, if its v checks were independent. */
final class IndependentCounters {
    private IndependentCounters() {}

    static Pmf ofError(Code code, int errors) {
        return counter(code, errors - 1, 0);
    }

    static Pmf ofCorrectBit(Code code, int errors) {
        return counter(code, errors, 1);
    }

    /** A check is unsatisfied if the errors among its w − 1 other bits have a parity. */
    private static Pmf counter(Code code, int others, int parity) {
        Pmf law = Pmf.fisher(code.n() - 1, code.w() - 1, others, 1);
        double[] byParity = new double[2];
        for (int l = law.from(); l <= law.to(); l++) {
            byParity[l % 2] += law.at(l);
        }
        return Pmf.binomial(code.v(), byParity[parity], byParity[1 - parity]);
    }
}
