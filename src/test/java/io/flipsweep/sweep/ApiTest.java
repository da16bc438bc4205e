package io.flipsweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.cli.Cli;
import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Code;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final Code CODE = Code.of(61, 5, 3);

    @TempDir
    Path out;

    /** A line may be added to the list, and none may change. */
    @Test
    void thePublicMembersAreTheListedOnes() {
        String members = Stream.of(Flipsweep.class, Code.class, BadInputException.class)
                .flatMap(type -> Stream.of(
                        type.getDeclaredConstructors(),
                        type.getDeclaredMethods(),
                        type.getDeclaredFields(),
                        type.getDeclaredClasses()))
                .flatMap(Arrays::stream)
                .map(Object::toString)
                .filter(member -> member.startsWith("public") || member.startsWith("class"))
                .sorted()
                .reduce("", (text, member) -> text + member + "\n");
        assertThat(Path.of("src/test/resources/pins/api.txt")).content().isEqualTo(members);
        assertThat(CODE).isInstanceOf(Serializable.class).hasToString("Code[r=61, n=122, v=5, t=3]");
        assertThat(IllegalArgumentException.class).isAssignableFrom(BadInputException.class);
    }

    private void assertSameRun(Dataset<Row> result, String command) {
        assertThat(result.first().<String>getAs("run_id"))
                .isEqualTo(new Cli(out)
                        .one(command + " --r 61 --v 5 --t 3")
                        .get("run_id")
                        .asText());
    }

    @Test
    void eachMethodFindsTheRunOfTheCommandLine() {
        Flipsweep api = Flipsweep.on(Cli.spark(), out.toString());
        assertSameRun(api.evaluate(CODE, "fixed:4,3"), "evaluate --policy fixed:4,3");
        assertSameRun(
                api.withEstimator("marginal").withAccuracy(0.1, 2, 4).optimize(CODE),
                "optimize --estimator marginal --tolerance 0.1 --bucket 2 --tile-bits 4");
        assertSameRun(
                api.withSeed(5).simulate(CODE, "majority", "qc", 100),
                "simulate --policy majority --ensemble qc --trials 100 --seed 5");
        assertSameRun(api.withSeed(6).verify(CODE, "fixed:4,3", 2), "verify --policy fixed:4,3 --precision 2 --seed 6");
        assertSameRun(api.tune(CODE, "fixed", 2, "qc", "overlap:3"), "tune --ensemble qc --key-filter overlap:3");
        assertSameRun(
                api.verifyWaterfall(CODE, "fixed:4,3", 3, 2), "verify --policy fixed:4,3 --iterations 3 --precision 2");
        assertSameRun(
                api.verifyKeys(CODE, "fixed:4,3", "overlap:3", 1000),
                "verify --ensemble qc --policy fixed:4,3 --key-filter overlap:3 --decodes 1000");
    }
}
