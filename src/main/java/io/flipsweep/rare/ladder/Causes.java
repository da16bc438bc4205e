package io.flipsweep.rare.ladder;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.CorrectingFilter;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.MultiplicityKeys;
import io.flipsweep.ensemble.RunErrors;
import io.flipsweep.ensemble.SharedKeys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Every cause of failure. Each splits the whole DFR in its own way, so their sums are never added. */
public final class Causes {
    /** The cause that has no ladder: failures that need no structure, which chains measure on random regular matrices. */
    public static final String WATERFALL = "waterfall";

    /** The cause that goes down from more errors. */
    public static final String BY_WEIGHT = "weight";

    /** A cause, and its ladders for a code and its keys; none where it does not apply. */
    private record Cause(String name, BiFunction<CodeChoice, KeyChoice, List<Structure>> structures) {}

    /** On all keys the others see what this one does, so there it runs only if it is named. */
    private static final Cause WEIGHT = new Cause(BY_WEIGHT, (code, keys) -> List.of(new Weight(code)));

    /** It leads only where a filter has done away with short runs. */
    private static final Cause LONG_RUN = new Cause(
            "long-run",
            (code, keys) -> ofKeys(
                    code, keys, Run.longer(code), keys.weak() instanceof MultiplicityKeys weak ? weak.pairs() : -1));

    private static final List<Cause> ALL = List.of(
            new Cause("run", Causes::runs),
            LONG_RUN,
            new Cause(
                    "multiplicity",
                    (code, keys) -> ofKeys(
                            code,
                            keys,
                            List.of(new Multiplicity(code)),
                            keys.weak() instanceof MultiplicityKeys weak ? weak.pairs() : -1)),
            new Cause(
                    "shared",
                    (code, keys) -> ofKeys(
                            code,
                            keys,
                            List.of(new Shared(code)),
                            keys.weak() instanceof SharedKeys weak ? weak.rows() : -1)),
            new Cause("gathering", (code, keys) -> ofKeys(code, keys, Gathering.of(code), -1)),
            new Cause("near-codeword", (code, keys) -> List.of(new Codeword(code, false))),
            new Cause("half-codeword", (code, keys) -> List.of(new Codeword(code, true))),
            WEIGHT);

    private Causes() {}

    public static List<String> names() {
        return Stream.concat(ALL.stream().map(Cause::name), Stream.of(WATERFALL))
                .toList();
    }

    /** The ladders of the named causes, or with none named, of the usual ones. */
    public static List<Ladder> ladders(CodeChoice code, KeyChoice keys, Collection<String> named) {
        List<Ladder> ladders = new ArrayList<>();
        for (Cause cause : ALL) {
            boolean usual = cause.equals(LONG_RUN)
                    ? keys.filter() instanceof CorrectingFilter filter && filter.wrongBits() > RunErrors.WINDOW / 2
                    : !cause.equals(WEIGHT) || code.matrix() != null || keys.weak() != null;
            if (named.isEmpty() ? usual : named.contains(cause.name())) {
                List<Structure> structures = cause.structures().apply(code, keys).stream()
                        .filter(one -> one.lowest() <= one.highest())
                        .toList();
                if (structures.isEmpty() && !named.isEmpty()) {
                    throw new BadInputException("the cause " + cause.name() + " does not apply to "
                            + (code.matrix() != null
                                    ? "a given key"
                                    : keys.weak() != null ? "the class " + keys.className() : "so small a code"));
                }
                structures.forEach(structure -> ladders.add(new Ladder(cause.name(), structure)));
            }
        }
        return ladders;
    }

    /** Ladders that shape the key serve all keys, and the class that is one of their levels, if that is not −1. */
    private static List<Structure> ofKeys(CodeChoice code, KeyChoice keys, List<Structure> structures, int level) {
        return code.matrix() != null
                ? List.of()
                : keys.weak() == null
                        ? structures
                        : OneLevel.of(structures, level, keys.weak().logDensity(code));
    }

    private static List<Structure> runs(CodeChoice code, KeyChoice keys) {
        if (code.matrix() != null) {
            return Windows.ofKey(code);
        }
        if (keys.weak() instanceof MultiplicityKeys weak) {
            return ofKeys(code, keys, Run.of(code), weak.pairs());
        }
        return keys.weak() == null ? Run.of(code) : keys.weak().hasDistance() ? Windows.ofClass(code) : List.of();
    }
}
