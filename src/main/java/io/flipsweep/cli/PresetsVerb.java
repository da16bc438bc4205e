package io.flipsweep.cli;

import io.flipsweep.code.Code;
import io.flipsweep.code.Presets;
import io.flipsweep.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(name = "presets", description = "Lists the known codes.")
final class PresetsVerb extends Verb {
    @Override
    Runnable prepare(Session session) {
        return () -> {
            if (!json) {
                session.out.println("name               r       n  n0    v    t");
            }
            for (Presets.Preset preset : Presets.all()) {
                Code code = preset.code();
                Map<String, Object> fields = new LinkedHashMap<>();
                fields.put("name", preset.name());
                fields.put("r", code.r());
                fields.put("n", code.n());
                fields.put("n0", code.n() / code.r());
                fields.put("v", code.v());
                fields.put("t", code.t());
                fields.put("description", preset.description());
                session.out.println(
                        json
                                ? Printer.json(fields)
                                : Numbers.format(
                                        "%-13s %6d %7d %3d %4d %4d  %s",
                                        fields.values().toArray()));
            }
        };
    }
}
