package io.flipsweep.cli;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Commands that a summary offers for pasting into a shell. */
final class ShellWords {
    private ShellWords() {}

    static String join(Object... words) {
        return Arrays.stream(words)
                .map(String::valueOf)
                .map(word -> word.matches("[-\\w./:,=+]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
