package io.flipsweep.policy;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.text.Names;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Every policy that {@code --policy} takes. The help and the refusals come from here. */
public final class Policies {
    /** The two that have to be computed before they can decode. */
    public static final Entry OPTIMIZED = new Entry(List.of("optimized"), null);

    public static final Entry LEARNED = new Entry(List.of("learned"), null);

    public static final List<Entry> ALL = List.of(
            OPTIMIZED,
            new Entry(List.of("fixed:A,B,..."), FixedPolicy::parse),
            new Entry(List.of("majority", "majority+D"), MajorityPolicy::parse),
            new Entry(List.of("bike-flip", BikeFlipPolicy.FORM), BikeFlipPolicy::parse),
            BgfPolicy.entry(Shades.BGF),
            BgfPolicy.entry(Shades.BLACK),
            BgfPolicy.entry(Shades.BLACK_GRAY),
            BgfPolicy.entry(Shades.BLACK_GRAY_BLACK),
            new Entry(
                    List.of("bgf-exact"), (argument, code) -> new ExactBgfPolicy(code.regularFor("bgf-exact"), false)),
            new Entry(
                    List.of("bgf-exact-floor"),
                    (argument, code) -> new ExactBgfPolicy(code.regularFor("bgf-exact-floor"), true)),
            BackflipPolicy.entry(false),
            BackflipPolicy.entry(true),
            new Entry(List.of("pickyfix", PickyFixPolicy.FORM), PickyFixPolicy::parse),
            new Entry(List.of("bf-max"), (argument, code) -> new MaxPolicy(code.v(), code.t())),
            new Entry(List.of("step-by-step"), (argument, code) -> new StepPolicy(code.regularFor("step-by-step"))),
            new Entry(List.of("leda", LedaPolicy.FORM), LedaPolicy::parse),
            new Entry(List.of("leda-cpa"), (argument, code) -> LedaCpaPolicy.of(code)),
            LEARNED,
            new Entry(List.of("table:FILE"), TablePolicy::read));

    private Policies() {}

    /**
     * One kind of policy.
     *
     * @param forms the ways to write it: its name, with or without an argument
     * @param parser makes it from its argument, which may be "", for a code
     */
    public record Entry(List<String> forms, @Nullable BiFunction<String, CodeChoice, Policy> parser) {
        public String name() {
            return forms.get(0).replaceAll("[:+].*", "");
        }

        boolean takes(String argument) {
            return forms.stream().anyMatch(form -> form.equals(name()) == argument.isEmpty());
        }
    }

    /** The forms, as the help lists them: without those that give a named decoder other numbers. */
    public static String forms() {
        List<String> forms = ALL.stream()
                .flatMap(entry -> entry.forms().stream()
                        .filter(form -> !form.contains(":") || entry.forms().size() == 1)
                        .map(form -> entry.equals(OPTIMIZED) ? form + " (default)" : form))
                .toList();
        return Names.either(forms);
    }
}
