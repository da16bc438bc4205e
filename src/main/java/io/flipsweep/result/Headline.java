package io.flipsweep.result;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.code.Presets;
import io.flipsweep.text.Numbers;
import java.util.List;

/** The columns that every run's result starts with. */
public record Headline(
        String runId,
        String preset,
        int r,
        int n,
        int v,
        int t,
        String policy,
        double dfr,
        double log2Dfr,
        double leftover,
        double seconds) {
    public static Headline of(
            String runId, CodeChoice code, String policy, double dfr, double leftover, double seconds) {
        String preset = code.isRegular() && code.matrix() == null ? Presets.nameOf(code.regular()) : "";
        return new Headline(
                runId,
                preset,
                code.r(),
                code.n(),
                code.v(),
                code.t(),
                policy,
                dfr,
                Numbers.log2(dfr),
                leftover,
                seconds);
    }

    /** r, n, v and t. */
    public List<Integer> parameters() {
        return List.of(r, n, v, t);
    }
}
