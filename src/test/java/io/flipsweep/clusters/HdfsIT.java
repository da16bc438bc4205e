package io.flipsweep.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import io.flipsweep.cli.Cli;
import io.flipsweep.store.Location;
import io.flipsweep.store.Store;
import io.flipsweep.store.StoreContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a name node and a data node. */
class HdfsIT extends StoreContract {
    private static MiniDFSCluster hdfs;

    private static MiniDFSCluster start(Path folder) throws IOException {
        MiniDFSCluster cluster = new MiniDFSCluster.Builder(new Configuration(), folder.toFile()).build();
        cluster.waitActive();
        return cluster;
    }

    @BeforeAll
    static void startHdfs(@TempDir Path folder) throws IOException {
        hdfs = start(folder);
    }

    @AfterAll
    static void stopHdfs() {
        hdfs.shutdown();
    }

    @Override
    protected String root() {
        return "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
    }

    @Override
    protected Map<String, String> settings() {
        return Map.of("dfs.replication", "1");
    }

    @Test
    void aNameNodeThatGoesAwayGivesOneLineAndTheCommandResumes() throws Exception {
        String command = "simulate --r 1000 --v 19 --t 18 --policy majority --trials 1e7";
        Location location = Store.open(out, new Configuration()).location();
        CompletableFuture<Cli.Result> running = CompletableFuture.supplyAsync(() -> new Cli(out).run(command));
        while (!running.isDone() && location.list("_flipsweep/state").isEmpty()) {
            Thread.sleep(20);
        }
        hdfs.shutdownNameNode(0);
        Cli.Result result = running.join();
        hdfs.restartNameNode(0);
        assertThat(result.status()).isOne();
        assertThat(result.err()).hasLineCount(1).contains("--out " + out + " failed", "resumes");
        assertThat(new Cli(out).one(command).get("trials").asLong()).isEqualTo(10_000_000);
    }
}
