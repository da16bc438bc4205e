package io.flipsweep.store;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.hadoop.util.ReflectionUtils;

/** Passes everything on to a real file system, and shows each change to a hook first, which may throw. */
public final class WatchedFileSystem extends FilterFileSystem {
    interface Hook {
        void before(String action, String path) throws IOException;
    }

    static final Hook NONE = (action, path) -> {};
    static final String REAL = "flipsweep.test.real";
    static volatile Hook hook = NONE;

    @Override
    public void initialize(URI name, Configuration hadoop) throws IOException {
        fs = ReflectionUtils.newInstance(hadoop.getClass(REAL, null, FileSystem.class), hadoop);
        fs.initialize(name, hadoop);
        super.initialize(name, hadoop);
    }

    @Override
    public FSDataOutputStream create(
            Path file,
            FsPermission permission,
            boolean overwrite,
            int buffer,
            short replication,
            long block,
            Progressable progress)
            throws IOException {
        hook.before("create", file.toString());
        return super.create(file, permission, overwrite, buffer, replication, block, progress);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        hook.before("rename", to.toString());
        return super.rename(from, to);
    }

    @Override
    public boolean delete(Path file, boolean recursive) throws IOException {
        hook.before("delete", file.toString());
        return super.delete(file, recursive);
    }
}
