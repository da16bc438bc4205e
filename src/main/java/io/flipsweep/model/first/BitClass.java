package io.flipsweep.model.first;

import java.util.List;

/** Class ab: the bits of error value a that are wrong (b = 1) or right (b = 0) after the first iteration. */
public enum BitClass {
    /** 00: a correct bit that was left alone. */
    UNTOUCHED,
    /** 01: a correct bit that was flipped. */
    FALSE_FLIP,
    /** 10: an error that was flipped. */
    CORRECTED,
    /** 11: an error that was left alone. */
    MISSED;

    public static final List<BitClass> ALL = List.of(values());

    /** The number 2a + b. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return ordinal();
    }

    public boolean error() {
        return index() >= 2;
    }

    public boolean wrong() {
        return (index() & 1) == 1;
    }

    /** Whether the first counter reached th1. */
    public boolean flipped() {
        return error() != wrong();
    }

    public String digits() {
        return (error() ? "1" : "0") + (wrong() ? "1" : "0");
    }
}
