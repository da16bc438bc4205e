package io.flipsweep.code;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The code that a user asked for: parameters, or a matrix of their own, which need not be regular.
 *
 * @param preset the name of the preset that it came from, even if a flag changed it, or ""
 * @param v the greatest column weight
 */
public record CodeChoice(
        String preset, int r, int n, int v, int t, @Nullable Matrix matrix) implements Serializable {
    public CodeChoice {
        Limits.requireSize(r, n, v, t);
    }

    public static CodeChoice of(String preset, Code code) {
        return new CodeChoice(preset, code.r(), code.n(), code.v(), code.t(), null);
    }

    public static CodeChoice of(Matrix matrix, int t) {
        return new CodeChoice("", matrix.r(), matrix.n(), matrix.v(), t, matrix);
    }

    public boolean isRegular() {
        return matrix == null || (matrix.irregularity().isEmpty() && v < r && r < n);
    }

    /** The parameters, for the model. */
    public Code regular() {
        return regular("the model", "use simulate with --policy majority or fixed:A,B");
    }

    /** The parameters, for a policy that is derived from them. */
    public Code regularFor(String policy) {
        return regular("the policy " + policy, "simulate takes majority or fixed:A,B on any matrix");
    }

    private Code regular(String user, String advice) {
        if (matrix != null && matrix.irregularity().isPresent()) {
            throw new BadInputException(user + " needs a regular matrix, but "
                    + matrix.irregularity().get() + ": " + advice);
        }
        return new Code(r, n, v, t);
    }
}
