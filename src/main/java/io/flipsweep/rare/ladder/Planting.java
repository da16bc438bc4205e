package io.flipsweep.rare.ladder;

import io.flipsweep.math.Rng;
import io.flipsweep.simd.BitKernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plain trials of pairs that are planted at one level of a ladder. They share no walk with it, so they check it where
 * a search may have found a kind of failure that its crowds do not follow.
 */
public record Planting(Ladder ladder, int strength, int level, int trials) implements Serializable {
    /**
     * What the trials found.
     *
     * @param share the level's share of the DFR
     */
    public record Outcome(String cause, int trials, int failures, double share) implements Serializable {}

    /** For each ladder, the two commonest levels at which a few failures in so many trials would weigh about as much as a DFR. */
    public static List<Planting> near(Campaign campaign, double dfr, int trials) {
        List<Planting> all = new ArrayList<>();
        for (int index = 0; index < campaign.ladders().size(); index++) {
            Ladder ladder = campaign.ladders().get(index);
            int strength = campaign.state().surveys().get(index).strength();
            Structure structure = ladder.structure(strength);
            IntStream.rangeClosed(structure.lowest(), structure.highest())
                    .filter(level -> structure.logDensity(level) > Math.log(dfr))
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            level -> Math.abs(structure.logDensity(level) - Math.log(dfr * trials))))
                    .limit(2)
                    .forEach(level -> all.add(new Planting(ladder, strength, level, trials)));
        }
        return all;
    }

    public Outcome run(Subject subject, BitKernels kernels) {
        Structure structure = ladder.structure(strength);
        Descent.Rung rung = new Climber(
                        subject, structure, 0, new Rng(Rng.derive(ladder.key(subject), 1), level), kernels)
                .plant(level, trials);
        return new Outcome(
                ladder.cause(), rung.tries(), rung.survivors(), Math.exp(structure.logDensity(level)) * rung.perTie());
    }
}
