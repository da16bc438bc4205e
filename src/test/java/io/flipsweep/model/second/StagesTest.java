package io.flipsweep.model.second;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flipsweep.code.Code;
import io.flipsweep.math.Pmf;
import io.flipsweep.model.chain.ChainStep;
import io.flipsweep.model.chain.StateLaw;
import io.flipsweep.model.first.BitClass;
import io.flipsweep.model.first.BitsPerCheck;
import io.flipsweep.model.first.Cell;
import io.flipsweep.model.first.FirstIteration;
import io.flipsweep.model.first.SyndromeWeight;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.model.plan.Planner;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each stage of the model against the values of a separate implementation. */
class StagesTest {
    private static final Percentage CLOSE = withinPercentage(1e-3);
    private static final Code SMALL = Code.of(600, 7, 10);
    private static final Code MEDIUM = Code.of(1495, 23, 30);

    private static void assertClose(double[] actual, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as("entry %d", i).isCloseTo(expected[i], CLOSE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "600,2,7,10,63.5233,3.2669", "2000,2,9,18,150.7788,4.4094", "700,3,10,9,80.6489,3.8762",
        "1495,2,23,30,457.5690,14.3210", "4801,2,45,50,1473.2023,25.8798", "12323,2,71,134,4868.8315,50.1024"
    })
    void theSyndromeWeightHasTheReferenceMoments(int r, int n0, int v, int t, double mean, double deviation) {
        Pmf law = SyndromeWeight.of(new Code(r, n0 * r, v, t)).law();
        assertThat(law.mean()).isCloseTo(mean, within(1e-4));
        assertThat(law.deviation()).isCloseTo(deviation, within(1e-4));
    }

