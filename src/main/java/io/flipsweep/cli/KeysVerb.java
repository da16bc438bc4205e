package io.flipsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Presets;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "keys",
        description = "Lists how weak each key of a file is, and which filters keep it. It stores nothing.")
final class KeysVerb extends Verb {
    @Mixin
    FileOptions files = new FileOptions();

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
        if (!files.isGiven()) {
            throw new BadInputException("--code is missing: give a file of circulant keys");
        }
        List<FileOptions.Found> found = files.read(session, r, true);
        for (FileOptions.Found one : found) {
            CodeChoice code = CodeChoice.of(one.matrix(), 0);
            if (!Ensemble.FILE.isCirculant(code)) {
                throw new BadInputException(one.file() + ", key " + one.key()
                        + " is not a row of circulant blocks of one weight, which keys needs");
            }
            Overlaps.require(code);
        }
        return () -> {
            if (!json) {
                session.out.println(
                        "The most rows that two columns share, and the share of random keys that are as weak.");
                session.out.println(Numbers.format(
                        "%4s %7s %3s %4s  %-16s %-16s %s",
                        "key", "r", "n0", "v", "inside a block", "between blocks", "filters"));
            }
            found.forEach(one -> session.out.println(describe(one.key(), CodeChoice.of(one.matrix(), 0), asked)));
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
