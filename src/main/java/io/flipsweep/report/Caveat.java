package io.flipsweep.report;

import java.util.List;

/** What every figure that leaves out weak keys must say of itself, in the summaries, the report and the C header. */
public final class Caveat {
    /** In lines that fit a terminal after a label. */
    public static final List<String> WEAK_KEYS = List.of(
            "quasi-cyclic codes (BIKE, LEDAcrypt) have weak keys, which can put the rate tens of bits higher;",
            "only verify --ensemble qc sees them, and neither plain verify nor simulate --errors near-codeword does");

    private Caveat() {}
}
