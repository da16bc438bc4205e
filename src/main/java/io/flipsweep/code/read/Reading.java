package io.flipsweep.code.read;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a file.
 *
 * @param format its format; null to tell it from the content
 * @param r the number of checks, which is also a key's block size; or 0
 * @param lift the size of a base graph's blocks, or 0
 * @param warnings receives what must be known about how the file was understood
 */
public record Reading(@Nullable CodeFormat format, int r, int lift, Consumer<String> warnings) {
    boolean isGraph() {
        return format == CodeFormat.BASE_GRAPH || (lift > 0 && format != CodeFormat.DENSE && format != CodeFormat.ROWS);
    }
}
