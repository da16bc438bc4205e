package io.flipsweep.cli;

import static io.flipsweep.cli.Cli.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.code.Code;
import io.flipsweep.store.PlainLocalFileSystem;
import io.flipsweep.sweep.Flipsweep;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final String MODEL = "optimize --r 600 --v 7 --t 10";
    private static final String TRIALS = "simulate --r 200 --v 5 --t 4 --policy majority --trials ";
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    static double duck(String query) throws SQLException {
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            assertThat(rows.next()).isTrue();
            return rows.getDouble(1);
        }
    }

    private String table(String name) {
        return table(folder, name);
    }

    static String table(Path folder, String name) {
        return " read_parquet('" + folder + "/" + name + "/*/*.parquet', hive_partitioning = true) ";
    }

    @Test
    void duckDbReadsTablesThatAgreeWithEachOther() throws SQLException {
        JsonNode run = new Cli(folder).one(MODEL + " --tolerance 1e-6");
        double dfr = real(run, "dfr");
        assertThat(duck("select dfr from" + table("model_dfr") + "join" + table("runs")
                        + "using (run_id) where format_version = 1"))
                .isEqualTo(dfr);
        for (String law : List.of("syndrome_pmf", "weight1_pmf", "z_pmf", "dfr_by_y")) {
            assertThat(duck("select sum(probability) from" + table(law)))
                    .as(law)
                    .isCloseTo(1, within(1e-6));
        }
        assertThat(duck("select sum(probability * dfr) from" + table("dfr_by_y")))
                .isCloseTo(dfr, withinPercentage(1e-3));
        assertThat(duck("select sum(probability * dfr) from" + table("second_thresholds")))
                .isCloseTo(dfr, withinPercentage(0.01));
        assertThat(duck("select sum(probability * dfr) from" + table("conditional_dfr") + "where th2 = 4"))
                .isCloseTo(real(run, "fixed_dfr"), withinPercentage(1e-3));
        assertThat(duck("select count(*) from" + table("second_thresholds")
                        + "join (select z0, z1, parity, first(th2 order by failure_mass, leftover_mass, th2) th2 from"
                        + table("threshold_costs") + "group by all) using (z0, z1, parity, th2)"))
                .isEqualTo(real(run, "tiles"))
                .isGreaterThan(500);
    }

    @Test
    void detailStoresEveryState() throws SQLException {
        new Cli(folder).one(MODEL + " --detail");
        String cell = "where y = 62 and e01 = 1 and e11 = 1";
        assertThat(duck("select dfr from" + table("conditional_dfr") + cell + " and z0 = 5 and z1 = 7 and th2 = 5"))
                .isCloseTo(5.254744e-4, withinPercentage(0.01));
        assertThat(duck("select sum(probability) filter (z0 = 5 and z1 = 7) / sum(probability) from" + table("z_pmf")
                        + cell))
                .isCloseTo(0.2427230, withinPercentage(0.01));
    }

    @Test
    void aFinishedRunIsFoundAndAnUnfinishedOneNeverShows() throws IOException {
        Cli cli = new Cli(folder);
        JsonNode first = cli.one(MODEL);
        List<Path> files = Cli.files(folder);
        assertThat(cli.one(MODEL)).isEqualTo(first);
        assertThat(Cli.files(folder)).isEqualTo(files);
        // This is what a driver leaves that dies just before its last rename.
        Files.delete(Cli.files(folder.resolve("runs")).get(0));
        assertThat(cli.one("sql", "select count(*) as rows from second_thresholds")
                        .get("rows")
                        .asInt())
                .isZero();
        assertThat(real(cli.one(MODEL), "dfr")).isEqualTo(real(first, "dfr"));
        assertThat(Cli.files(folder)).hasSameSizeAs(files);
    }

    @Test
    void runsThatShareAFolderAreAllWhole() throws SQLException {
        Cli cli = new Cli(folder);
        Cli.spark();
        ExecutorService pool = Executors.newCachedThreadPool();
        Stream.of(MODEL, MODEL, TRIALS + "1e4", TRIALS + "3e4")
                .map(command -> CompletableFuture.supplyAsync(() -> cli.one(command), pool))
                .toList()
                .forEach(CompletableFuture::join);
        pool.shutdown();
        assertThat(duck("select count(*) from" + table("runs"))).isEqualTo(2);
        assertThat(duck("select sum(probability) from" + table("syndrome_pmf"))).isCloseTo(1, within(1e-9));
        assertThat(duck("select sum(trials) from" + table("simulated_by_y"))).isEqualTo(3e4);
    }

    @Test
    void aFolderThatIsNotOursOrCannotBeWrittenIsRefused() throws IOException {
        Path thesis = Files.writeString(folder.resolve("thesis.tex"), "mine");
        new Cli(folder).run(MODEL).assertRefused("not flipsweep's (thesis.tex)");
        new Cli(thesis.resolve("below")).run(MODEL).assertRefused("cannot be written");
        assertThat(Cli.files(folder)).containsExactly(thesis);
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("_flipsweep")).resolve("format-version"), "3\n");
        new Cli(folder).run(MODEL).assertRefused("format version 3", "newer");
        new Cli(folder).run("sql", "select 1").assertRefused("format version 3");
    }

    @Test
    void oddNamesStayTextInPathsSqlAndCsv() {
        Cli cli = new Cli(folder.resolve("a <b> 'c' d=e [f]* {g} 100% #h: i"));
        cli.one(TRIALS + "100");
        assertThat(cli.run("sql --format csv", "select trials, 'a,\"b\"' as text, null as nothing from simulated_dfr")
                        .succeeded())
                .isEqualTo("trials,text,nothing\n100,\"a,\"\"b\"\"\",\n");
        cli.run("sql", "select * from simulated").assertRefused("unknown table 'simulated'");
        cli.run("sql", "selct 1").assertRefused("PARSE_SYNTAX_ERROR");
    }

    @Test
    void anyHadoopFileSystemServesWithoutRenamingAFolder() {
        Configuration hadoop = Cli.spark().sparkContext().hadoopConfiguration();
        hadoop.set("fs.objects.impl", ObjectStore.class.getName());
        Flipsweep flipsweep = Flipsweep.on(Cli.spark(), "objects://" + folder);
        assertThat(flipsweep
                        .simulate(Code.of(200, 5, 4), "optimized", "qc", 1000)
                        .select("trials")
                        .first()
                        .getLong(0))
                .isEqualTo(1000);
        assertThat(flipsweep.table("runs").count()).isEqualTo(2);
    }

    /** Local files under another scheme. Like an object store, it renames no folder outside a job's scratch space. */
    public static final class ObjectStore extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("objects:///");
        }

        @Override
        public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
            return PlainLocalFileSystem.plain(super.getFileStatus(path));
        }

        @Override
        public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
            return Arrays.stream(super.listStatus(path))
                    .map(PlainLocalFileSystem::plain)
                    .toArray(FileStatus[]::new);
        }

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            if (pathToFile(from).isDirectory() && !to.toString().contains("/_flipsweep/staging/")) {
                throw new IOException("a folder was renamed to " + to);
            }
            return super.rename(from, to);
        }
    }

    /** The folder was written by the first release, and must never be written again. */
    @Test
    void format1OpensWholeAndCanBeExtended() throws IOException {
        for (Path file : Cli.files(FORMAT_1)) {
            Path copy = folder.resolve(FORMAT_1.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        Cli cli = new Cli(folder);
        String query = Files.readAllLines(Path.of("src/test/resources/pins/tables.txt")).stream()
                .map(table -> "select '" + table + "' as name, count(*) as rows, sum(hash(*)) as hash from " + table)
                .collect(Collectors.joining(" union all ", "select * from (", ") order by name"));
        assertThat(cli.run("sql --format csv", query).succeeded())
                .isEqualTo(Files.readString(Path.of(FORMAT_1 + ".csv")));
        assertThat(Files.readString(Path.of(cli.run("report").succeeded().strip())))
                .contains("5 runs on 1 code");
        String command = "simulate --r 61 --v 5 --t 3 --policy majority --ensemble qc --trials 3000";
        assertThat(cli.one(command).get("failures"))
                .isEqualTo(new Cli(folder.resolve("fresh")).one(command).get("failures"));
        assertThat(cli.one("verify --r 61 --v 5 --t 3 --precision 0.04")
                        .get("precision_bits")
                        .asDouble())
                .isBetween(0.001, 0.04);
    }
}
