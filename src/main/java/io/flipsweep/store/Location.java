package io.flipsweep.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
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
    static final Map<String, String> LOCAL_FILES =
            Map.of("fs.file.impl", PlainLocalFileSystem.class.getName(), "fs.file.impl.disable.cache", "true");

    private static final long serialVersionUID = 1L;
    private static final int BUFFER = 1 << 18;

    private final Path root;
    private final SerializableConfiguration configuration;
    private transient @Nullable FileSystem system;

    Location(String folder, Configuration base) throws IOException {
        Configuration own = new Configuration(base);
        LOCAL_FILES.forEach(own::set);
        configuration = new SerializableConfiguration(own);
        // A relative name with a colon is a name, not a scheme.
        Path given = folder.matches("(?s)[a-zA-Z][-+.\\w]*:/.*")
                ? new Path(folder)
                : new Path(null, null, folder.startsWith("/") ? folder : "./" + folder);
        system = given.getFileSystem(own);
        root = system.makeQualified(given);
    }

    Configuration configuration() {
        return configuration.value();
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
            throw new UncheckedIOException(e);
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

    /** Writes a file that appears whole or not at all. */
    public void write(String name, Content content) {
        String temporary = name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID() + ".tmp";
        with(files -> {
            try (OutputStream out = files.create(path(temporary), true, BUFFER)) {
                content.writeTo(out);
            }
            return true;
        });
        move(temporary, name);
    }

    public void writeText(String name, String text) {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Renames a file, replacing one of the same name. No folder is ever renamed. */
    void move(String from, String to) {
        with(files -> {
            files.mkdirs(path(to).getParent());
            boolean moved = files.rename(path(from), path(to))
                    || (files.exists(path(from))
                            && files.delete(path(to), false)
                            && files.rename(path(from), path(to)));
            if (!moved) {
                throw new IOException("cannot rename " + display(from) + " to " + display(to));
            }
            return true;
        });
    }

    /** Reads the bytes from..to − 1. */
    public ByteBuffer read(String name, long from, long to) {
        return with(files -> {
            byte[] bytes = new byte[Math.toIntExact(to - from)];
            try (FSDataInputStream in = files.open(path(name))) {
                in.readFully(from, bytes);
            }
            return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        });
    }

    public String readText(String name) {
        return StandardCharsets.UTF_8.decode(read(name, 0, length(name))).toString();
    }

    /** Deletes a file or a folder, if it exists. */
    public void delete(String name) {
        with(files -> files.delete(path(name), true));
    }
}
