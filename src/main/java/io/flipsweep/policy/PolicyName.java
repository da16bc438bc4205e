package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Names;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A policy as a user names it. */
public record PolicyName(Policies.Entry kind, String argument) {
    private static final Pattern FORM =
            Pattern.compile("([a-zA-Z][a-zA-Z_ -]*?\\d?)\\s*(?::(.*)|([-+]\\s*\\d+))?", Pattern.DOTALL);

    public static PolicyName parse(String text) {
        Matcher match = FORM.matcher(text.strip());
        boolean formed = match.matches();
        String name = (formed ? match.group(1) : text).replaceAll("(?i)optimised", "optimized");
        Policies.Entry kind = Names.choose("policy", name, Policies.ALL, Policies.Entry::name);
        String argument = formed
                ? Objects.requireNonNullElse(match.group(2), Objects.requireNonNullElse(match.group(3), ""))
                : "";
        if (!kind.takes(argument)) {
            throw new BadInputException("policy '" + text + "' must be written " + String.join(" or ", kind.forms())
                    + (argument.isEmpty() ? "" : " alone"));
        }
        return new PolicyName(kind, argument);
    }

    /** The policy for a code, unless it has to be computed first. */
    public Optional<Policy> direct(CodeChoice code) {
        return Optional.ofNullable(kind.parser()).map(parser -> parser.apply(argument, code));
    }

    public boolean isOptimized() {
        return kind.equals(Policies.OPTIMIZED);
    }

    public boolean isLearned() {
        return kind.equals(Policies.LEARNED);
    }
}
