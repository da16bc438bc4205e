package io.flipsweep.ensemble;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.ClopperPearson;
import io.flipsweep.math.Rng;
import io.flipsweep.text.Numbers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Which random quasi-cyclic keys a run is about: all, or those of a class, less those that a filter rejects.
 *
 * @param kept the share of all keys that the filter keeps
 * @param keptOfClass the share of the class's keys that it keeps; that of all keys where there is no class
 */
public record KeyChoice(@Nullable KeyClass weak, @Nullable KeyFilter filter, double kept, double keptOfClass)
        implements Serializable {
    public static final KeyChoice ALL = new KeyChoice(null, null, 1, 1);

    /** A share is measured on the keys that it takes to see so many kept, or on as many as this much work allows. */
    private static final int ENOUGH_KEPT = 10_000;

    private static final double MOST_WORK = 1.2e9;

    /** With fewer kept the share is too rough to use, and drawing keys would take all the time. */
    private static final int LEAST_KEPT = 30;

    /** Measures what the filter keeps, on draws that depend on no seed. It refuses a class or a filter that leaves nothing. */
    public static KeyChoice of(CodeChoice code, @Nullable KeyClass weak, @Nullable KeyFilter filter) {
        if (weak != null && !(weak.logDensity(code) > Double.NEGATIVE_INFINITY)) {
            throw new BadInputException(
                    "no key with r = " + code.r() + " and v = " + code.v() + " is in the class " + weak.name());
        }
        if (filter == null) {
            return new KeyChoice(weak, null, 1, 1);
        }
        double kept = share(code, null, filter);
        return new KeyChoice(weak, filter, kept, weak == null ? kept : share(code, weak, filter));
    }

    /** The operations that the filter takes for one key, roughly. */
    public static double filterWork(CodeChoice code) {
        double blocks = (double) code.n() / code.r();
        return 300 + blocks * (blocks + 1) / 2 * (code.v() * code.v() + code.r() / 16.0);
    }

    private static double share(CodeChoice code, @Nullable KeyClass weak, KeyFilter filter) {
        KeySource source = weak == null ? KeySource.UNIFORM : weak::plant;
        Key key = new Key(code);
        Overlaps overlaps = new Overlaps(code);
        Rng rng = new Rng(0, 0);
        int drawn = 0;
        int kept = 0;
        for (; kept < ENOUGH_KEPT && drawn < Math.max(200, MOST_WORK / filterWork(code)); drawn++) {
            source.draw(rng, key);
            overlaps.set(key);
            kept += filter.excess(overlaps, code.v()) == 0 ? 1 : 0;
        }
        if (kept < LEAST_KEPT) {
            throw new BadInputException(Numbers.format(
                    "--key-filter %s keeps almost nothing: %d of %d keys%s, a share under %.1e; loosen it",
                    filter.name(),
                    kept,
                    drawn,
                    weak == null ? "" : " of the class " + weak.name(),
                    ClopperPearson.upperBound(kept, drawn)));
        }
        return (double) kept / drawn;
    }

    public boolean isAll() {
        return weak == null && filter == null;
    }

    public @Nullable String className() {
        return weak == null ? null : weak.name();
    }

    public @Nullable String filterName() {
        return filter == null ? null : filter.name();
    }

    /** What stands for the choice in a run's id. */
    public String identity() {
        return "keys " + className() + " " + filterName();
    }

    /** ln of the class's share of the keys that the filter keeps, at most; 0 with no class. */
    public double logDensity(CodeChoice code) {
        return weak == null ? 0 : weak.logDensity(code) + Math.log(keptOfClass / kept);
    }

    /** A source of these keys, for one thread. With {@code scrambled} false, a class's structure stays where it was planted. */
    public KeySource source(CodeChoice code, boolean scrambled) {
        KeyClass planted = weak;
        KeyFilter test = filter;
        KeySource any = planted == null
                ? KeySource.UNIFORM
                : (rng, key) -> {
                    planted.plant(rng, key);
                    if (scrambled) {
                        key.scramble(rng);
                    }
                };
        if (test == null) {
            return any;
        }
        Overlaps overlaps = new Overlaps(code);
        return (rng, key) -> {
            do {
                any.draw(rng, key);
                overlaps.set(key);
            } while (test.excess(overlaps, key.v()) > 0);
        };
    }
}
