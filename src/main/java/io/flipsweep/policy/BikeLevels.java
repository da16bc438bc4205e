package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a code that BIKE's constants were made for from one that they were not. */
final class BikeLevels {
    /** Published curves vary r by this share and more, at one level's v and t. */
    private static final double NEAR = 0.3;

    private BikeLevels() {}

    /** A warning unless the code has a level's n0 and v, and nearly its r and t. */
    static Optional<String> misfit(String policy, CodeChoice code) {
        boolean fits = Stream.of("bike-1", "bike-3", "bike-5")
                .map(Code::preset)
                .anyMatch(level -> level.v() == code.v()
                        && code.n() == 2 * code.r()
                        && Math.abs(code.r() - level.r()) <= NEAR * level.r()
                        && Math.abs(code.t() - level.t()) <= NEAR * level.t());
        return fits
                ? Optional.empty()
                : Optional.of("the constants of " + policy + " were made for BIKE's levels, not for this code with v = "
                        + code.v() + ": a fixed schedule may fail far less often");
    }
}
