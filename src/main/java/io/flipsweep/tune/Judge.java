package io.flipsweep.tune;

import io.flipsweep.policy.Policy;
import java.util.List;

/** Compares decoders for a {@link PatternSearch}. */
public interface Judge {
    /** What a judge answers in place of a challenger's index. */
    int NONE_BETTER = -1;

    int CANNOT_TELL = -2;

    /** The index of a challenger that beats the incumbent. They come in the order of their promise. */
    int better(Policy incumbent, List<Policy> challengers);

    /** Whether many challengers cost little more than a few. */
    boolean isCheap();
}
