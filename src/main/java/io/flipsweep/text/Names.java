package io.flipsweep.text;

import io.flipsweep.code.BadInputException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches names as people type them: case, hyphens and underscores do not count. */
public final class Names {
    private Names() {}

    public static String canonical(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "");
    }

    /** The lower-case, hyphenated name of an enum constant. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E choose(String what, String typed, Class<E> type) {
        return choose(what, typed, List.of(type.getEnumConstants()), Names::of);
    }

    /** The candidate with the typed name, or a refusal that offers the nearest. */
    public static <T> T choose(String what, String typed, Collection<T> candidates, Function<T, String> name) {
        for (T candidate : candidates) {
            if (canonical(name.apply(candidate)).equals(canonical(typed))) {
                return candidate;
            }
        }
        throw new BadInputException(
                unknown(what, typed, candidates.stream().map(name).toList()));
    }

    /** The message for a name that is none of the known ones. */
    public static String unknown(String what, String typed, Collection<String> known) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String nearest = Collections.min(
                known, Comparator.comparing((String name) -> distance.apply(canonical(name), canonical(typed))));
        return "unknown " + what + " '" + typed + "': did you mean '" + nearest + "'?"
                + (known.size() <= 10 ? " (choose from " + String.join(", ", known) + ")" : "");
    }

    /** The names as "a, b or c". */
    public static String either(List<String> names) {
        int last = names.size() - 1;
        return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
    }
}
