package io.flipsweep.store;

import io.flipsweep.text.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Unique names that tell when they were made, since an object store gives its folders no time. */
final class Tokens {
    private static final Pattern TOKEN = Pattern.compile("(\\d{13})-[0-9a-f]{8}");

    private Tokens() {}

    static String fresh() {
        return Numbers.format(
                "%013d-%s",
                Instant.now().toEpochMilli(), UUID.randomUUID().toString().substring(0, 8));
    }

    /** False for any other name. */
    static boolean isOlder(String name, Duration age) {
        Matcher match = TOKEN.matcher(name);
        return match.matches()
                && Instant.ofEpochMilli(Long.parseLong(match.group(1)))
                        .plus(age)
                        .isBefore(Instant.now());
    }
}
