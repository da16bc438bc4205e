package io.flipsweep.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A step function in C: the keys at which it changes, and by how much. */
final class Stairs {
    final List<Long> keys = new ArrayList<>();
    final List<Long> steps = new ArrayList<>();
    int level;

    void add(long key, int value) {
        if (value != level || keys.isEmpty()) {
            keys.add(keys.isEmpty() ? 0 : key);
            steps.add((long) value - level);
            level = value;
        }
    }

    /** The arrays, and a function that climbs them. */
    String source(String name) {
        return array(name + "_keys", keys)
                + array(name + "_steps", steps)
                + Resources.fill(
                        Resources.text("staircase.h"), Map.of("name", name, "count", Integer.toString(keys.size())));
    }

    long bytes() {
        return (long) keys.size() * (width(keys) + width(steps));
    }

    private static int width(List<Long> values) {
        long most = values.stream().mapToLong(Math::abs).max().orElse(0);
        return most < 1 << 7 ? 1 : most < 1 << 15 ? 2 : 4;
    }

    private static String array(String name, List<Long> values) {
        StringBuilder text = new StringBuilder(
                "static const int" + 8 * width(values) + "_t flipsweep_" + name + "[" + values.size() + "] = {");
        for (int i = 0; i < values.size(); i++) {
            text.append(i % 16 == 0 ? "\n    " : " ").append(values.get(i)).append(',');
        }
        return text.append("\n};\n").toString();
    }
}
