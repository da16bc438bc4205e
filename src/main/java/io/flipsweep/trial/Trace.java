package io.flipsweep.trial;

import io.flipsweep.decoder.Decoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Follows one lane of a decoder, pass by pass. */
public final class Trace {
    /**
     * The state of a trial before one pass of the decoder, or at its end.
     *
     * @param threshold 0 where there is none
     */
    public record Step(int iteration, String pass, int threshold, int z0, int z1, List<Integer> wrongBits) {}

    private Trace() {}

    /** The steps of some work that runs the decoder once. The decoder is of no use afterwards. */
    public static List<Step> of(Decoder decoder, int lane, Runnable work) {
        List<Step> steps = new ArrayList<>();
        BiFunction<String, Integer, Step> state = (pass, threshold) -> new Step(
                decoder.iterations(lane),
                pass,
                threshold,
                decoder.z0(lane),
                decoder.z1(lane),
                Arrays.stream(decoder.wrongPositions(lane)).boxed().toList());
        decoder.observe((pass, thresholds) -> {
            if (decoder.z0(lane) + decoder.z1(lane) > 0) {
                steps.add(state.apply(pass, thresholds[lane]));
            }
        });
        work.run();
        decoder.updateSyndrome();
        steps.add(state.apply("end", 0));
        return steps;
    }

    /** The positions that are in one list and not in the other, in rising order. */
    public static List<Integer> difference(List<Integer> some, List<Integer> others) {
        BitSet set = new BitSet();
        Stream.concat(some.stream(), others.stream()).forEach(set::flip);
        return set.stream().boxed().toList();
    }
}
