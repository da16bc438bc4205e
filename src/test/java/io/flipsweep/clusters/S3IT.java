package io.flipsweep.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flipsweep.cli.Cli;
import io.flipsweep.cli.Main;
import io.flipsweep.cli.Processes;
import io.flipsweep.store.StoreContract;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * The contract on an S3 server. It starts S3Proxy, unless {@code -Ds3.endpoint=URL} names another, which takes the keys
 * {@code -Ds3.key} and {@code -Ds3.secret}. It makes a bucket there, and leaves it.
 */
class S3IT extends StoreContract {
    private static final String KEY = System.getProperty("s3.key", "flipsweep");
    private static final String SECRET = System.getProperty("s3.secret", "not-a-secret");
    private static final String BUCKET = "flipsweep-" + UUID.randomUUID();
    private static String endpoint = System.getProperty("s3.endpoint");
    private static Processes.Running server;

    @BeforeAll
    static void makeABucket(@TempDir Path folder) throws Exception {
        if (endpoint == null) {
            startTheServer(folder);
        }
        try (S3Client client = S3Client.builder()
                .endpointOverride(URI.create(endpoint))
                .region(Region.US_EAST_1)
                .forcePathStyle(true)
                .credentialsProvider(() -> AwsBasicCredentials.create(KEY, SECRET))
                .build()) {
            client.createBucket(request -> request.bucket(BUCKET));
        }
    }

    private static void startTheServer(Path folder) throws Exception {
        int port = Processes.freePort();
        endpoint = "http://127.0.0.1:" + port;

        Path settings = Files.write(
                folder.resolve("s3proxy.conf"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=" + KEY,
                        "s3proxy.credential=" + SECRET,
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=transient",
                        "jclouds.identity=none",
                        "jclouds.credential=none"));
        server = Processes.start(new ProcessBuilder(
                Processes.JAVA, "-jar", "target/dependency/s3proxy.jar", "--properties", settings.toString()));
        server.await("the S3 server", () -> {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
            } catch (IOException e) {
                return false;
            }
        });
    }

    @AfterAll
    static void stopTheServer() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Override
    protected String root() {
        return "s3a://" + BUCKET;
    }

    /** The region and the provider are named, so that the client asks no other host for them. */
    private static Map<String, String> address() {
        return Map.of(
                "fs.s3a.endpoint",
                endpoint,
                "fs.s3a.endpoint.region",
                "us-east-1",
                "fs.s3a.path.style.access",
                "true",
                "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    }

    @Override
    protected Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(address());
        settings.putAll(Map.of("fs.s3a.access.key", KEY, "fs.s3a.secret.key", SECRET));
        return settings;
    }

    @Test
    void theDriversOwnReadsTakeTheAwsVariables() throws Exception {
        JsonNode stored = new Cli(out).one("optimize" + CODE);
        List<String> words = new ArrayList<>();
        address().forEach((key, value) -> words.add("-Dspark.hadoop." + key + "=" + value));
        words.addAll(List.of((Main.class.getName() + " optimize --json --out " + out + CODE).split(" ")));
        ProcessBuilder driver = Processes.withTestClasses(words.toArray(String[]::new));
        driver.environment().putAll(Map.of("AWS_ACCESS_KEY_ID", KEY, "AWS_SECRET_ACCESS_KEY", SECRET));
        assertThat(Processes.run(driver).json()).containsExactly(stored);
    }
}
