package io.flipsweep.code;

/** Input that flipsweep refuses. The message is one line that names the value and the fix. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates a refusal.
     *
     * @param message one line that names the value and the fix
     */
    public BadInputException(String message) {
        super(message);
    }
}
