package io.flipsweep.job.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.policy.MajorityPolicy;
import io.flipsweep.trial.TrialSpec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrialRoundsTest {
    @ParameterizedTest
    @EnumSource(names = {"QC", "REGULAR"})
    void batchesCoverTheTrialsOnceAndShareNoMatrix(Ensemble ensemble) {
        TrialSpec spec = TrialSpec.of(CodeChoice.of("", Code.of(600, 7, 10)), ensemble, new MajorityPolicy(0), 1);
        List<TrialRounds.Batch> batches = new ArrayList<>();
        TrialRounds.cut(
                new TrialRounds.Run("", spec, new StopRule(1_000_001, Long.MAX_VALUE), TrialRounds.State.START),
                0,
                null,
                100,
                8,
                batches);
        long next = 0;
        for (TrialRounds.Batch batch : batches) {
            assertThat(batch.from()).isEqualTo(next).isLessThan(batch.to());
            assertThat(ensemble == Ensemble.QC || next % TrialSpec.ALIGNMENT == 0)
                    .isTrue();
            next = batch.to();
        }
        assertThat(next).isEqualTo(1_000_001);
        assertThat(batches).hasSizeGreaterThanOrEqualTo(8);
    }
}
