package io.flipsweep.ensemble;

import io.flipsweep.text.Form;
import java.util.List;

/** Every key class and every filter. The help and the refusals come from here. */
public final class KeySources {
    public static final List<Form<KeyClass>> CLASSES = List.of(
            new Form<>("progression:F", List.of(2), numbers -> new ProgressionKeys(numbers[0])),
            new Form<>("multiplicity:M", List.of(0), numbers -> new MultiplicityKeys(numbers[0])),
            new Form<>("shared:M", List.of(0), numbers -> new SharedKeys(numbers[0])),
            new Form<>("gathering:M,E", List.of(1, 0), numbers -> new GatheringKeys(numbers[0], numbers[1])));

    public static final List<Form<KeyFilter>> FILTERS = List.of(
            new Form<>("overlap:T", List.of(1), numbers -> new OverlapFilter(numbers[0])),
            new Form<>("leda:TBAR", List.of(1), numbers -> new LedaFilter(numbers[0])),
            new Form<>("corrects:TBAR,TH", List.of(1, 1), numbers -> new CorrectingFilter(numbers[0], numbers[1])));

    private KeySources() {}

    public static KeyClass keyClass(String typed) {
        return Form.parse("key class", typed, CLASSES);
    }

    public static KeyFilter filter(String typed) {
        return Form.parse("key filter", typed, FILTERS);
    }
}
