package io.flipsweep.text;

import io.flipsweep.code.BadInputException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A name with whole numbers after it, such as {@code gathering:M,E}.
 *
 * @param syntax the name, and a letter for each number
 * @param least the least value of each number
 * @param maker makes the thing from its numbers
 */
public record Form<T>(String syntax, List<Integer> least, Function<int[], T> maker) {
    public String name() {
        return syntax.replaceAll(":.*", "");
    }

    /** Reads one of the forms; {@code what} names them in a refusal. */
    public static <T> T parse(String what, String typed, List<Form<T>> forms) {
        String[] parts = typed.split(":", 2);
        String name = Names.choose(
                what, parts[0], forms.stream().map(Form::name).distinct().toList(), known -> known);
        List<Form<T>> named =
                forms.stream().filter(one -> one.name().equals(name)).toList();
        String[] numbers = parts.length == 1 ? new String[0] : parts[1].split(",", -1);
        Form<T> form = named.stream()
                .filter(one -> one.least.size() == numbers.length)
                .findFirst()
                .orElseThrow(() -> new BadInputException(what + " '" + typed + "' must be written " + list(named)));
        return form.maker.apply(IntStream.range(0, numbers.length)
                .map(i -> (int) Numbers.whole("a number of " + typed, numbers[i], form.least.get(i), 1_000_000))
                .toArray());
    }

    /** The forms, as the help lists them. */
    public static <T> String list(List<Form<T>> forms) {
        return Names.either(forms.stream().map(Form::syntax).toList());
    }
}
