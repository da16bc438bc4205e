package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import java.io.Serializable;

/** BGF's threshold for a syndrome of weight S: max(floor(a·S + b), least). */
public record Line(double a, double b, int least) implements Serializable {
    /** That of the BIKE level with a column weight; {@code form} names the way to give another. */
    public static Line ofLevel(String form, int v) {
        return switch (v) {
            case 71 -> new Line(0.0069722, 13.530, 36);
            case 103 -> new Line(0.005265, 15.2588, 52);
            case 137 -> new Line(0.00402312, 17.8785, 69);
            default ->
                throw new BadInputException(form.replaceAll(":.*", "")
                        + " is defined for v = 71, 103 and 137, not for v = " + v + ": give its numbers, as " + form);
        };
    }

    static Line of(Coefficients numbers, int v) {
        return new Line(numbers.real(0), numbers.real(1), numbers.whole(2, 1, v));
    }

    int at(int syndromeWeight) {
        return Math.max(least, (int) (a * syndromeWeight + b));
    }
}
