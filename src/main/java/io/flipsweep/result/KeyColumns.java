package io.flipsweep.result;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Which quasi-cyclic keys a run drew, where not all.
 *
 * @param keysKept the share of all keys that the filter keeps
 * @param log2Density the share of the key class and of the planted errors, at most
 * @param log2DensityDfr that times the DFR: what the class adds to the DFR over all keys that are kept
 */
public record KeyColumns(
        @Nullable String keyClass,
        @Nullable String keyFilter,
        double keysKept,
        double log2Density,
        double log2DensityDfr) {
    /** The columns of a run on random keys, or with {@code random} false, on other matrices. */
    public static KeyColumns of(CodeChoice code, boolean random, KeyChoice keys, ErrorChoice errors, double dfr) {
        double density = keys.weak() == null && errors.planted() < 0
                ? Double.NaN
                : Math.min(0, keys.logDensity(code) + errors.logDensity(code)) / Math.log(2);
        return new KeyColumns(
                keys.className(),
                keys.filterName(),
                random ? keys.kept() : Double.NaN,
                density,
                density + Numbers.log2(dfr));
    }

    /** The class and the filter, each after a comma. */
    public String suffix() {
        return (keyClass == null ? "" : ", " + keyClass) + (keyFilter == null ? "" : ", filter " + keyFilter);
    }
}
