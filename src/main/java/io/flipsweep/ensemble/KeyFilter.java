package io.flipsweep.ensemble;

import java.io.Serializable;

/** A test that rejects weak keys. {@link KeySources} lists them. */
public interface KeyFilter extends Serializable {
    /** The name as {@code --key-filter} takes it. */
    String name();

    /** By how much a key of column weight v misses the test; 0 if it is kept. */
    int excess(Overlaps overlaps, int v);
}
