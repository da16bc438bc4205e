package io.flipsweep.policy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import java.util.List;
import java.util.Optional;

/**
 * LEDAcrypt's decoder for ephemeral keys: the threshold is a base, plus the number of steps that the syndrome weight reaches.
 *
 * @param preset the set that the numbers were made for
 */
public record LedaCpaPolicy(String preset, int defaultIterations, int base, List<Integer> steps)
        implements ThresholdPolicy {
    private static final List<LedaCpaPolicy> SETS = List.of(
            new LedaCpaPolicy("leda-1-2-cpa", 6, 38, List.of(2248, 3292, 3835, 4176, 4391)),
            new LedaCpaPolicy("leda-1-3-cpa", 5, 42, List.of(1296, 2313, 2770, 3030, 3222)),
            new LedaCpaPolicy("leda-1-4-cpa", 4, 45, List.of(1874, 2325, 2590, 2762)),
            new LedaCpaPolicy("leda-3-2-cpa", 6, 54, List.of(3930, 6033, 7149, 7834, 8293, 8618, 8863)),
            new LedaCpaPolicy("leda-3-3-cpa", 5, 62, List.of(3980, 4961, 5523, 5888, 6145, 6344, 6500)),
            new LedaCpaPolicy("leda-3-4-cpa", 4, 65, List.of(3146, 4039, 4551, 4929, 5158, 5332, 5484)),
            new LedaCpaPolicy(
                    "leda-5-2-cpa", 4, 71, List.of(5931, 9784, 11717, 12924, 13737, 14307, 14749, 15073, 15343)),
            new LedaCpaPolicy(
                    "leda-5-3-cpa", 4, 81, List.of(6294, 8005, 8998, 9635, 10100, 10440, 10712, 10930, 11104)),
            new LedaCpaPolicy("leda-5-4-cpa", 4, 85, List.of(4788, 6434, 7379, 7951, 8392, 8701, 8943, 9131, 9301)));

    /** That of the set with the code's v, which tells them apart. */
    static LedaCpaPolicy of(CodeChoice code) {
        return SETS.stream()
                .filter(set -> set.code().v() == code.v())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "leda-cpa is defined for the v of the presets leda-1-2-cpa to leda-5-4-cpa, not for v = "
                                + code.v()));
    }

    private Code code() {
        return Code.preset(preset);
    }

    @Override
    public String name() {
        return "leda-cpa";
    }

    @Override
    public int threshold(int iteration, int v, int y, int z0, int z1) {
        int reached = 0;
        while (reached < steps.size() && steps.get(reached) <= z0 + z1) {
            reached++;
        }
        return base + reached;
    }

    @Override
    public Optional<String> misfit(CodeChoice code) {
        return BikeLevels.isNear(code, code())
                ? Optional.empty()
                : Optional.of("the steps of leda-cpa were made for " + preset + ", not for this code");
    }
}
