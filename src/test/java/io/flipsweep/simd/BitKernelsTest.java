package io.flipsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitKernelsTest {
    private static final int SPAN = 2 * BitKernels.BYTES;

    /** 20 strips take the tiny counters, 72 the short ones and 144 the long ones. */
    @ParameterizedTest
    @CsvSource({"8,1", "8,6", "20,9", "28,13", "28,33", "32,16", "72,35", "120,59", "144,70", "504,250"})
    void bothKernelsMarkWhatACountOfEachBitDoes(int count, int threshold) {
        Random random = new Random(count);
        byte[] source = new byte[4000];
        random.nextBytes(source);
        int[] offsets = random.ints(2L * count, 0, source.length - SPAN).toArray();
        byte[] bias = new byte[BitKernels.PLANES * BitKernels.BYTES];
        for (int at = 0; at < bias.length; at++) {
            bias[at] = (byte) -((((1 << BitKernels.PLANES) - threshold) >> (at / BitKernels.BYTES)) & 1);
        }
        BitSet reached = new BitSet();
        BitSet beyond = new BitSet();
        for (int bit = 0; bit < 2 * 8 * SPAN; bit++) {
            int counter = 0;
            for (int k = 0; k < count; k++) {
                counter += source[offsets[bit / 8 / SPAN * count + k] + bit / 8 % SPAN] >> (bit % 8) & 1;
            }
            reached.set(bit, counter >= threshold);
            beyond.set(bit, counter >= threshold + BitKernels.GAP);
        }
        for (BitKernels kernels : List.of(Kernels.SCALAR.bits(), Kernels.BEST.bits())) {
            byte[] out = new byte[2 * SPAN];
            byte[] above = new byte[2 * SPAN];
            BitKernels.Blocks blocks = new BitKernels.Blocks(source, offsets, count, 2, SPAN, SPAN - 7);
            kernels.atLeastInBlocks(blocks, bias, out, above, null);
            assertThat(BitSet.valueOf(out)).isEqualTo(reached);
            assertThat(BitSet.valueOf(above)).isEqualTo(beyond);
            for (int bit = 0; bit < 2 * 8 * SPAN; bit += 37) {
                byte[] within = new byte[2 * SPAN];
                within[bit / 8] = (byte) (1 << (bit % 8));
                Arrays.fill(out, (byte) (reached.get(bit) ? 0 : -1));
                kernels.atLeastInBlocks(blocks, bias, out, null, within);
                assertThat(BitSet.valueOf(out).get(bit)).isEqualTo(reached.get(bit));
            }
        }
    }
}
