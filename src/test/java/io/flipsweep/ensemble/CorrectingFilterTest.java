package io.flipsweep.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.decoder.CirculantDecoder;
import io.flipsweep.decoder.Schedule;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.simd.Kernels;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrectingFilterTest {
    /** Every set of up to two wrong bits, of which one may be taken to lie at the start of a block. */
    @Test
    void onAKeptKeyOnePassCorrectsSoManyWrongBits() {
        CodeChoice code = CodeChoice.of("", Code.of(251, 11, 2));
        CorrectingFilter filter = new CorrectingFilter(2, 7);
        Key key = new Key(code);
        Overlaps overlaps = new Overlaps(code);
        CirculantDecoder decoder = new CirculantDecoder(code, Kernels.BEST.bits());
        Schedule schedule = new FixedPolicy(List.of(7)).schedule(decoder);
        Rng rng = new Rng(1, 1);
        Set<Boolean> verdicts = new HashSet<>();
        for (int drawn = 0; drawn < 300; drawn++) {
            KeySource.UNIFORM.draw(rng, key);
            overlaps.set(key);
            decoder.setKey(key);
            boolean corrects = true;
            for (int pair = 0; pair < 2 * code.n(); pair++) {
                decoder.setErrors(
                        0,
                        IntStream.of(pair % 2 * code.r(), pair / 2).distinct().toArray());
                decoder.decode(schedule, 1);
                corrects &= decoder.wrongBits(0) == 0;
            }
            boolean kept = filter.excess(overlaps, 11) == 0;
            assertThat(corrects || !kept).isTrue();
            verdicts.add(corrects && kept);
        }
        assertThat(verdicts).hasSize(2);
    }
}
