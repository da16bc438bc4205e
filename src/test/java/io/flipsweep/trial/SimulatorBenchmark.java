package io.flipsweep.trial;

import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.rare.ladder.Campaign;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.rare.ladder.Ladder;
import io.flipsweep.rare.ladder.LadderPilot;
import io.flipsweep.rare.ladder.Subject;
import io.flipsweep.rare.ladder.Survey;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Trials a second on one core. Given a folder, it also times the programs there that are named like the cases, which
 * must be builds of vvasseur/qcmdpc_decoder for the same parameters, in turn with ours.
 */
public final class SimulatorBenchmark {
    /** @param peerPasses the peer counts BGF's black and gray passes as iterations */
    private record Case(String name, Code code, Ensemble ensemble, String policy, int peerPasses) {}

    private static final List<Case> CASES = List.of(
            new Case("bike-1", Code.preset("bike-1"), Ensemble.QC, "fixed:42,37", 2),
            new Case("4801", Code.of(4801, 45, 50), Ensemble.QC, "fixed:26,23", 2),
            new Case("1500", Code.of(1500, 19, 18), Ensemble.QC, "fixed:13,11", 2),
            new Case("bgf", Code.preset("bike-1"), Ensemble.QC, "bgf", 7),
            new Case("backflip", Code.preset("bike-1"), Ensemble.QC, "backflip", 7),
            new Case("backflip2", Code.preset("bike-1"), Ensemble.QC, "backflip2", 7),
            new Case("step-by-step", Code.preset("bike-1"), Ensemble.QC, "step-by-step", 1_000_000),
            new Case("leda-1-2", Code.preset("leda-1-2"), Ensemble.QC, "fixed:39,36", 0),
            new Case("regular", Code.of(1000, 19, 18), Ensemble.REGULAR, "fixed:13,11", 0));

    /** The decoders that are timed without a peer, at BIKE's level 1. */
    private static final List<String> OTHERS =
            List.of("bike-flip", "black", "black-gray", "black-gray-black", "bgf-exact", "pickyfix", "bf-max");

    private SimulatorBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.println("case      flipsweep/s      peer/s  ratio");
        List<Case> cases = new ArrayList<>(CASES);
        OTHERS.forEach(policy -> cases.add(new Case(policy, Code.preset("bike-1"), Ensemble.QC, policy, 0)));
        cases.add(new Case("leda", Code.preset("leda-1-2"), Ensemble.QC, "leda", 0));
        cases.add(new Case("leda-cpa", Code.preset("leda-1-2-cpa"), Ensemble.QC, "leda-cpa", 0));
        for (Case one : cases) {
            CodeChoice code = CodeChoice.of("", one.code());
            TrialSpec spec = TrialSpec.of(
                    code,
                    one.ensemble(),
                    PolicyName.parse(one.policy()).direct(code).orElseThrow(),
                    1);
            Trials trials = new Trials(spec, Kernels.BEST.bits());
            long count = (long) (1 / spec.secondsPerTrial());
            Path peer = Path.of(args.length > 0 ? args[0] : "", one.name());
            double ours = 0;
            double theirs = 0;
            // The best of three turns each; our first also warms the JIT up.
            for (int turn = 0; turn < 3; turn++) {
                long start = System.nanoTime();
                long done = trials.run(turn * count, (turn + 1) * count, Long.MAX_VALUE)
                        .trials();
                ours = Math.max(ours, done * 1e9 / (System.nanoTime() - start));
                if (args.length > 0 && one.peerPasses() > 0) {
                    start = System.nanoTime();
                    int status = new ProcessBuilder(
                                    peer.toString(), "-q", "-T1", "-i" + one.peerPasses(), "-N" + count / 6)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor();
                    if (status != 0) {
                        throw new IOException(peer + " ended with status " + status);
                    }
                    theirs = Math.max(theirs, count / 6 * 1e9 / (System.nanoTime() - start));
                }
            }
            System.out.println(Numbers.format("%-16s %12.0f", one.name(), ours)
                    + (theirs > 0 ? Numbers.format("%12.0f %6.1f", theirs, ours / theirs) : ""));
        }
        System.out.println("ladder     decodes/s  simulate/s  ratio");
        CASES.stream()
                .filter(one -> one.ensemble() == Ensemble.QC && one.policy().matches("fixed.*|bgf"))
                .forEach(SimulatorBenchmark::ladder);
    }

    /** A replica of the cause run, in turn with plain trials of the same decoder. */
    private static void ladder(Case one) {
        CodeChoice code = CodeChoice.of("", one.code());
        Policy policy = PolicyName.parse(one.policy()).direct(code).orElseThrow();
        Trials trials = new Trials(TrialSpec.of(code, Ensemble.QC, policy, 1), Kernels.BEST.bits());
        Subject subject = new Subject(code, KeyChoice.ALL, policy, policy.defaultIterations(), 1);
        Ladder ladder = Causes.ladders(code, KeyChoice.ALL, List.of("run")).get(3);
        Survey survey = LadderPilot.survey(subject, ladder, Kernels.BEST.bits());
        Campaign.Task task = new Campaign(subject, List.of(ladder), new Campaign.State(List.of(survey), List.of(), 0))
                .next(0, 0)
                .get(0);
        double climbing = 0;
        double plain = 0;
        for (int turn = 0; turn < 3; turn++) {
            long start = System.nanoTime();
            long decodes = task.run(subject, Kernels.BEST.bits()).descent().decodes();
            climbing = Math.max(climbing, decodes * 1e9 / (System.nanoTime() - start));
            start = System.nanoTime();
            trials.run(0, Math.min(decodes, 20_000), Long.MAX_VALUE);
            plain = Math.max(plain, Math.min(decodes, 20_000) * 1e9 / (System.nanoTime() - start));
        }
        System.out.println(Numbers.format("%-8s %11.0f %11.0f %6.2f", one.name(), climbing, plain, climbing / plain));
    }
}
