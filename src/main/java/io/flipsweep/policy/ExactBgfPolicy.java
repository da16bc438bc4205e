package io.flipsweep.policy;

import io.flipsweep.code.Code;
import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Pmf;
import java.util.stream.IntStream;

/**
 * Hast's two BGFs, whose threshold is the first counter T at which an error is as likely as a correct bit:
 *
 * <pre>t·π1^T·(1 − π1)^(v − T) ≥ (n − t)·π0^T·(1 − π0)^(v − T)</pre>
 *
 * with π1 = (S + X) / (t·v), π0 = (w·S − X) / ((n − t)·v) and X = r·Σ_{l odd} (l − 1)·Hyp(n, w, t; l).
 */
public final class ExactBgfPolicy implements ThresholdPolicy {
    private static final long serialVersionUID = 1;

    /** Whether T is at least M and the masked passes use M + 1; the published data has no such floor, and M. */
    private final boolean floored;

    /** T for each S. */
    private final int[] thresholds;

    ExactBgfPolicy(Code code, boolean floored) {
        this.floored = floored;
        Pmf errors = Pmf.fisher(code.n(), code.w(), code.t(), 1);
        double excess = code.r()
                * IntStream.rangeClosed(1, errors.to())
                        .filter(l -> l % 2 == 1)
                        .mapToDouble(l -> (l - 1) * errors.at(l))
                        .sum();
        thresholds = IntStream.rangeClosed(0, code.r())
                .map(weight -> Math.max(floored ? (code.v() + 1) / 2 : 1, crossing(code, excess, weight)))
                .toArray();
    }

    /** π1 can pass 1, so each side has a sign as well as a logarithm. */
    private static int crossing(Code code, double excess, int weight) {
        int v = code.v();
        double correct = code.n() - code.t();
        double p1 = (weight + excess) / ((double) code.t() * v);
        double p0 = ((double) code.w() * weight - excess) / (correct * v);
        for (int counter = 0; counter <= v; counter++) {
            double left = sign(p1, counter, v);
            double right = sign(p0, counter, v);
            if (left != right
                    ? left > right
                    : left == 0
                            || left * (Math.log(code.t() / correct) + log(p1, counter, v) - log(p0, counter, v)) >= 0) {
                return counter;
            }
        }
        return v + 1;
    }

    private static double sign(double p, int counter, int v) {
        return Math.pow(Math.signum(p), counter) * Math.pow(Math.signum(1 - p), v - counter);
    }

    private static double log(double p, int counter, int v) {
        return (counter == 0 ? 0 : counter * Math.log(Math.abs(p)))
                + (counter == v ? 0 : (v - counter) * Math.log(Math.abs(1 - p)));
    }

    @Override
    public String name() {
        return floored ? "bgf-exact-floor" : "bgf-exact";
    }

    @Override
    public int defaultIterations() {
        return 7;
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        return thresholds[Math.min(thresholds.length - 1, z0 + z1)];
    }

    @Override
    public int leastFirstCounter(int v, int y) {
        return Shades.BGF.leastFirstCounter(threshold(1, v, y, 0, y));
    }

    @Override
    public boolean isPlain(int iteration) {
        return iteration > 1;
    }

    @Override
    public Schedule schedule(Passes passes) {
        return Shades.BGF.schedule(this, floored ? 1 : 0, passes);
    }

    @Override
    public long passes(int iterations) {
        return Shades.BGF.passes(iterations);
    }
}
