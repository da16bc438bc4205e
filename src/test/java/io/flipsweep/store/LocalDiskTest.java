package io.flipsweep.store;

import java.io.File;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The contract on the local disk. It goes by a scheme of its own, as that is the only way to watch it. */
@Tag("slow")
class LocalDiskTest extends StoreContract {
    @TempDir
    static File folder;

    public static final class Disk extends PlainLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("disk:///");
        }
    }

    @Override
    protected String root() {
        return "disk://" + folder;
    }

    @Override
    protected Map<String, String> settings() {
        return Map.of("fs.disk.impl", Disk.class.getName());
    }
}
