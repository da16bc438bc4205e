package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Presets;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose the codes. */
final class CodeOptions {
    @Option(
            names = "--preset",
            paramLabel = "NAMES",
            order = 1,
            description = "Known codes, such as bike-1,leda-1-2. Other flags override their values.")
    @Nullable
    String preset;

    @Option(
            names = "--r",
            paramLabel = "LIST",
            order = 2,
            description = "Parity checks: values and ranges, such as 600,1000:6000:500.")
    @Nullable
    String r;

    @Option(names = "--v", paramLabel = "LIST", order = 3, description = "Column weights.")
    @Nullable
    String v;

    @Option(names = "--t", paramLabel = "LIST", order = 4, description = "Error weights.")
    @Nullable
    String t;

    @Option(names = "--n0", paramLabel = "LIST", order = 5, description = "n/r (default: 2).")
    @Nullable
    String n0;

    @Option(names = "--n", paramLabel = "N", order = 6, description = "The length, where n/r is not whole.")
    @Nullable
    String n;

    @Mixin
    FileOptions files = new FileOptions();

    /** Every combination, with r changing fastest. */
    List<CodeChoice> resolve(Session session) {
        if (files.isGiven()) {
            return fromFiles(session);
        }
        if (n != null && n0 != null) {
            throw new BadInputException("--n and --n0 both give the length: keep one");
        }
        List<CodeChoice> codes = new ArrayList<>();
        for (String name : preset == null ? new String[] {""} : preset.split(",", -1)) {
            Presets.Preset base = preset == null ? null : Presets.find(name);
            List<Integer> sizes = values("r", r, 1, base, Code::r);
            List<Integer> weights = values("v", v, 1, base, Code::v);
            List<Integer> errors = values("t", t, 0, base, Code::t);
            List<Integer> ratios =
                    n0 == null && base == null ? List.of(2) : values("n0", n0, 2, base, code -> code.n() / code.r());
            Numbers.requirePoints(
                    codes.size() + (long) ((double) sizes.size() * weights.size() * errors.size() * ratios.size()));
            for (int ratio : ratios) {
                for (int weight : weights) {
                    for (int error : errors) {
                        for (int size : sizes) {
                            long length = Verb.whole(
                                    "n", n, 1, Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, (long) ratio * size));
                            codes.add(CodeChoice.of(
                                    base == null ? "" : base.name(), new Code(size, (int) length, weight, error)));
                        }
                    }
                }
            }
        }
        return codes;
    }

    private static List<Integer> values(
            String name, @Nullable String text, int least, Presets.@Nullable Preset base, ToIntFunction<Code> field) {
        if (text != null) {
            return Numbers.list(name, text, least, Integer.MAX_VALUE);
        }
        if (base == null) {
            throw new BadInputException(
                    "--" + name + " is missing: give --r, --v and --t, or --preset NAME, or --code FILE with --t");
        }
        return List.of(field.applyAsInt(base.code()));
    }

    private List<CodeChoice> fromFiles(Session session) {
        if (preset != null || v != null || n != null || n0 != null) {
            throw new BadInputException(
                    "--code gives the matrix, so it cannot be combined with --preset, --v, --n or --n0");
        }
        List<FileOptions.Found> found = files.read(session, r, false);
        if (t == null) {
            throw new BadInputException("--t is missing: --code gives the matrix, but not the error weight");
        }
        List<Integer> weights = Numbers.list("t", t, 0, Integer.MAX_VALUE);
        Numbers.requirePoints((long) found.size() * weights.size());
        return found.stream()
                .flatMap(one -> weights.stream().map(errors -> CodeChoice.of(one.matrix(), errors)))
                .toList();
    }

    CodeChoice single(Session session, String verb) {
        List<CodeChoice> codes = resolve(session);
        if (codes.size() > 1) {
            throw new BadInputException(verb + " takes one code, but the flags give " + codes.size());
        }
        return codes.get(0);
    }
}
