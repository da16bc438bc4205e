package io.flipsweep.job.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.code.Code;
import io.flipsweep.job.model.ModelRequest;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.second.Estimators;
import io.flipsweep.result.DfrByY;
import java.util.List;
import org.junit.jupiter.api.Test;

class BandChoiceTest {
    private static final ModelRequest MODEL =
            ModelRequest.optimize(ModelSpec.of(Code.of(600, 7, 10), Estimators.TIGHT));
    private static final List<DfrByY> BY_Y =
            List.of(row(56, 5, 1e-9), row(58, 6, 1e-3), row(60, 6, 1e-3), row(62, 7, 1e-3));

    private static DfrByY row(int y, int th1, double leftover) {
        return new DfrByY(y, y, y, th1, 0.1, leftover, leftover, 0);
    }

    private static BandChoice choose(int from, int to) {
        return BandChoice.of(new VerifyRequest(MODEL, from, to, 1, 1, false), 0.5, BY_Y);
    }

    @Test
    void weightsWithOneThresholdShareABandAndALightBandIsSkipped() {
        BandChoice choice = choose(0, 0);
        assertThat(choice.bands().stream().map(band -> List.of(band.from(), band.to(), band.th1())))
                .containsExactly(List.of(58, 60, 6), List.of(62, 62, 7));
        assertThat(choice.skipped()).isBetween(1e-12, 1e-9);
        assertThat(choice.modelLeftover()).isEqualTo(0.5);
    }

    @Test
    void aRangeKeepsToTheWeightsThatCanOccur() {
        assertThat(choose(59, 61).bands().stream().map(band -> List.of(band.from(), band.to())))
                .containsExactly(List.of(60, 60));
        assertThatThrownBy(() -> choose(100, 200)).hasMessageContaining("no likely syndrome weight");
    }
}
