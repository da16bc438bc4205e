package io.flipsweep.text;

import com.google.errorprone.annotations.FormatMethod;
import io.flipsweep.code.BadInputException;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people type them ({@code 1e8}, {@code 100_000}, {@code 2^-128}), and prints them in any locale. */
public final class Numbers {
    /** The most points that one command may hold. */
    public static final int MAX_POINTS = 100_000;

    private static final Pattern POWER = Pattern.compile("(2|10)(?:\\^|\\*\\*)[({]?([-+]?\\d+(?:\\.\\d+)?)[)}]?");

    private Numbers() {}

    public static double real(String name, String text) {
        return decimal(name, text).doubleValue();
    }

    public static long whole(String name, String text, long least, long most) {
        BigDecimal value = decimal(name, text);
        if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw new BadInputException(name + " = " + text + " is over the limit of " + most);
        }
        if (value.compareTo(BigDecimal.valueOf(least)) < 0) {
            throw new BadInputException(name + " = " + text + " must be at least " + least);
        }
        if (value.stripTrailingZeros().scale() > 0) {
            throw new BadInputException(name + " = " + text + " must be a whole number");
        }
        return value.longValue();
    }

    /** A list of values and of ranges FROM:TO or FROM:TO:STEP, both ends included. */
    public static List<Integer> list(String name, String text, int least, int most) {
        Set<Integer> values = new LinkedHashSet<>();
        for (String item : text.split(",", -1)) {
            String[] ends = item.split(":|\\.\\.", -1);
            if (ends.length > 3) {
                throw new BadInputException(name + " = " + item + " is not a range: write FROM:TO or FROM:TO:STEP");
            }
            long from = whole(name, ends[0], least, most);
            long to = ends.length == 1 ? from : whole(name, ends[1], least, Long.MAX_VALUE / 2);
            long step = ends.length == 3 ? whole("the step of " + name, ends[2], 1, Integer.MAX_VALUE) : 1;
            if (to < from) {
                throw new BadInputException(name + " = " + item + " is an empty range: write the smaller end first");
            }
            requirePoints(values.size() + (to - from) / step + 1);
            whole(name, Long.toString(to), least, most);
            for (long value = from; value <= to; value += step) {
                values.add((int) value);
            }
        }
        return List.copyOf(values);
    }

    public static void requirePoints(long points) {
        if (points > MAX_POINTS) {
            throw new BadInputException(
                    points + " points are over the limit of " + MAX_POINTS + " for one command: take a larger step");
        }
    }

    public static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    /** {@link String#format} with the same result in every locale. */
    @FormatMethod
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A rate to four digits. */
    public static String rate(double value) {
        return value == 0 ? "0" : value >= 0.01 && value < 1e4 ? format("%.4g", value) : format("%.3e", value);
    }

    /** By how much one figure exceeds another, given their ratio. */
    public static String excess(double ratio) {
        return ratio < 1.5
                ? format("%.2g%%", 100 * (ratio - 1))
                : ratio < 1000 ? format("a factor of %.3g", ratio) : format("%.1f bits", log2(ratio));
    }

    /** A time, roughly. */
    public static String duration(double seconds) {
        return seconds < 100
                ? format("%.0f s", Math.max(1, seconds))
                : seconds < 6000 ? format("%.0f min", seconds / 60) : format("%.1f h", seconds / 3600);
    }

    /** A rate as a number and as a power of two. */
    public static String rateAndPower(double value) {
        return value == 0 ? "0" : format("%s = 2^%.2f", rate(value), log2(value));
    }

    private static BigDecimal decimal(String name, String text) {
        String plain = text.strip().replace("_", "").replace('−', '-');
        try {
            Matcher power = POWER.matcher(plain);
            return power.matches()
                    ? new BigDecimal(Math.pow(Double.parseDouble(power.group(1)), Double.parseDouble(power.group(2))))
                    : new BigDecimal(plain);
        } catch (NumberFormatException e) {
            throw new BadInputException(name + " = '" + text + "' is not a number: write it like 1000, 1e8 or 2^-128");
        }
    }
}
