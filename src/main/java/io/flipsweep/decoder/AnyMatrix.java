package io.flipsweep.decoder;

/** A decoder whose matrix need not be circulant. */
public interface AnyMatrix {
    /** Sets a regular matrix, given as the checks of each column in turn. */
    void setMatrix(int[] rows);
}
