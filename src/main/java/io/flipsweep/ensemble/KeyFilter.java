package io.flipsweep.ensemble;

import java.io.Serializable;

/** A test that rejects weak keys. {@link KeySources} lists them. */
public interface KeyFilter extends Serializable {
    /** The name as {@code --key-filter} takes it. */
    String name();

    /** By how much a key of column weight v misses the test; 0 if it is kept. */
    int excess(Overlaps overlaps, int v);

    /** The same test for a column weight, as the exported C makes it. */
    Ceilings limits(int v);

    /** A key is kept if μ(z), μ(z − 1) and the two together are each under their limit. */
    record Ceilings(int z, int sum, int shorterSum, int both) {
        static final int NONE = Integer.MAX_VALUE;
    }
}
