package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Presets;
import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Pmf;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * LEDAcrypt's decoder for long-term keys: a constant th1, and then the key's own μ(t̄) + 1. On a key that the filter
 * {@code leda:t̄} keeps, that corrects any t̄ wrong bits for certain.
 *
 * @param wrongBits t̄
 * @param given whether the user gave the numbers
 */
public record LedaPolicy(int th1, int wrongBits, boolean given) implements BitPolicy {
    static final String FORM = "leda:TH1,TBAR";

    /** The example of the specification's Figure 4.1. */
    private static final Presets.Leda EXAMPLE = new Presets.Leda(Code.of(4801, 45, 60), 25, 7);

    /** With no argument, the numbers are those of the set with the code's n0 and v, and the nearest r. */
    static LedaPolicy parse(String argument, CodeChoice code) {
        if (!argument.isEmpty()) {
            Coefficients numbers = Coefficients.of(FORM, argument);
            return new LedaPolicy(numbers.whole(0, 1, code.v()), numbers.whole(1, 1, code.n()), true);
        }
        return Stream.concat(Presets.longTermLeda().stream(), Stream.of(EXAMPLE))
                .filter(set -> set.code().v() == code.v()
                        && set.code().n() / set.code().r() == code.n() / code.r())
                .min(Comparator.comparingInt(set -> Math.abs(set.code().r() - code.r())))
                .map(set -> new LedaPolicy(set.th1(), set.wrongBits(), false))
                .orElseThrow(() -> new BadInputException("no LEDAcrypt set has n0 = " + code.n() / code.r()
                        + " and v = " + code.v() + ": give the numbers, as " + FORM));
    }

    @Override
    public String name() {
        return given ? Coefficients.name("leda", th1, wrongBits) : "leda";
    }

    @Override
    public boolean needsCirculant() {
        return true;
    }

    @Override
    public Schedule steps(Bits bits) {
        int[][] threshold = {{0}};
        byte[] flips = bits.newMask();
        return iteration -> {
            threshold[0][0] = iteration == 1 ? th1 : bits.overlaps().largestSum(wrongBits) + 1;
            bits.mark("flip", threshold, flips);
            bits.flip(flips);
        };
    }

    /** The chance that iteration 1 leaves more than t̄ wrong bits, if bits flip independently. */
    @Override
    public double closedForm(CodeChoice code, int iterations) {
        if (!code.isRegular() || iterations < 2 || code.t() == 0) {
            return Double.NaN;
        }
        Pmf error = IndependentCounters.ofError(code.regular(), code.t());
        Pmf correct = IndependentCounters.ofCorrectBit(code.regular(), code.t());
        Pmf missed = Pmf.binomial(code.t(), error.sum(0, th1 - 1), error.sum(th1, code.v()));
        Pmf added = Pmf.binomial(code.n() - code.t(), correct.sum(th1, code.v()), correct.sum(0, th1 - 1));
        return Math.min(
                1,
                IntStream.rangeClosed(missed.from(), missed.to())
                        .mapToDouble(count -> missed.at(count) * added.sum(wrongBits + 1 - count, code.n()))
                        .sum());
    }
}
