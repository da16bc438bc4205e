package io.flipsweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.cli.Processes;
import io.flipsweep.code.Code;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.KeyChoice;
import io.flipsweep.ensemble.KeyClass;
import io.flipsweep.ensemble.KeyFilter;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.ensemble.MultiplicityKeys;
import io.flipsweep.ensemble.Overlaps;
import io.flipsweep.ensemble.ProgressionKeys;
import io.flipsweep.ensemble.SharedKeys;
import io.flipsweep.math.Rng;
import io.flipsweep.policy.FixedPolicy;
import io.flipsweep.policy.PolicyName;
import io.flipsweep.policy.ThresholdPolicy;
import io.flipsweep.result.CauseFigure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported C, compiled. */
class KeyFilterHeaderTest {
    private static final CauseFigure FIGURE = new CauseFigure("run", "qc", CauseFigure.LOWER_ESTIMATE, -20, 1, 1, "l1");

    /** Prints each key's verdict, and a hash of the blocks of code that ran for it, in their order. */
    private static final String FILTER = """
            #include <stdio.h>
            #include <stdint.h>
            int verdict(const uint32_t *h);
            static uint64_t path;
            void __sanitizer_cov_trace_pc(void) {
                path = path * 1000003u + (uintptr_t)__builtin_return_address(0);
            }
            int main(void) {
                uint32_t h[ROWS];
                for (;;) {
                    for (int i = 0; i < ROWS; i++)
                        if (scanf("%u", h + i) != 1) return 0;
                    path = 0;
                    int kept = verdict(h);
                    printf("%d %llu\\n", kept, (unsigned long long)path);
                }
            }
            """;

    private static final String THRESHOLDS = """
            #include <stdio.h>
            #include "thresholds.h"
            int main(void) {
                unsigned i, y, s;
                while (scanf("%u %u %u", &i, &y, &s) == 3)
                    printf("%u %u %u\\n", flipsweep_threshold(i, y, s), flipsweep_th1(y), flipsweep_th2(y, 0, s));
                return 0;
            }
            """;

    @TempDir
    Path work;

    private void compile(String arguments) throws Exception {
        Processes.run(new ProcessBuilder(("cc -std=c99 -O2 -Wall -Wextra -Wconversion -Werror " + arguments).split(" "))
                        .directory(work.toFile()))
                .succeeded();
    }

    private List<String> answers(CharSequence inputs) throws Exception {
        return Processes.run(new ProcessBuilder(work.resolve("a.out").toString())
                        .redirectInput(Files.writeString(work.resolve("inputs"), inputs)
                                .toFile()))
                .succeeded()
                .lines()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1019,2,17,'corrects:3,10',600",
        "300,3,11,leda:2,600",
        "587,2,15,overlap:4,600",
        "64,2,4,'corrects:2,3',600",
        "21859,2,71,'corrects:10,36',40"
    })
    void theFilterKeepsOurKeysByOnePathForAll(int r, int n0, int v, String name, int count) throws Exception {
        CodeChoice code = CodeChoice.of("", new Code(r, n0 * r, v, 4));
        KeyFilter filter = KeySources.filter(name);
        Files.writeString(
                work.resolve("thresholds.h"),
                CHeader.of(
                        new FixedPolicy(List.of(v - 1, v - 2)),
                        2,
                        HeaderFacts.of(code, new KeyChoice(null, filter, 0.5, 0.5), true, FIGURE)));
        Files.writeString(
                work.resolve("verdict.c"),
                "#include \"thresholds.h\"\nint verdict(const uint32_t *h) { return flipsweep_key_ok(h); }\n");
        Files.writeString(work.resolve("main.c"), FILTER);
        compile("-fsanitize-coverage=trace-pc -c verdict.c");
        compile("-DROWS=" + n0 * v + " main.c verdict.o");

        Rng rng = new Rng(5, 5);
        Key key = new Key(code);
        Overlaps overlaps = new Overlaps(code);
        StringBuilder inputs = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int level = 2 + i / 6 % (v - 2);
            KeyClass weak = i % 6 == 0
                    ? new MultiplicityKeys(level)
                    : i % 6 == 1 ? new SharedKeys(level + 1) : i % 6 == 2 ? new ProgressionKeys(level + 1) : null;
            new KeyChoice(weak, null, 1, 1).source(code, true).draw(rng, key);
            overlaps.set(key);
            expected.add(filter.excess(overlaps, v) == 0 ? "1" : "0");
            Arrays.stream(key.copy())
                    .flatMapToInt(Arrays::stream)
                    .forEach(row -> inputs.append(row).append(' '));
        }
        List<String> answers = answers(inputs);
        assertThat(answers.stream().map(line -> line.substring(0, 1)).toList())
                .isEqualTo(expected)
                .contains("0", "1");
        assertThat(answers.stream().map(line -> line.substring(2)).distinct())
                .singleElement()
                .isNotEqualTo("0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed:45,40,38,36", "bike-flip", "bgf"})
    void theThresholdsAreThePolicys(String name) throws Exception {
        CodeChoice code = CodeChoice.of("", Code.preset("bike-1"));
        ThresholdPolicy policy =
                (ThresholdPolicy) PolicyName.parse(name).direct(code).orElseThrow();
        Files.writeString(
                work.resolve("thresholds.h"), CHeader.of(policy, 7, HeaderFacts.of(code, KeyChoice.ALL, true, FIGURE)));
        Files.writeString(work.resolve("main.c"), THRESHOLDS);
        compile("main.c");
        Random random = new Random(6);
        StringBuilder inputs = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int k = 0; k < 5000; k++) {
            int i = 1 + random.nextInt(7);
            int y = k == 0 ? code.r() : random.nextInt(code.r() + 1);
            int s = k == 0 ? code.r() : random.nextInt(code.r() + 1);
            inputs.append(i + " " + y + " " + s + "\n");
            // No counter reaches 72, so that stands for all above it.
            expected.add(IntStream.of(
                            policy.threshold(i, 71, y, 0, s),
                            policy.threshold(1, 71, y, 0, y),
                            policy.threshold(2, 71, y, 0, s))
                    .mapToObj(threshold -> Integer.toString(Math.min(72, threshold)))
                    .collect(Collectors.joining(" ")));
        }
        assertThat(answers(inputs)).isEqualTo(expected);
    }
}
