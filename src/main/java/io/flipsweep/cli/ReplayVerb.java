package io.flipsweep.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.read.CodeFile;
import io.flipsweep.code.read.Recording;
import io.flipsweep.decoder.SingleDecoder;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.job.simulate.Experiment;
import io.flipsweep.job.simulate.PolicySource;
import io.flipsweep.job.simulate.SimulationJob;
import io.flipsweep.job.simulate.SimulationRequest;
import io.flipsweep.job.simulate.StopRule;
import io.flipsweep.policy.Policy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.simd.Kernels;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.trial.Trace;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Decodes recorded pairs of key and error, and compares the outcomes. It stores no key.")
final class ReplayVerb extends Verb {
    private static final int SHOWN_POSITIONS = 12;

    @Parameters(paramLabel = "FILE", description = "JSON with H0, H1, e_in and maybe e_out, as --witnesses writes it.")
    String file = "";

    @Option(
            names = "--policy",
            paramLabel = "P",
            order = 1,
            description = "As for simulate, but not learned (default: the one that the file names).")
    @Nullable
    String policy;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            order = 2,
            description = "The most iterations (default: the file's if it names this policy, or else the policy's).")
    @Nullable
    String iterations;

    @Option(names = "--key", paramLabel = "LIST", order = 3, description = "Which pairs, from 0 (default: all).")
    @Nullable
    String key;

    @Option(
            names = "--r",
            paramLabel = "N",
            order = 4,
            description = "The block size, where the file does not give it.")
    @Nullable
    String r;

    @Option(
            names = "--trace",
            order = 5,
            description = "Show each pass: its threshold, the syndrome weight and its flips.")
    boolean trace;

    @Mixin
    EndingOptions ending = new EndingOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    private record Case(int number, Recording pair, SimulationRequest request) {}

    @Override
    Runnable prepare(Session session) {
        int size = (int) whole("r", r, 1, Integer.MAX_VALUE, 0);
        List<Recording> pairs = Recording.read(file, size);
        List<Integer> numbers = key == null || Names.canonical(key).equals("all")
                ? IntStream.range(0, pairs.size()).boxed().toList()
                : Numbers.list("key", key, 0, Integer.MAX_VALUE);
        List<Case> cases = new ArrayList<>();
        for (int number : numbers) {
            Recording pair = CodeFile.pick(file, pairs, number);
            if (size != 0 && size != pair.key().r()) {
                throw new BadInputException("--r " + size + " contradicts " + file + ", which has r = "
                        + pair.key().r());
            }
            cases.add(new Case(number, pair, request(session, pair)));
        }
        if (cases.stream().allMatch(one -> one.request().policy().needs().isEmpty())) {
            model.requireNoChoice();
        }
        SimulationJob job = new SimulationJob(session.cluster(this));
        return () -> cases.forEach(one -> replay(session.out, one, job.policy(one.request())));
    }

    private SimulationRequest request(Session session, Recording pair) {
        String named = policy != null ? policy : pair.policy();
        if (named == null) {
            throw new BadInputException("--policy is missing, and " + file + " names none");
        }
        PolicyName name = PolicyName.parse(named);
        if (name.isLearned()) {
            throw new BadInputException(
                    "replay does not take the policy learned: export its table, and give table:FILE");
        }
        CodeChoice code = CodeChoice.of(pair.key(), pair.errors().size());
        name.direct(code).flatMap(given -> given.misfit(code)).ifPresent(session::warn);
        int most = (int) whole("iterations", iterations, 1, MAX_ITERATIONS, 0);
        PolicySource source = ending.end(
                PolicySource.of(name, code, () -> model.optimized(code).spec(), new PolicySource.Learned(1, true)),
                code,
                most);
        String own = name.direct(code).map(Policy::name).orElse(name.kind().name());
        boolean recorded = pair.policy() != null && pair.policy().matches(Pattern.quote(own) + "( .*)?");
        return new SimulationRequest(
                new Experiment(
                        code,
                        Ensemble.FILE,
                        KeyChoice.ALL,
                        ErrorChoice.UNIFORM,
                        most == 0 && recorded ? pair.iterations() : most,
                        0),
                source,
                new StopRule(1, 1));
    }

    private void replay(PrintStream stream, Case one, Policy decoding) {
        SingleDecoder decoder = SingleDecoder.of(one.request().what().code(), Kernels.BEST.bits());
        decoder.setErrors(
                0, one.pair().errors().stream().mapToInt(Integer::intValue).toArray());
        List<Trace.Step> steps = Trace.of(
                decoder,
                0,
                () -> decoder.decode(decoding.schedule(decoder), one.request().iterations()));
        Trace.Step end = steps.get(steps.size() - 1);
        List<Integer> estimate = Trace.difference(one.pair().errors(), end.wrongBits());
        Boolean matches = one.pair().estimate() == null
                ? null
                : estimate.equals(one.pair().estimate());
        List<Pass> passes = IntStream.range(0, steps.size() - 1)
                .mapToObj(i -> Pass.of(steps.get(i), steps.get(i + 1)))
                .toList();
        if (!json) {
            stream.println(Numbers.format(
                    "key %d: %s %s after %d iterations, with %d wrong bits and a syndrome of weight %d; %s",
                    one.number(),
                    decoding.name(),
                    end.wrongBits().isEmpty() ? "decodes" : "fails",
                    end.iteration(),
                    end.wrongBits().size(),
                    end.z0() + end.z1(),
                    matches == null
                            ? "no e_out is recorded"
                            : matches ? "it ends on the recorded e_out" : "it does NOT end on the recorded e_out"));
            if (trace) {
                stream.println("  iteration  pass   threshold  syndrome  flips");
                passes.forEach(pass -> stream.println(pass.line()));
            }
            return;
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("key", one.number());
        fields.put("policy", decoding.name());
        fields.put("failed", !end.wrongBits().isEmpty());
        fields.put("matches", matches);
        fields.put("iterations", end.iteration());
        fields.put("wrong_bits", end.wrongBits().size());
        fields.put("syndrome_weight", end.z0() + end.z1());
        fields.put("e_out", estimate);
        if (trace) {
            fields.put("trace", passes);
        }
        stream.println(Printer.json(fields));
    }

    /** A line of a trace. */
    record Pass(
            int iteration,
            String pass,
            @Nullable Integer threshold,
            @JsonProperty("syndrome_weight") int syndromeWeight,
            List<Integer> flips) {
        static Pass of(Trace.Step before, Trace.Step after) {
            return new Pass(
                    before.iteration(),
                    before.pass(),
                    before.threshold() == 0 ? null : before.threshold(),
                    before.z0() + before.z1(),
                    Trace.difference(before.wrongBits(), after.wrongBits()));
        }

        String line() {
            return Numbers.format(
                    "  %9d  %-5s %10s %9d  %d%s",
                    iteration,
                    pass,
                    threshold == null ? "" : threshold,
                    syndromeWeight,
                    flips.size(),
                    flips.isEmpty() || flips.size() > SHOWN_POSITIONS ? "" : " " + flips);
        }
    }
}
