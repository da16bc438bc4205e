package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.text.Names;
import io.flipsweep.threshold.Thresholds;
import java.util.List;
import java.util.Optional;

/**
 * Black-Gray-Flip, of BIKE's rounds 3 and 4, and its relatives with other masked passes.
 *
 * @param given whether the user gave the line; if not, it is that of the level with the code's v
 */
public record BgfPolicy(Shades shades, Line line, boolean given) implements ThresholdPolicy {
    static Policies.Entry entry(Shades shades) {
        String form = Names.of(shades) + ":A,B,LEAST";
        return new Policies.Entry(
                List.of(Names.of(shades), form),
                (argument, code) -> argument.isEmpty()
                        ? new BgfPolicy(shades, Line.ofLevel(form, code.v()), false)
                        : new BgfPolicy(shades, Line.of(Coefficients.of(form, argument), code.v()), true));
    }

    @Override
    public String name() {
        return given ? Coefficients.name(Names.of(shades), line.a(), line.b(), line.least()) : Names.of(shades);
    }

    @Override
    public int defaultIterations() {
        return 5;
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return line.at(z0 + z1);
    }

    @Override
    public int leastFirstCounter(int v, int y) {
        return shades.leastFirstCounter(line.at(y));
    }

    @Override
    public boolean isPlain(int iteration) {
        return shades.masked(iteration) == 0;
    }

    @Override
    public Schedule schedule(Passes passes) {
        return shades.schedule(this, 1, passes);
    }

    @Override
    public Thresholds firstTwo(int v) {
        throw new BadInputException(
                "the model does not cover " + Names.of(shades) + "'s black and gray passes: use simulate");
    }

    @Override
    public Optional<String> misfit(CodeChoice code) {
        return given ? Optional.empty() : BikeLevels.misfit(name(), code);
    }

    @Override
    public long passes(int iterations) {
        return shades.passes(iterations);
    }
}
