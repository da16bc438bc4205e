package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.job.Cluster;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Numbers;
import io.flipsweep.trial.Trace;
import io.flipsweep.trial.Trials;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Runs Monte Carlo trials of a decoder.")
final class SimulateVerb extends Verb {
    private static final int SHOWN_POSITIONS = 40;

    @Mixin
    CodeOptions codes = new CodeOptions();

    @Option(names = "--policy", paramLabel = "P", order = 10, description = "${bundle:policies}. May be repeated.")
    List<String> policies = new ArrayList<>();

    @Mixin
    EndingOptions ending = new EndingOptions();

    @Mixin
    TrialOptions trials = new TrialOptions();

    @Option(
            names = "--replay",
            paramLabel = "TRIAL",
            order = 19,
            description = "Trace one trial, such as one of the table failures, instead of simulating.")
    @Nullable
    String replay;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        List<SimulationRequest> requests = combine(
                session,
                codes.resolve(session),
                policies.isEmpty() ? List.of("optimized") : policies,
                trials.iterations,
                (code, policy, most) -> trials.request(code, policy, most, model, ending));
        if (requests.stream().allMatch(request -> request.policy().needs().isEmpty())) {
            model.requireNoChoice();
        }
        Cluster cluster = session.cluster(this);
        SimulationJob job = new SimulationJob(cluster);
        if (replay == null) {
            return () -> job.run(
                    requests, new Printer<>(session, this, requests.size(), new SimulationSummary(cluster.store())));
        }
        long trial = Numbers.whole("replay", replay, 0, Long.MAX_VALUE / 2);
        if (requests.size() > 1) {
            throw new BadInputException(
                    "--replay takes one code and one policy, but the flags give " + requests.size() + " runs");
        }
        return () -> trace(session.out, new Trials(job.trials(requests.get(0)), Kernels.BEST.bits()).replay(trial));
    }

    private void trace(PrintStream stream, List<Trace.Step> steps) {
        if (!json) {
            stream.println("iteration  pass   threshold  syndrome     z0     z1  wrong bits before the pass");
        }
        for (Trace.Step step : steps) {
            List<Integer> wrong = step.wrongBits();
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("iteration", step.iteration());
            fields.put("pass", step.pass());
            fields.put("threshold", step.threshold());
            fields.put("z0", step.z0());
            fields.put("z1", step.z1());
            fields.put("wrong_bits", wrong);
            stream.println(
                    json
                            ? Printer.json(fields)
                            : Numbers.format(
                                    "%9d  %-5s %10s %9d %6d %6d  %d%s",
                                    step.iteration(),
                                    step.pass(),
                                    step.threshold() == 0 ? "" : step.threshold(),
                                    step.z0() + step.z1(),
                                    step.z0(),
                                    step.z1(),
                                    wrong.size(),
                                    wrong.isEmpty() || wrong.size() > SHOWN_POSITIONS ? "" : " " + wrong));
        }
        if (!json) {
            stream.println(steps.get(steps.size() - 1).wrongBits().isEmpty() ? "decoded" : "failed");
        }
    }
}
