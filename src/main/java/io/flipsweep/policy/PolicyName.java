package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Names;
import io.flipsweep.text.Numbers;
import io.flipsweep.threshold.TableFile;
import io.flipsweep.threshold.ThresholdTable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A policy as a user names it. */
public record PolicyName(Kind kind, String argument) {
    private static final Pattern FORM =
            Pattern.compile("([a-zA-Z][a-zA-Z_ -]*?)\\s*(?::(.*)|([-+]\\s*\\d+))?", Pattern.DOTALL);

    /** The kinds of policy. */
    public enum Kind {
        OPTIMIZED,
        FIXED,
        MAJORITY,
        BIKE_FLIP,
        BGF,
        LEARNED,
        TABLE
    }

    public static PolicyName parse(String text) {
        Matcher match = FORM.matcher(text.strip());
        boolean formed = match.matches();
        String name = (formed ? match.group(1) : text).replaceAll("(?i)optimised", "optimized");
        Kind kind = Names.choose("policy", name, Kind.class);
        String argument = formed
                ? Objects.requireNonNullElse(match.group(2), Objects.requireNonNullElse(match.group(3), ""))
                : "";
        boolean needed = kind == Kind.FIXED || kind == Kind.TABLE;
        if (kind != Kind.MAJORITY && argument.isEmpty() == needed) {
            throw new BadInputException("policy '" + text + "' must be written " + Names.of(kind)
                    + (kind == Kind.FIXED ? ":A,B" : needed ? ":FILE" : " alone"));
        }
        return new PolicyName(kind, argument);
    }

    /** The policy for a code, unless it has to be computed first. */
    public Optional<Policy> direct(CodeChoice code) {
        return Optional.ofNullable(
                switch (kind) {
                    case FIXED ->
                        new FixedPolicy(Arrays.stream(argument.split(",", -1))
                                .map(text ->
                                        (int) Numbers.whole("a threshold of " + argument, text, 1, Integer.MAX_VALUE))
                                .map(threshold -> requireThreshold(threshold, code))
                                .toList());
                    case MAJORITY -> majority(code);
                    case BIKE_FLIP -> BikeFlipPolicy.of(code.regular());
                    case BGF -> BgfPolicy.of(code.v());
                    case TABLE -> {
                        ThresholdTable table = TableFile.read(argument, code.v());
                        yield new TablePolicy("table:" + argument, "table:" + table.fingerprint(), table);
                    }
                    case OPTIMIZED, LEARNED -> null;
                });
    }

    private Policy majority(CodeChoice code) {
        int margin = argument.isEmpty()
                ? 0
                : (int) Numbers.whole("the margin of majority", argument.replace(" ", ""), -1000, 1000);
        requireThreshold(ThresholdTable.majority(code.v()) + margin, code);
        return new MajorityPolicy(margin);
    }

    public static int requireThreshold(int threshold, CodeChoice code) {
        if (threshold < 1 || threshold > code.v()) {
            throw new BadInputException("threshold " + threshold + " must be between 1 and v = " + code.v());
        }
        return threshold;
    }
}
