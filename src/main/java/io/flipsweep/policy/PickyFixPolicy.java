package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.Bits;
import io.flipsweep.decoder.Schedule;
import java.util.List;
import java.util.Optional;

/**
 * PickyFix (Paiva and Terada). A picky pass sets a zero of the estimate at BGF's threshold, and clears a one at the majority.
 * Iteration 1 flips a fixed number of bits with the highest counters, and then runs two picky passes; each later one runs one.
 *
 * @param given whether the user gave the numbers; if not, they are those of the level with the code's v
 */
public record PickyFixPolicy(Line line, int flips, int v, boolean given) implements BitPolicy {
    static final String FORM = "pickyfix:A,B,LEAST,FLIPS";

    static PickyFixPolicy parse(String argument, CodeChoice code) {
        int v = code.v();
        if (argument.isEmpty()) {
            return new PickyFixPolicy(
                    Line.ofLevel(FORM, v), List.of(55, 65, 100).get(BikeLevels.nearest(v)), v, false);
        }
        Coefficients numbers = Coefficients.of(FORM, argument);
        return new PickyFixPolicy(Line.of(numbers, v), numbers.whole(3, 1, code.n()), v, true);
    }

    @Override
    public String name() {
        return given ? Coefficients.name("pickyfix", line.a(), line.b(), line.least(), flips) : "pickyfix";
    }

    @Override
    public int defaultIterations() {
        return 5;
    }

    @Override
    public Optional<String> misfit(CodeChoice code) {
        return given ? Optional.empty() : BikeLevels.misfit(name(), code);
    }

    @Override
    public Schedule steps(Bits bits) {
        Estimate estimate = new Estimate(bits);
        Ranking ranking = new Ranking(bits);
        int[] found = new int[bits.length()];
        return iteration -> {
            if (iteration == 1) {
                estimate.clear();
                int count = ranking.rank(iteration, flips, Math.min(v, line.at(bits.syndromeWeight())) - 2);
                bits.announce("fix", ranking.counter(count - 1));
                for (int place = 0; place < count; place++) {
                    estimate.flip(ranking.position(place));
                }
                bits.updateSyndrome();
                picky(bits, estimate, found);
                bits.updateSyndrome();
            }
            picky(bits, estimate, found);
        };
    }

    private void picky(Bits bits, Estimate estimate, int[] found) {
        int threshold = line.at(bits.syndromeWeight());
        bits.announce("picky", threshold);
        int reached = bits.find(threshold, found);
        int count = 0;
        for (int i = 0; i < reached; i++) {
            if (!estimate.has(found[i])) {
                found[count++] = found[i];
            }
        }
        for (int i = 0; i < estimate.weight(); i++) {
            if (bits.counter(estimate.one(i)) >= (v + 1) / 2) {
                found[count++] = estimate.one(i);
            }
        }
        for (int i = 0; i < count; i++) {
            estimate.flip(found[i]);
        }
    }

    @Override
    public long passes(int iterations) {
        return iterations == 0 ? 0 : iterations + 2L;
    }
}
