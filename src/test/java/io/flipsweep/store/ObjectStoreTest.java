package io.flipsweep.store;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a local folder with the habits of object stores. */
class ObjectStoreTest extends StoreContract {
    @TempDir
    static File folder;

    /** Folders have the time 0, as on GCS, and a rename onto a file throws, as on S3. */
    public static final class Bucket extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("bucket:///");
        }

        @Override
        public void setPermission(Path path, FsPermission permission) {}

        private static FileStatus timeless(FileStatus status) {
            return new FileStatus(
                    status.getLen(),
                    status.isDirectory(),
                    1,
                    status.getBlockSize(),
                    status.isDirectory() ? 0 : status.getModificationTime(),
                    status.getPath());
        }

        @Override
        public FileStatus getFileStatus(Path path) throws IOException {
            return timeless(super.getFileStatus(path));
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            if (pathToFile(to).isFile()) {
                throw new FileAlreadyExistsException(to.toString());
            }
            return super.rename(from, to);
        }
    }

    @Override
    protected String root() {
        return "bucket://" + folder;
    }

    @Override
    protected Map<String, String> settings() {
        return Map.of("fs.bucket.impl", Bucket.class.getName());
    }
}
