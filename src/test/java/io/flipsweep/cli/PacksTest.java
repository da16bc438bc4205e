package io.flipsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Format 2, in which the runs of a long sweep share their files. */
class PacksTest {
    private static final String SWEEP = "optimize --v 3 --t 2 --r ";
    private static final int RUNS = Store.MOST_LOOSE_RUNS + 1;

    @TempDir
    Path folder;

    private static JsonNode count(Cli cli, String table) {
        return cli.one("sql", "select count(*) as rows, count(distinct run_id) as runs from " + table);
    }

    private Path pack(String table) {
        return Cli.files(folder.resolve(table)).stream()
                .filter(file -> file.toString().contains("pack=sweep-"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aLongSweepTakesFewFilesThatEveryReaderOpensAndTheFolderGoesOnGrowing(@TempDir Path loose)
            throws SQLException, IOException {
        Cli cli = new Cli(folder);
        List<JsonNode> runs = cli.all(SWEEP + "40:" + (39 + RUNS));
        List<Path> files = Cli.files(folder);
        assertThat(files).hasSizeBetween(10, 20);
        assertThat(cli.all(SWEEP + "40:" + (39 + RUNS))).isEqualTo(runs);

        Cli alone = new Cli(loose);
        String export = "export --v 3 --t 2 --r 77 --format csv";
        assertThat(cli.run(export).succeeded()).isEqualTo(alone.run(export).succeeded());
        assertThat(cli.one(SWEEP + 77).get("dfr"))
                .isEqualTo(alone.one(SWEEP + 77).get("dfr"));
        assertThat(Cli.files(folder)).isEqualTo(files);

        String trials = "simulate --v 3 --t 2 --r 77 --trials ";
        cli.one(trials + 100);
        assertThat(cli.one(trials + 300).get("model_run_id"))
                .isEqualTo(runs.get(37).get("run_id"));
        assertThat(cli.all(SWEEP + (39 + RUNS) + ":" + (40 + RUNS))).hasSize(2);
        assertThat(count(cli, "runs").get("rows").asInt()).isEqualTo(RUNS + 2);
        assertThat(StoreTest.duck("select sum(trials) from" + StoreTest.table(folder, "simulated_by_y")))
                .isEqualTo(300);
        assertThat(StoreTest.duck("select sum(probability) from" + StoreTest.table(folder, "syndrome_pmf") + "join"
                        + StoreTest.table(folder, "runs") + "using (run_id) where r = 77 and format_version = 2"))
                .isCloseTo(1, within(1e-9));
        assertThat(Cli.spark()
                        .read()
                        .parquet(folder.resolve("model_dfr").toString())
                        .where("r = 77")
                        .first()
                        .<String>getAs("run_id"))
                .isEqualTo(runs.get(37).get("run_id").asText());
        assertThat(cli.all("clean")).isEmpty();

        // This is what two writers leave that publish the same runs in different packs at one instant.
        for (String table : List.of("model_dfr", "runs")) {
            Path file = pack(table);
            Files.copy(
                    file,
                    Files.createDirectory(file.getParent().resolveSibling("pack=sweep-z"))
                            .resolve(file.getFileName()));
        }
        assertThat(count(cli, "model_dfr").get("rows").asInt()).isEqualTo(RUNS + 1);
        Files.delete(pack("runs")
                .getParent()
                .resolveSibling("pack=sweep-z")
                .resolve(pack("runs").getFileName()));
        assertThat(cli.all("clean --remove")).hasSize(1);

        Files.delete(pack("dfr_by_y"));
        cli.run(SWEEP + 77).assertRefused("lacks its table dfr_by_y", "runs/pack=sweep-");
    }

    @Test
    void aFolderWithRunsOfFormat1KeepsItsFormat() {
        Cli cli = new Cli(folder);
        cli.one("simulate --v 3 --t 2 --r 77 --policy majority --trials 10");
        assertThat(Store.open(folder.toString(), new Configuration()).expect(RUNS))
                .isFalse();
        assertThat(folder.resolve("_flipsweep/format-version")).hasContent("1");
    }
}
