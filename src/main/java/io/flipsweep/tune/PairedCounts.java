package io.flipsweep.tune;

import io.flipsweep.decoder.Decoder;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.policy.Policy;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.trial.TrialRunner;
import io.flipsweep.trial.TrialSpec;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The failures of several decoders on the same trials. Only the trials on which two of them differ tell them apart, and
 * neighbours fail mostly together, so that takes far fewer trials than separate runs do.
 *
 * @param both for any two decoders, the trials that both failed
 */
public record PairedCounts(long trials, long[][] both, long[] wrongBits) implements Serializable {
    public static PairedCounts none(int decoders) {
        return new PairedCounts(0, new long[decoders][decoders], new long[decoders]);
    }

    /** Runs the trials from..to − 1 under each policy. They must be of one family. */
    public static PairedCounts run(TrialSpec spec, List<Policy> policies, long from, long to, BitKernels kernels) {
        TrialRunner runner = TrialRunner.of(spec.with(policies.get(0), spec.iterations()), kernels);
        Decoder decoder = runner.decoder();
        List<Schedule> schedules =
                policies.stream().map(policy -> policy.schedule(decoder)).toList();
        int lanes = decoder.lanes();
        PairedCounts counts = none(policies.size());
        int[][] failed = new int[lanes][policies.size()];
        int[] failures = new int[lanes];
        for (long group = from / lanes; group * lanes < to; group++) {
            Arrays.fill(failures, 0);
            for (int i = 0; i < policies.size(); i++) {
                if (i == 0) {
                    runner.decode(group);
                } else {
                    decoder.decode(schedules.get(i), spec.iterations());
                }
                for (int lane = (int) Math.max(0, from - group * lanes);
                        lane < Math.min(lanes, to - group * lanes);
                        lane++) {
                    if (decoder.wrongBits(lane) > 0) {
                        counts.wrongBits[i] += decoder.wrongBits(lane);
                        failed[lane][failures[lane]++] = i;
                        for (int k = 0; k < failures[lane]; k++) {
                            counts.both[i][failed[lane][k]] = ++counts.both[failed[lane][k]][i];
                        }
                    }
                }
            }
        }
        return new PairedCounts(to - from, counts.both, counts.wrongBits);
    }

    public long failures(int decoder) {
        return both[decoder][decoder];
    }

    /** The decoder with the fewest failures; the first on a tie. */
    public int leader() {
        return IntStream.range(0, both.length)
                .boxed()
                .min(Comparator.comparingLong(this::failures))
                .orElseThrow();
    }

    /** By how many standard deviations one decoder fails more often than another, as in McNemar's test. */
    public double behind(int decoder, int other) {
        long differing = failures(decoder) + failures(other) - 2 * both[decoder][other];
        return differing == 0 ? 0 : (double) (failures(decoder) - failures(other)) / Math.sqrt((double) differing);
    }

    public PairedCounts plus(PairedCounts more) {
        return new PairedCounts(
                trials + more.trials,
                IntStream.range(0, both.length)
                        .mapToObj(i -> sum(both[i], more.both[i]))
                        .toArray(long[][]::new),
                sum(wrongBits, more.wrongBits));
    }

    private static long[] sum(long[] some, long[] more) {
        return IntStream.range(0, some.length).mapToLong(i -> some[i] + more[i]).toArray();
    }

    /** The counts of some of the decoders. */
    public PairedCounts of(List<Integer> kept) {
        return new PairedCounts(
                trials,
                kept.stream()
                        .map(i -> kept.stream().mapToLong(j -> both[i][j]).toArray())
                        .toArray(long[][]::new),
                kept.stream().mapToLong(i -> wrongBits[i]).toArray());
    }
}
