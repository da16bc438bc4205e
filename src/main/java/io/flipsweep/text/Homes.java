package io.flipsweep.text;

import io.flipsweep.code.BadInputException;
import java.io.File;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the home folder in a path that no shell has seen, as in a job file or after {@code table:}. */
public final class Homes {
    private static final Pattern HOME = Pattern.compile("(~|\\$HOME|\\$\\{HOME})(/.*)?", Pattern.DOTALL);
    private static final Pattern FOR_A_SHELL = Pattern.compile("(~\\w|\\$\\{?[A-Za-z_]).*", Pattern.DOTALL);

    private Homes() {}

    /** The path, expanded. What else a shell would expand is refused, unless a file has that very name. */
    public static String expand(String path) {
        Matcher home = HOME.matcher(path);
        if (home.matches()) {
            return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"))
                    + Objects.requireNonNullElse(home.group(2), "");
        }
        if (FOR_A_SHELL.matcher(path).matches() && !new File(path).exists()) {
            throw new BadInputException(
                    "only ~ and $HOME are expanded in a path: write " + path + " in full, or with ./ before it");
        }
        return path;
    }
}
