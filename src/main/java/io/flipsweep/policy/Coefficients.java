package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The numbers after a policy's name, such as the three of {@code bgf:A,B,LEAST}. */
record Coefficients(String form, List<String> typed) {
    private static final double LARGEST = 1e6;

    /** Splits an argument, which must have a number for each letter of the form. */
    static Coefficients of(String form, String argument) {
        List<String> typed = List.of(argument.split(",", -1));
        if (typed.size() != form.split(",", -1).length) {
            throw new BadInputException(
                    "policy '" + form.replaceAll(":.*", ":") + argument + "' must be written " + form);
        }
        return new Coefficients(form, typed);
    }

    private String label(int index) {
        return form.split("[:,]", -1)[index + 1] + " of " + form;
    }

    double real(int index) {
        double value = Numbers.real(label(index), typed.get(index));
        if (Math.abs(value) > LARGEST) {
            throw new BadInputException(label(index) + " = " + typed.get(index) + " is over the limit of 1e6");
        }
        return value;
    }

    double positive(int index) {
        if (real(index) <= 0) {
            throw new BadInputException(label(index) + " = " + typed.get(index) + " must be above 0");
        }
        return real(index);
    }

    int whole(int index, int least, int most) {
        return (int) Numbers.whole(label(index), typed.get(index), least, most);
    }

    /** A policy's name with its numbers, which is the same however they were typed. */
    static String name(String kind, double... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number ->
                        BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(",", kind + ":", ""));
    }
}
