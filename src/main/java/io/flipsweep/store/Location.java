package io.flipsweep.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A folder on any file system that Hadoop can reach, from the driver or an executor. Names are relative to it. */
public final class Location implements Serializable {
    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Work that may fail with an {@link IOException}. */
    private interface Access<T> {
        T on(FileSystem files) throws IOException;
    }

    /** Hadoop settings that select {@link PlainLocalFileSystem}, whichever one the JVM has cached. */
    private static Map<String, String> localFiles(Class<? extends FileSystem> type) {
        return Map.of("fs.file.impl", type.getName(), "fs.file.impl.disable.cache", "true");
    }

    private static final long serialVersionUID = 1L;
    private static final int BUFFER = 1 << 18;

    private final Path root;
    private final SerializableConfiguration configuration;
    private transient @Nullable FileSystem system;

    Location(String folder, Configuration base) throws IOException {
        Configuration own = new Configuration(base);

        // A relative name with a colon is a name, not a scheme.
        Path given = hasScheme(folder)
                ? new Path(folder)
                : new Path(null, null, folder.startsWith("/") ? folder : "./" + folder);
        String scheme = Objects.requireNonNullElse(
                given.toUri().getScheme(), FileSystem.getDefaultUri(own).getScheme());
        // Other stores keep their buffers on the local disk, and count on Hadoop's own class for it.
        if (scheme.equals("file")) {
            localFiles(PlainLocalFileSystem.class).forEach(own::set);
        }
        configuration = new SerializableConfiguration(own);
        system = given.getFileSystem(configuration());
        root = system.makeQualified(given);
    }

    /** Whether a folder is given as a URI. */
    public static boolean hasScheme(String folder) {
        return folder.matches("(?s)[a-zA-Z][-+.\\w]*:/.*");
    }

    Configuration configuration() {
        Configuration own = configuration.value();
        if (!knowsUs(own)) {
            own.setClassLoader(Location.class.getClassLoader());
        }
        return own;
    }

    /** A configuration that is older than our jar's place in the session cannot load our classes. */
    private static boolean knowsUs(Configuration hadoop) {
        return hadoop.getClassByNameOrNull(PlainLocalFileSystem.class.getName()) != null;
    }

    /** The options under which Spark SQL reads and writes here. */
    Map<String, String> options(SparkSession spark) {
        if (!"file".equals(root.toUri().getScheme())) {
            return Map.of();
        }
        return localFiles(
                knowsUs(spark.sparkContext().hadoopConfiguration())
                        ? PlainLocalFileSystem.class
                        : RawLocalFileSystem.class);
    }

    StoreException failure(IOException cause) {
        return new StoreException(display(""), cause);
    }

    Path path(String name) {
        return name.isEmpty() ? root : new Path(root, name);
    }

    /** The name as a person would open it. */
    public String display(String name) {
        return "file".equals(root.toUri().getScheme())
                ? path(name).toUri().getPath()
                : path(name).toString();
    }

    private <T> T with(Access<T> access) {
        try {
            if (system == null) {
                system = root.getFileSystem(configuration());
            }
            return access.on(system);
        } catch (IOException e) {
            throw failure(e);
        } catch (FSError e) {
            // That is how the local file system reports a full disk.
            throw failure(new IOException(e));
        }
    }

    public boolean exists(String name) {
        return with(files -> files.exists(path(name)));
    }

    List<FileStatus> statuses(String folder) {
        return with(files -> {
            try {
                return Arrays.stream(files.listStatus(path(folder))).sorted().toList();
            } catch (FileNotFoundException e) {
                return List.of();
            }
        });
    }

    /** The names in a folder, in order, without hidden ones; none if it does not exist. */
    public List<String> list(String folder) {
        return statuses(folder).stream()
                .map(status -> status.getPath().getName())
                .filter(name -> !name.startsWith("."))
                .toList();
    }

    public long length(String name) {
        return with(files -> files.getFileStatus(path(name)).getLen());
    }

    /** Whether a name is a file, or has one under it. Some stores go on listing a folder for a while after it was deleted. */
    boolean hasFiles(String name) {
        return statuses(name).stream()
                .anyMatch(status -> !status.isDirectory()
                        || hasFiles(name + "/" + status.getPath().getName()));
    }

    /** The bytes in a file or under a folder; 0 if it does not exist. */
    long size(String name) {
        return statuses(name).stream()
                .mapToLong(status -> status.isDirectory()
                        ? size(name + "/" + status.getPath().getName())
                        : status.getLen())
                .sum();
    }

    /** Writes a file that appears whole or not at all, in the place of any of that name. */
    public void write(String name, Content content) {
        write(name, content, true);
    }

    /** The same, but a file of that name is kept, since others may be reading it. Returns whether ours is the one. */
    public boolean writeOnce(String name, Content content) {
        return write(name, content, false);
    }

    private boolean write(String name, Content content, boolean replace) {
        String temporary = name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID() + ".tmp";
        boolean moved = false;
        try {
            moved = with(files -> {
                try (OutputStream out = files.create(path(temporary), true, BUFFER)) {
                    content.writeTo(out);
                }
                if ((replace || !files.exists(path(name))) && rename(files, temporary, name)) {
                    return true;
                }
                if (!replace && files.exists(path(name))) {
                    return false;
                }
                if (files.exists(path(temporary))
                        && files.delete(path(name), false)
                        && rename(files, temporary, name)) {
                    return true;
                }
                throw new IOException("cannot rename " + display(temporary) + " to " + display(name));
            });
            return moved;
        } finally {
            if (!moved) {
                discard(temporary);
            }
        }
    }

    /** Onto a file that exists, the local disk replaces it, HDFS returns false, and S3 throws. */
    private boolean rename(FileSystem files, String from, String to) throws IOException {
        try {
            return files.rename(path(from), path(to));
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    public void writeText(String name, String text) {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Gives a file a name that no other has. No folder is ever renamed. */
    void move(String from, String to) {
        with(files -> {
            files.mkdirs(path(to).getParent());
            if (!rename(files, from, to)) {
                throw new IOException("cannot rename " + display(from) + " to " + display(to));
            }
            return true;
        });
    }

    /** Reads the bytes from..to − 1. */
    public ByteBuffer read(String name, long from, long to) {
        try (Reader reader = new Reader()) {
            return reader.read(name, from, to);
        }
    }

    /** Reads pieces of files, and keeps the last file open. */
    public final class Reader implements AutoCloseable {
        private String open = "";
        private @Nullable FSDataInputStream in;

        /** Reads the bytes from..to − 1. */
        public ByteBuffer read(String name, long from, long to) {
            return with(files -> {
                if (in == null || !open.equals(name)) {
                    close();
                    in = files.open(path(name));
                    open = name;
                }
                byte[] bytes = new byte[Math.toIntExact(to - from)];
                in.readFully(from, bytes);
                return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            });
        }

        @Override
        public void close() {
            FSDataInputStream last = in;
            in = null;
            if (last != null) {
                with(files -> {
                    last.close();
                    return true;
                });
            }
        }
    }

    public String readText(String name) {
        return StandardCharsets.UTF_8.decode(read(name, 0, length(name))).toString();
    }

    /** Deletes a file or a folder, if it exists. */
    public void delete(String name) {
        with(files -> files.delete(path(name), true));
    }

    /** Deletes what is of no more use. A failure is passed over, lest it hide the one that led here; {@code clean} finds what stays. */
    void discard(String name) {
        try {
            delete(name);
        } catch (StoreException e) {
            // See above.
        }
    }
}
