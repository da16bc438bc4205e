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

    /** Whether a code has another's n0 and v, and nearly its r and t. */
    static boolean isNear(CodeChoice code, Code other) {
        return other.v() == code.v()
                && code.n() == other.n() / other.r() * code.r()
                && Math.abs(code.r() - other.r()) <= NEAR * other.r()
                && Math.abs(code.t() - other.t()) <= NEAR * other.t();
    }

    /** A warning unless the code is near a level. */
    static Optional<String> misfit(String policy, CodeChoice code) {
        boolean fits = Stream.of("bike-1", "bike-3", "bike-5").map(Code::preset).anyMatch(level -> isNear(code, level));
        return fits
                ? Optional.empty()
                : Optional.of("the constants of " + policy + " were made for BIKE's levels, not for this code with v = "
                        + code.v() + ": a fixed schedule may fail far less often");
    }

    /** The level with the nearest column weight, as 0, 1 or 2. */
    static int nearest(int v) {
        return v < 87 ? 0 : v < 120 ? 1 : 2;
    }
}
