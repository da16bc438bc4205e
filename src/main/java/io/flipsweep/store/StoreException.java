package io.flipsweep.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The results folder could not be read or written. Its message is the one line that the user gets. */
public final class StoreException extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    StoreException(String folder, IOException cause) {
        super(
                "--out " + folder + " failed: " + reason(cause) + "; once that is mended, the same command resumes",
                cause);
    }

    /** The first line of the innermost message, which the layers around it only wrap. */
    static String reason(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString())
                .lines()
                .findFirst()
                .orElse("");
    }
}
