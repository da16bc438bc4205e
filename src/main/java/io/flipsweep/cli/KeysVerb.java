package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Matrix;
import io.flipsweep.code.Presets;
import io.flipsweep.code.read.CodeFile;
import io.flipsweep.ensemble.Ensemble;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.ensemble.KeyProfile;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.ensemble.LedaFilter;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.store.Rows;
import io.flipsweep.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "keys",
        description = "Lists how weak each key of a file is, and which filters keep it. It stores nothing.")
final class KeysVerb extends Verb {
    @Option(
            names = "--code",
            paramLabel = "FILE",
            order = 1,
            required = true,
            description = "A file of circulant keys.")
    String file = "";

    @Option(names = "--key", paramLabel = "N", order = 2, description = "Only this key of the file, from 0.")
    @Nullable
    String key;

    @Option(
            names = "--r",
            paramLabel = "N",
            order = 3,
            description = "The block size, where the file does not give it.")
    @Nullable
    String r;

    @Option(
            names = "--key-filter",
            paramLabel = "FILTER",
            order = 4,
            description = "Give the verdict of ${bundle:filters}. May be repeated.")
    List<String> filters = new ArrayList<>();

    @Override
    Runnable prepare(Session session) {
        List<KeyFilter> asked = filters.stream().map(KeySources::filter).toList();
        int size = (int) whole("r", r, 1, Integer.MAX_VALUE, 0);
        List<Matrix> matrices = CodeFile.readAll(file, size, session::note);
        Map<Integer, CodeChoice> codes = new TreeMap<>();
        for (int number : key == null
                ? IntStream.range(0, matrices.size()).toArray()
                : new int[] {(int) whole("key", key, 0, Integer.MAX_VALUE, 0)}) {
            CodeChoice code = CodeChoice.of(CodeFile.pick(file, matrices, number), 0);
            if (!Ensemble.FILE.isCirculant(code)) {
                throw new BadInputException(
                        file + ", key " + number + " is not a row of circulant blocks of one weight, which keys needs");
            }
            if (size != 0 && size != code.r()) {
                throw new BadInputException("--r " + size + " contradicts " + file + ", which has r = " + code.r());
            }
            Overlaps.require(code);
            codes.put(number, code);
        }
        return () -> {
            if (!json) {
                session.out.println(
                        "The most rows that two columns share, and the share of random keys that are as weak.");
                session.out.println(Numbers.format(
                        "%4s %7s %3s %4s  %-16s %-16s %s",
                        "key", "r", "n0", "v", "inside a block", "between blocks", "filters"));
            }
            codes.forEach((number, code) -> session.out.println(describe(number, code, asked)));
        };
    }

    private String describe(int number, CodeChoice code, List<KeyFilter> asked) {
        Overlaps overlaps = KeyProfile.overlaps(code);
        KeyProfile profile = KeyProfile.of(code, overlaps);
        int n0 = code.n() / code.r();
        Map<String, Boolean> verdicts = new LinkedHashMap<>();
        Stream.concat(
                        asked.stream(),
                        Presets.ledaFilter(code.r(), n0, code.v()).stream().mapToObj(LedaFilter::new))
                .forEach(filter -> verdicts.put(filter.name(), filter.excess(overlaps, code.v()) == 0));
        if (json) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("key", number);
            fields.put("matrix_hash", requireNonNull(code.matrix()).hash());
            fields.put("r", code.r());
            fields.put("n0", n0);
            fields.put("v", code.v());
            fields.putAll(Rows.values(profile));
            fields.put("kept_by", verdicts);
            return Printer.json(fields);
        }
        return Numbers.format(
                "%4d %7d %3d %4d  %-16s %-16s %skept by overlap:%d and above, and by %s",
                number,
                code.r(),
                n0,
                code.v(),
                Numbers.format("%d (2^%.1f)", profile.overlapInside(), profile.log2RarityInside()),
                Numbers.format("%d (2^%.1f)", profile.overlapBetween(), profile.log2RarityBetween()),
                verdicts.entrySet().stream()
                        .map(verdict -> verdict.getKey() + (verdict.getValue() ? " keeps it; " : " REJECTS it; "))
                        .collect(Collectors.joining()),
                profile.leastOverlapFilter(),
                profile.greatestLedaFilter() == 0
                        ? "no leda filter"
                        : "leda:" + profile.greatestLedaFilter() + " and below");
    }
}
