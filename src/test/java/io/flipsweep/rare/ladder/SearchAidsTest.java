package io.flipsweep.rare.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.ensemble.CorrectingFilter;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeySource;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.Policy;
import io.flipsweep.simd.BitKernels;
import io.flipsweep.simd.Kernels;
import io.flipsweep.trial.TrialSpec;
import io.flipsweep.tune.PairedCounts;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a search takes from ladders, against plain trials. Each is allowed the factor that its few failures leave open. */
class SearchAidsTest {
    private static final CodeChoice CODE = CodeChoice.of("", Code.of(401, 11, 9));
    private static final List<Policy> POLICIES =
            List.of(new FixedPolicy(List.of(8, 7)), new FixedPolicy(List.of(8, 6)));
    private static final BitKernels KERNELS = Kernels.BEST.bits();

    private static PairedCounts plain(KeyChoice keys) {
        return PairedCounts.run(
                new TrialSpec(CODE, Ensemble.QC, POLICIES.get(0), 2, 1, new double[0], keys, ErrorChoice.UNIFORM),
                POLICIES,
                0,
                300_000,
                KERNELS);
    }

    @Test
    void specimensGiveTheFailuresThatTwoDecodersShareAndChangeNoFigure() {
        Subject first = new Subject(CODE, KeyChoice.ALL, POLICIES.get(0), 2, 1, true);
        Campaign campaign = Campaigns.run(first, List.of("near-codeword"), 100_000);
        assertThat(campaign.sum())
                .isEqualTo(Campaigns.run(
                                new Subject(CODE, KeyChoice.ALL, POLICIES.get(0), 2, 1),
                                List.of("near-codeword"),
                                100_000)
                        .sum());
        Specimens all = Specimens.of(campaign.largest());
        assertThat(all.where(first, false, KERNELS).failures()).isEmpty();
        assertThat(all.weight()).isCloseTo(campaign.sum().value(), withinPercentage(1e-6));
        Specimens many = Collections.nCopies(9, all).stream().reduce(all, Specimens::plus);
        assertThat(many.failures()).hasSizeLessThan(10 * all.failures().size());
        assertThat(many.weight()).isCloseTo(10 * all.weight(), withinPercentage(1e-6));
        PairedCounts counts = plain(KeyChoice.ALL);
        double shared = all.where(new Subject(CODE, KeyChoice.ALL, POLICIES.get(1), 2, 1), true, KERNELS)
                        .weight()
                / all.weight();
        // Four standard errors of a share among 100 specimens.
        assertThat(shared).isCloseTo((double) counts.both()[0][1] / counts.failures(0), within(0.2));
    }

    @Test
    void aGivenKeyLeavesNoSpecimen() {
        Key key = new Key(CODE);
        KeySource.UNIFORM.draw(new Rng(1, 1), key);
        Campaign campaign = Campaigns.run(
                new Subject(
                        CodeChoice.of(new Matrix(401, key.copy(), true), 9),
                        KeyChoice.ALL,
                        POLICIES.get(0),
                        2,
                        1,
                        true),
                List.of("near-codeword"),
                1);
        assertThat(campaign.sum().value()).isPositive();
        assertThat(Specimens.of(campaign.largest()).failures()).isEmpty();
    }

    /** With every number of errors in its window, the long run splits the whole DFR, as the short one does. */
    @Test
    void plantedPairsOfAllLevelsAddUpToTheRateUnderAFilter() {
        KeyChoice keys = KeyChoice.of(CODE, null, new CorrectingFilter(2, 7));
        Subject subject = new Subject(CODE, keys, POLICIES.get(0), 2, 1);
        PairedCounts counts = plain(keys);
        assertThat(counts.failures(0)).isGreaterThan(100);
        double sum = IntStream.range(0, 16)
                .parallel()
                .mapToDouble(k -> new Planting(
                                new Ladder("long-run", new Run(new Multiplicity(CODE), 16, 1 + k / 4)),
                                0,
                                1 + k % 4,
                                100_000)
                        .run(subject, KERNELS)
                        .share())
                .sum();
        assertThat(sum / counts.failures(0) * counts.trials()).isBetween(0.5, 2.0);
    }
}
