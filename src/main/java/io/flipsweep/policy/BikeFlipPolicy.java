package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Pmf;
import io.flipsweep.threshold.Thresholds;
import java.util.List;
import java.util.Optional;

/**
 * The decoder of the BIKE specification 5.2. With f(x) = a·x + b and M = (v + 1) / 2, iteration i uses ceil(max(f(S),
 * L_i)), at most v, where L_i goes from f(S0) + δ to M + δ in three equal steps.
 *
 * @param given whether the user gave a, b and δ
 */
public record BikeFlipPolicy(double a, double b, int delta, int v, boolean given)
        implements ThresholdPolicy, Thresholds {
    static final String FORM = "bike-flip:A,B,DELTA";

    static BikeFlipPolicy parse(String argument, CodeChoice code) {
        Code regular = code.regularFor("bike-flip");
        if (argument.isEmpty()) {
            return of(regular);
        }
        Coefficients numbers = Coefficients.of(FORM, argument);
        return new BikeFlipPolicy(
                numbers.real(0), numbers.real(1), numbers.whole(2, -code.v(), code.v()), code.v(), true);
    }

    /** Derives a and b as the specification does; δ is that of the level with the nearest v. */
    public static BikeFlipPolicy of(Code code) {
        Pmf errors = Pmf.fisher(code.n(), code.w(), code.t(), 1);
        double odd = 0;
        double excess = 0;
        for (int l = 1; l <= errors.to(); l += 2) {
            odd += errors.at(l);
            excess += (l - 1) * errors.at(l);
        }
        double mean = Math.floor(code.r() * odd);
        double atMean = optimum(code, excess / odd, mean);
        double a = optimum(code, excess / odd, mean + 1) - atMean;
        if (!Double.isFinite(a)) {
            throw new BadInputException("bike-flip's threshold is undefined for (r, v, t) = (" + code.r() + ", "
                    + code.v() + ", " + code.t() + "): use another --policy");
        }
        return new BikeFlipPolicy(
                a, atMean - a * mean, List.of(3, 5, 6).get(BikeLevels.nearest(code.v())), code.v(), false);
    }

    /** The counter at which an error and a correct bit are equally likely, for a syndrome of the given weight. */
    private static double optimum(Code code, double excess, double weight) {
        double correct = code.n() - code.t();
        double p1 = weight * (1 + excess) / ((double) code.v() * code.t());
        double p0 = weight * (code.w() - 1 - excess) / (code.v() * correct);
        return CounterLaws.crossing(code.v(), code.t() / correct, p0, p1);
    }

    @Override
    public String name() {
        return given ? Coefficients.name("bike-flip", a, b, delta) : "bike-flip";
    }

    @Override
    public int defaultIterations() {
        return 7;
    }

    @Override
    public int threshold(int iteration, int columnWeight, int y, int z0, int z1) {
        int done = Math.min(3, iteration - 1);
        double least = ((3 - done) * (a * y + b) + done * (v + 1) / 2.0) / 3 + delta;
        return (int) Math.max(1, Math.min(v, Math.ceil(Math.max(a * (z0 + z1) + b, least))));
    }

    @Override
    public Thresholds firstTwo(int columnWeight) {
        return this;
    }

    @Override
    public int first(int y) {
        return threshold(1, v, y, 0, y);
    }

    @Override
    public int second(int y, int z0, int z1) {
        return threshold(2, v, y, z0, z1);
    }

    @Override
    public int layer(int y) {
        return second(y, 0, 0);
    }

    @Override
    public Optional<String> misfit(CodeChoice code) {
        return given ? Optional.empty() : BikeLevels.misfit(name(), code);
    }
}
