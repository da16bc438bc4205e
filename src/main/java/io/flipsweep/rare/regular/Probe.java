package io.flipsweep.rare.regular;

import io.flipsweep.math.Rng;
import org.jspecify.annotations.Nullable;

/** What is done with each sampled state: it is completed, or a tag is put into it. */
final class Probe {
    /** The share of the tags that are errors. */
    private static final double ERRORS = 0.35;

    private final Completion completion;
    private final @Nullable Tags tags;
    private final Rng rng;

    Probe(WaterfallSampler sampler, Rng rng) {
        this.rng = rng;
        int th1 = sampler.band().th1();
        completion = new Completion(sampler.decoder(), th1, sampler.part() == WaterfallSampler.Part.UNTAGGED, rng);
        tags = sampler.hasTags() ? new Tags(completion, th1) : null;
    }

    /** Adds a state's failures to the sums, and returns those under the policy itself. */
    double sample(HeldColumns held, double weight, FailureSums sums) {
        // They are taken apart from the sum, since a small one would vanish in it.
        double before = sums.values[FailureSums.FAILURES];
        sums.values[FailureSums.FAILURES] = 0;
        if (tags == null) {
            completion.complete(held, weight, sums);
        } else {
            tags.choose(held, weight, sums);
            boolean error = rng.nextDouble() < ERRORS;
            tags.insert(held, error, weight / (error ? ERRORS : 1 - ERRORS), sums);
        }
        double own = sums.values[FailureSums.FAILURES];
        sums.values[FailureSums.FAILURES] += before;
        sums.values[FailureSums.SQUARES] += own * own;
        return own;
    }
}
