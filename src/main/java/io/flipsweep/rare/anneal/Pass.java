package io.flipsweep.rare.anneal;

import io.flipsweep.decoder.Passes;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.rare.regular.Waterfall;
import java.util.ArrayList;
import java.util.List;

/**
 * One pass of a decoder. A set of passes is a mask, with bit p for pass p.
 *
 * @param iteration that whose threshold it follows, or 0 if its own is constant
 * @param offset what it adds to that threshold, or the constant
 * @param flips whether it flips the bits that it marks
 * @param needs the passes that must have marked a bit for this one to look at it
 * @param bars the passes that must not have
 */
record Pass(int iteration, int offset, boolean flips, int needs, int bars) {
    /** Whether it looks at every column, and so may mark one that is not held. */
    boolean isOpen() {
        return needs == 0;
    }

    boolean looksAt(int marks) {
        return (marks & needs) == needs && (marks & bars) == 0;
    }

    /** The passes of a decoder, as its schedule asks for them. */
    static List<Pass> of(Waterfall decoder) {
        return of(decoder, decoder.code().r() / 3);
    }

    /** Whether the passes are the same at another syndrome weight, as they are unless a schedule has thresholds of its own. */
    static boolean describe(Waterfall decoder) {
        return of(decoder).equals(of(decoder, decoder.code().r() / 2));
    }

    private static List<Pass> of(Waterfall decoder, int weight) {
        Recorder recorder = new Recorder(decoder.policy(), decoder.code().v(), weight);
        Schedule schedule = decoder.policy().schedule(recorder);
        for (recorder.iteration = 1; recorder.iteration <= decoder.iterations(); recorder.iteration++) {
            schedule.iterate(recorder.iteration);
        }
        return List.copyOf(recorder.passes);
    }

    /** Its masks are of two numbers: the pass that marked the bits, and one that did not, or −1. */
    private static final class Recorder implements Passes {
        private final List<Pass> passes = new ArrayList<>();
        private final int[] columnWeights;
        private final ThresholdPolicy policy;
        private final int weight;
        private int iteration;

        Recorder(ThresholdPolicy policy, int v, int weight) {
            this.policy = policy;
            this.weight = weight;
            columnWeights = new int[] {v};
        }

        private int offset(int[][] thresholds) {
            return thresholds[0][0] - policy.threshold(iteration, columnWeights[0], weight, 0, weight);
        }

        private void add(Pass pass, byte[] mask) {
            mask[0] = (byte) passes.size();
            mask[1] = -1;
            passes.add(pass);
        }

        @Override
        public void mark(String pass, int[][] thresholds, byte[] mask) {
            add(new Pass(iteration, offset(thresholds), false, 0, 0), mask);
        }

        /** The lower threshold goes first, so that one pass draws the columns of both. */
        @Override
        public void markNear(String pass, int[][] thresholds, int gap, byte[] mask, byte[] near) {
            add(new Pass(iteration, offset(thresholds) - gap, false, 0, 0), near);
            add(new Pass(iteration, offset(thresholds), false, 1 << near[0], 0), mask);
            remove(near, mask);
        }

        @Override
        public void flipWithin(String pass, int[][] thresholds, byte[] allowed) {
            passes.add(new Pass(0, thresholds[0][0], true, 1 << allowed[0], allowed[1] < 0 ? 0 : 1 << allowed[1]));
        }

        @Override
        public void remove(byte[] mask, byte[] other) {
            mask[1] = other[0];
        }

        @Override
        public void flip(byte[] mask) {
            Pass pass = passes.get(mask[0]);
            passes.set(mask[0], new Pass(pass.iteration(), pass.offset(), true, pass.needs(), pass.bars()));
        }

        @Override
        public void updateSyndrome() {}

        @Override
        public int lanes() {
            return 1;
        }

        @Override
        public int[] columnWeights() {
            return columnWeights;
        }

        @Override
        public int y(int lane) {
            return weight;
        }

        @Override
        public int z0(int lane) {
            return 0;
        }

        @Override
        public int z1(int lane) {
            return weight;
        }

        @Override
        public byte[] newMask() {
            return new byte[2];
        }
    }
}