    @Test
    void aSaturatedSyndromeIsBinomial() {
        Pmf law = SyndromeWeight.of(Code.of(1001, 31, 1001)).law();
        assertClose(new double[] {law.mean(), law.deviation(), law.sum(0, 1001)}, 500.5, Math.sqrt(1001) / 2, 1);
        assertThat(law.at(500)).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "600,7,10,62,0.09673398,0.88865664,5,1.503862e-4,3.420080e-2,1.314122e-4,1.856734e-2",
        "1495,23,30,450,0.29702241,0.69378920,15,4.529801e-4,0.2498821,4.101835e-4,0.2449219",
        "12323,71,134,4868,0.39387377,0.60720952,42,5.924061e-4,0.3450595,5.729721e-4,0.3443301"
    })
    void theFirstIterationMatches(
            int r,
            int v,
            int t,
            int y,
            double p0,
            double p1,
            int th1,
            double paperFlip,
            double paperKeep,
            double tightFlip,
            double tightKeep) {
        FirstIteration paper = States.first(Code.of(r, v, t), y, th1, Estimators.PAPER);
        FirstIteration tight = States.first(Code.of(r, v, t), y, th1, Estimators.TIGHT);
        assertClose(paper.counters().unsatisfied(), p0, p1);
        assertClose(
                new double[] {paper.share(BitClass.FALSE_FLIP), paper.share(BitClass.MISSED)}, paperFlip, paperKeep);
        assertClose(
                new double[] {tight.share(BitClass.FALSE_FLIP), tight.share(BitClass.MISSED)}, tightFlip, tightKeep);
        assertThat(List.of(paper.counters().bestThreshold(), tight.counters().bestThreshold()))
                .containsOnly(th1);
    }

    @Test
    void th1RisesWithTheSyndromeWeight() {
        assertThat(new Planner(ModelSpec.of(SMALL, Estimators.TIGHT)).firstThresholds(1e-20))
                .filteredOn(entry -> entry.y() >= 30)
                .hasSize(21)
                .allSatisfy(entry -> assertThat(entry.th1())
                        .isEqualTo(entry.y() <= 52 ? 4 : entry.y() <= 66 ? 5 : entry.y() == 68 ? 6 : 7));
    }

    @ParameterizedTest
    @CsvSource({
        "PAPER,false,1,1,17.55331,27.42257,1.34016,1.73895", "PAPER,true,1,1,17.55331,27.42257,1.34016,1.73895",
        "PAPER,true,3,4,54.86834,84.45224,3.96506,4.81818", "PAPER,false,3,4,54.81899,84.44068,3.97066,4.81920",
        "TIGHT,false,3,4,54.73925,84.57324,3.93360,4.80111"
    })
    void theChainHasTheReferenceMoments(
            String estimator,
            boolean own,
            int falseFlips,
            int missed,
            double mean0,
            double mean1,
            double deviation0,
            double deviation1) {
        FirstIteration first = States.first(MEDIUM, 450, 15, Estimators.named(estimator));
        StateLaw law = own
                ? new TaggedChains(new ChainStep(Kernels.BEST.doubles(), 23))
                        .open(new Cell(first, falseFlips, missed), 1e-12)
                : States.law(first, falseFlips, missed);
        Pmf z0 = States.marginal(law, 0);
        Pmf z1 = States.marginal(law, 1);
        assertClose(
                new double[] {z0.mean(), z1.mean(), z0.deviation(), z1.deviation()},
                mean0,
                mean1,
                deviation0,
                deviation1);
    }

    private static Costs costs(SecondIteration second, Cell cell, int z0, int z1, double probability) {
        assertThat(second.open(cell, States.around(cell)).at(z0, z1)).isCloseTo(probability, CLOSE);
        Costs costs = new Costs(7);
        assertThat(second.evaluate(States.state(z0, z1), false, costs)).isTrue();
        return costs;
    }

    private static SecondIteration second(Estimator estimator) {
        return estimator.create(SMALL.v(), false, Kernels.BEST.doubles());
    }

    private static double[] meanCounters(Costs costs) {
        return Arrays.stream(costs.laws)
                .map(law -> new Pmf(0, law))
                .mapToDouble(law -> law.mean() / law.sum(0, 7))
                .toArray();
    }

    private static double[] th3To6(Costs costs) {
        return Arrays.copyOfRange(costs.failure, 3, 7);
    }

    @Test
    void oneStateOfTheTightEstimatorMatches() {
        Cell cell = new Cell(States.first(SMALL, 62, 5, Estimators.TIGHT), 1, 1);
        BitsPerCheck slots = cell.slots();
        assertClose(
                new double[] {slots.odds(BitClass.UNTOUCHED, 0), slots.odds(BitClass.UNTOUCHED, 1)},
                0.8930942,
                0.9587992);
        assertClose(
                new double[] {slots.odds(BitClass.CORRECTED, 0), slots.odds(BitClass.CORRECTED, 1)},
                70.14789,
                0.5454593);
        assertClose(cell.lastStepOdds(BitClass.FALSE_FLIP), 0.8560164, 0.999375);
        assertClose(cell.lastStepOdds(BitClass.MISSED), 0.8560164, 0.999375);
        Costs costs = costs(second(Estimators.TIGHT), cell, 5, 7, 0.2427230);
        assertClose(meanCounters(costs), 0.1262446, 6, 0.7095091, 6);
        assertClose(th3To6(costs), 0.3072456, 1.608375e-2, 5.254744e-4, 8.297289e-6);
    }

    @Test
    void theWrongClassesDifferInAnUnevenCell() {
        Cell cell = new Cell(States.first(SMALL, 62, 5, Estimators.TIGHT), 2, 1);
        assertClose(cell.lastStepOdds(BitClass.FALSE_FLIP), 0.8919794, 0.9583611);
        assertClose(cell.lastStepOdds(BitClass.MISSED), 0.8560183, 0.9993751);
        Costs costs = costs(second(Estimators.TIGHT), cell, 7, 10, 0.1771922);
        assertClose(meanCounters(costs), 0.1790072, 5.658729, 1.047161, 5.775238);
        assertClose(th3To6(costs), 0.6821451, 8.503107e-2, 5.649897e-3, 0.7939759);
    }

    @Test
    void oneStateOfThePapersEstimatorsMatches() {
        Cell cell = new Cell(States.first(SMALL, 62, 5, Estimators.PAPER), 1, 1);
        PaperEstimator.Second paper = (PaperEstimator.Second) second(Estimators.PAPER);
        assertClose(th3To6(costs(paper, cell, 5, 7, 0.2217707)), 0.2973035, 2.922019e-2, 0.1009857, 0.4392059);
        assertClose(
                BitClass.ALL.stream()
                        .flatMapToDouble(
                                kind -> DoubleStream.of(paper.slots.ends(kind, 0, 1), paper.slots.ends(kind, 1, 1)))
                        .toArray(),
                0.006638059,
                0.106068,
                0.9998408,
                0.7960436,
                0.3528766,
                0.06504532,
                0.999838,
                0.7630943);
        assertClose(
                th3To6(costs(second(Estimators.MARGINAL), cell, 5, 7, 0.2217707)),
                0.3863091,
                2.998313e-2,
                6.105062e-3,
                6.868626e-2);
        assertClose(
                th3To6(costs(second(Estimators.REGULAR), cell, 5, 7, 0.2217707)),
                0.3616113,
                2.446305e-2,
                1.177636e-3,
                0.1731280);
    }

    @Test
    void theTiltMatches() {
        Cell cell = new Cell(States.first(SMALL, 62, 5, Estimators.PAPER), 1, 1);
        TiltedChecks tilted = new TiltedChecks();
        BitsPerCheck slots = new BitsPerCheck();
        Costs costs = new Costs(7);
        tilted.open(cell);
        tilted.condition(5, 7, slots);
        new MarginalEstimator.Second(7).evaluate(cell, slots, costs);
        assertClose(th3To6(costs), 0.3630902, 3.658515e-2, 0.1082815, 0.4502647);
    }

    @Test
    void aTinyRateOverManyBitsKeepsItsDigits() {
        Costs costs = new Costs(71);
        costs.laws[0][0] = 1;
        costs.laws[0][71] = 0x1p-200;
        costs.laws[2][0] = 1;
        costs.settle(new Cell(States.first(new Code(12324, 24648, 71, 2), 142, 60, Estimators.PAPER), 0, 0));
        assertThat(Numbers.log2(costs.failure[71])).isCloseTo(-185.41, within(0.005));
    }
}
