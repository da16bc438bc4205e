package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.job.design.DesignJob;
import io.flipsweep.model.plan.ModelSpec;
import io.flipsweep.result.ModelResult;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "design", description = "Finds the smallest r whose failure rate reaches a target.")
final class DesignVerb extends Verb {
    @Option(names = "--preset", paramLabel = "NAME", order = 1, description = "Take v, t and n0 from a known code.")
    @Nullable
    String preset;

    @Option(names = "--v", paramLabel = "LIST", order = 2, description = "Column weights.")
    @Nullable
    String v;

    @Option(names = "--t", paramLabel = "LIST", order = 3, description = "Error weights.")
    @Nullable
    String t;

    @Option(names = "--n0", paramLabel = "LIST", order = 4, description = "n/r (default: 2).")
    @Nullable
    String n0;

    @Option(
            names = "--target",
            paramLabel = "RATE",
            order = 5,
            required = true,
            description = "The DFR to reach, such as 2^-128.")
    String target = "";

    @Option(names = "--prime", order = 6, description = "Keep to primes for which 2 is a primitive root.")
    boolean prime;

    @Option(
            names = "--ensemble",
            paramLabel = "NAME",
            order = 7,
            description = "regular (default), or qc for thresholds and a key filter that hold on real keys.")
    @Nullable
    String ensemble;

    @Mixin
    KeyDesignOptions keys = new KeyDesignOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Runnable prepare(Session session) {
        double rate = Claim.parse(target).dfr();
        if (preset == null && (v == null || t == null)) {
            throw new BadInputException("design needs --v and --t, or --preset");
        }
        CodeOptions codes = new CodeOptions();
        codes.preset = preset;
        codes.v = v;
        codes.t = t;
        codes.n0 = n0;
        codes.r = Integer.toString(Code.largestSize(n0 == null ? 4 : Collections.max(Numbers.list("n0", n0, 2, 1000))));
        Ensemble chosen = ensemble == null
                ? Ensemble.REGULAR
                : Names.choose("ensemble", ensemble, List.of(Ensemble.REGULAR, Ensemble.QC), Names::of);
        if (chosen == Ensemble.QC) {
            if (model.isGiven()) {
                throw new BadInputException(
                        "the model's flags, such as --estimator and --th1, are about a design for regular matrices: leave them out, or --ensemble qc");
            }
            return keys.work(session, this, codes.resolve(session), rate, prime);
        }
        keys.requireNone();
        List<ModelSpec> shapes =
                codes.resolve(session).stream().map(model::spec).toList();
        if (shapes.stream().anyMatch(shape -> shape.code().t() == 0)) {
            throw new BadInputException("t = 0 never fails, so there is nothing to design: t must be at least 1");
        }
        DesignJob job = new DesignJob(session.cluster(this));
        ModelSummary summary = new ModelSummary(session.cluster(this).store());
        return () -> shapes.forEach(shape -> {
            DesignJob.Design design = job.run(shape, rate, prime);
            session.out.print(json ? asJson(design, rate) : describe(design, rate) + summary.full(design.run()));
        });
    }

    private String asJson(DesignJob.Design design, double rate) {
        Map<String, @Nullable Object> fields = Rows.values(design.run());
        ModelResult previous = design.previous();
        fields.put("target", rate);
        fields.put("prime", prime);
        fields.put("previous_r", previous == null ? null : previous.headline().r());
        fields.put("previous_dfr", previous == null ? null : previous.dfr());
        fields.put("fixed_r", design.fixedR() == 0 ? null : design.fixedR());
        fields.put("fixed_policy", "fixed:" + design.fixedTh1() + "," + design.fixedTh2());
        return Printer.json(fields) + "\n";
    }

    private String describe(DesignJob.Design design, double rate) {
        int r = design.run().headline().r();
        ModelResult previous = design.previous();
        String fixed = "fixed:" + design.fixedTh1() + "," + design.fixedTh2();
        return "r = " + r + " is the smallest " + (prime ? "prime with the primitive root 2" : "size")
                + " that reaches " + Numbers.rateAndPower(rate) + "\n"
                + (previous == null
                        ? ""
                        : Printer.entry(
                                "before it",
                                "r = " + previous.headline().r() + " gives " + Numbers.rateAndPower(previous.dfr())))
                + Printer.entry(
                        "fixed",
                        design.fixedR() == 0
                                ? "the thresholds " + fixed + " reach it at no r within the limits"
                                : Numbers.format(
                                        "the thresholds %s need r = %d (%+.1f%%)",
                                        fixed, design.fixedR(), 100.0 * (design.fixedR() - r) / r))
                + "\n";
    }
}
