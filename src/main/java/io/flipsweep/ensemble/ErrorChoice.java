package io.flipsweep.ensemble;

import io.flipsweep.text.Names;
import java.io.Serializable;
import java.util.List;

/** A law of errors as {@code --errors} names it. */
public record ErrorChoice(String name) implements Serializable {
    public static final ErrorChoice UNIFORM = new ErrorChoice("uniform");
    public static final ErrorChoice NEAR_CODEWORD = new ErrorChoice("near-codeword");

    public static ErrorChoice parse(String text) {
        return Names.choose("errors", text, List.of(UNIFORM, NEAR_CODEWORD), ErrorChoice::name);
    }

    /** Whether the errors are drawn from another law than the uniform one, and weighed back. */
    public boolean isWeighted() {
        return equals(NEAR_CODEWORD);
    }

    /** What stands for the law in a run's id. */
    public String identity() {
        return isWeighted() ? "true" : "false";
    }
}
