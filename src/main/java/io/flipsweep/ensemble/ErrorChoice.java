package io.flipsweep.ensemble;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Form;
import io.flipsweep.text.Names;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A law of errors as {@code --errors} names it.
 *
 * @param planted how many errors lie in the pattern; −1 where that is not fixed
 */
public record ErrorChoice(String pattern, int planted) implements Serializable {
    public static final ErrorChoice UNIFORM = new ErrorChoice("uniform", -1);
    public static final ErrorChoice NEAR_CODEWORD = new ErrorChoice("near-codeword", -1);

    private static final String RUN = "run";

    public static final List<Form<ErrorChoice>> FORMS = Stream.concat(
                    Stream.<Form<ErrorChoice>>of(
                            new Form<>(UNIFORM.pattern, List.of(), numbers -> UNIFORM),
                            new Form<>(NEAR_CODEWORD.pattern, List.of(), numbers -> NEAR_CODEWORD),
                            planting(RUN, 1)),
                    Arrays.stream(Word.values()).map(word -> planting(Names.of(word), 0)))
            .toList();

    private static Form<ErrorChoice> planting(String pattern, int least) {
        return new Form<>(pattern + ":U", List.of(least), numbers -> new ErrorChoice(pattern, numbers[0]));
    }

    private Word word() {
        return Names.choose("errors", pattern, Word.class);
    }

    public static ErrorChoice parse(String text) {
        return Form.parse("errors", text, FORMS);
    }

    public String name() {
        return planted < 0 ? pattern : pattern + ":" + planted;
    }

    /** Whether the errors are drawn from another law than the uniform one, and weighed back. */
    public boolean isWeighted() {
        return equals(NEAR_CODEWORD);
    }

    /** What stands for the law in a run's id. */
    public String identity() {
        return planted >= 0 ? name() : isWeighted() ? "true" : "false";
    }

    /** Refuses a code or keys that have no such errors. */
    public void require(CodeChoice code, KeyChoice keys) {
        if (pattern.equals(RUN) && (keys.weak() == null || !keys.weak().hasDistance())) {
            throw new BadInputException("--errors " + name()
                    + " plants errors along a weak key's distance: add --key-class multiplicity:M");
        }
        if (!(logDensity(code) > Double.NEGATIVE_INFINITY)) {
            throw new BadInputException("--errors " + name() + " does not fit t = " + code.t()
                    + (pattern.equals(RUN)
                            ? " errors and a window of " + RunErrors.WINDOW + " of r = " + code.r() + " columns"
                            : " errors and " + code.n() / code.r() + " blocks of weight " + code.v()));
        }
    }

    /** ln of the mean number of the planted patterns in a uniform error; 0 where none is fixed. */
    public double logDensity(CodeChoice code) {
        return planted < 0
                ? 0
                : pattern.equals(RUN) ? RunErrors.logDensity(code, planted) : word().logDensity(code, planted);
    }

    /** A source of these errors, for one thread; {@code overlaps} is the law of the overlap of weighted ones. */
    public ErrorSource source(CodeChoice code, double[] overlaps) {
        return overlaps.length > 0
                ? new PlantedErrors(code, overlaps)
                : planted < 0
                        ? new UniformErrors(code.n())
                        : pattern.equals(RUN) ? new RunErrors(code, planted) : word().source(code, planted);
    }
}
