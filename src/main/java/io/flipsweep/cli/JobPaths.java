package io.flipsweep.cli;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.Homes;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a job reads: from the working folder, or else beside the job. */
record JobPaths(String job) {
    private static final Pattern TABLE = Pattern.compile("(?is)(table\\s*:)(.+)");

    /** Replaces the paths among a step's keys, but for those keys that the command line gives. */
    void locate(Map<String, List<String>> keys, Set<String> overridden) {
        if (!overridden.contains("code")) {
            keys.computeIfPresent(
                    "code",
                    (key, files) -> files.stream()
                            .flatMap(this::names)
                            .map(this::locate)
                            .toList());
        }
        for (String flag : List.of("policy", "from")) {
            if (!overridden.contains(flag)) {
                keys.computeIfPresent(
                        flag,
                        (key, policies) -> policies.stream()
                                .map(policy -> {
                                    Matcher table = TABLE.matcher(policy);
                                    return table.matches() ? table.group(1) + locate(table.group(2)) : policy;
                                })
                                .toList());
            }
        }
    }

    private File beside(String name) {
        return new File(new File(Homes.expand(job)).getParentFile(), name);
    }

    private Stream<String> names(String typed) {
        return beside(typed).exists() ? Stream.of(typed) : FileOptions.names(typed);
    }

    private String locate(String name) {
        File here = new File(Homes.expand(name));
        if (here.isAbsolute() || here.exists()) {
            return name;
        }
        if (!beside(name).exists()) {
            throw new BadInputException(name + ": no such file in the working folder " + new File("").getAbsolutePath()
                    + ", nor beside the job in " + beside("x").getAbsoluteFile().getParent());
        }
        return beside(name).getPath();
    }
}
