package io.flipsweep.job.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.job.Cluster;
import io.flipsweep.model.plan.Plan;
import io.flipsweep.model.slice.CostRow;
import io.flipsweep.model.slice.RowCodec;
import io.flipsweep.model.slice.SliceResult;
import io.flipsweep.model.slice.SliceSweep;
import io.flipsweep.model.slice.TileSum;
import io.flipsweep.simd.Kernels;
import io.flipsweep.store.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The rows of one swept slice, in a task's file. The file is both the checkpoint that a killed run resumes from and the
 * input of the reduction, which reads only the sections that it needs. Where a task has several slices of a bucket, the last holds the tiles of them all.
 *
 * @param offsets where each section starts, and where the last ends
 * @param seconds the time that the slice took
 * @param coded whether the tiles are in the form of {@link RowCodec}, or plain numbers like the cells
 */
record StoredSlice(
        @JsonProperty("file") String file,
        @JsonProperty("offsets") long[] offsets,
        @JsonProperty("totals") SliceResult.Totals totals,
        @JsonProperty("seconds") double seconds,
        @JsonProperty("kernel") String kernel,
        @JsonProperty("coded") boolean coded)
        implements Serializable {
    /** The tiles are stored in this many sections, by z0, so that several tasks can reduce one run. */
    static final int SHARDS = 16;

    static final int CELLS = SHARDS;
    static final int WEIGHTS = SHARDS + 1;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int CHUNK = 1 << 22;

    /** Sweeps a task, unless its file is there already. With no file name, only the totals are kept. */
    static List<StoredSlice> sweep(Location location, String file, Plan.Pruning pruning, Plan.Task task) {
        if (!file.isEmpty() && location.exists(file)) {
            return readIndex(location, file);
        }
        List<StoredSlice> parts = new ArrayList<>();
        Location.Content content = out -> {
            SliceSweep sweep = new SliceSweep(pruning, Kernels.BEST.doubles());
            RowCodec codec = RowCodec.of(pruning);
            TileSum sum = new TileSum(codec);
            long end = 0;
            for (int index = 0; index < task.slices().size(); index++) {
                Instant start = Instant.now();
                SliceResult result = sweep.run(task, index);
                long[] offsets = new long[WEIGHTS + 2];
                if (!file.isEmpty()) {
                    sum.add(result.tiles());
                    offsets[0] = end;
                    writeTiles(task.continues(index + 1) ? List.of() : sum.drain(), codec, offsets, out);
                    offsets[CELLS + 1] = offsets[CELLS] + writePlain(result.cells(), out);
                    end = offsets[CELLS + 1] + writePlain(List.of(result.weights()), out);
                    offsets[WEIGHTS + 1] = end;
                }
                parts.add(new StoredSlice(
                        file, offsets, result.totals(), Cluster.secondsSince(start), Kernels.BEST.name(), true));
            }
            out.write(JSON.writeValueAsBytes(parts));
            out.write(ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(end)
                    .array());
        };
        try {
            if (file.isEmpty()) {
                content.writeTo(OutputStream.nullOutputStream());
            } else if (!location.writeOnce(file, content)) {
                // A twin of this task was first.
                return readIndex(location, file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts;
    }

    private static List<StoredSlice> readIndex(Location location, String file) {
        long end = location.length(file) - Long.BYTES;
        long start = location.read(file, end, end + Long.BYTES).getLong();
        try {
            return List.of(JSON.readValue(location.read(file, start, end).array(), StoredSlice[].class));
        } catch (IOException e) {
            throw new UncheckedIOException("the checkpoint " + location.display(file) + " is damaged: delete it", e);
        }
    }

    private static void writeTiles(List<double[]> tiles, RowCodec codec, long[] offsets, OutputStream out)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(codec.mostBytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int shard = 0; shard < SHARDS; shard++) {
            offsets[shard + 1] = offsets[shard];
            for (double[] row : tiles) {
                if (shard((int) row[CostRow.Z0]) == shard) {
                    codec.write(row, bytes.clear());
                    out.write(bytes.array(), 0, bytes.position());
                    offsets[shard + 1] += bytes.position();
                }
            }
        }
    }

    /** Writes rows of one length, and returns their bytes. */
    private static long writePlain(List<double[]> rows, OutputStream out) throws IOException {
        byte[] bytes = new byte[rows.isEmpty() ? 0 : Double.BYTES * rows.get(0).length];
        DoubleBuffer view =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        for (double[] row : rows) {
            view.put(0, row);
            out.write(bytes);
        }
        return (long) bytes.length * rows.size();
    }

    /** A hash, since the corners of large tiles share their low bits. */
    static int shard(int z0) {
        return ((z0 * 0x9e3779b9) >>> 16) % SHARDS;
    }

    long bytes(int from, int to) {
        return offsets[to] - offsets[from];
    }

    /** The tiles of one shard, in the order of their keys. */
    List<double[]> tiles(Location.Reader reader, RowCodec codec, int shard) {
        List<double[]> rows = new ArrayList<>();
        if (!coded) {
            forEachPlain(reader, shard, row -> rows.add(row.clone()));
        } else if (bytes(shard, shard + 1) > 0) {
            ByteBuffer bytes = reader.read(file, offsets[shard], offsets[shard + 1] + Long.BYTES);
            while (bytes.remaining() > Long.BYTES) {
                rows.add(codec.read(bytes));
            }
        }
        return rows;
    }

    /** Passes on each row of a section of plain numbers, in an array that is reused. */
    void forEachPlain(Location.Reader reader, int section, Consumer<double[]> rows) {
        double[] row = new double[totals.costs().length];
        long step = (long) Double.BYTES * row.length * (1 + CHUNK / Double.BYTES / row.length);
        long end = offsets[section + 1];
        for (long at = offsets[section]; at < end; at += step) {
            DoubleBuffer chunk = reader.read(file, at, Math.min(end, at + step)).asDoubleBuffer();
            while (chunk.hasRemaining()) {
                chunk.get(row);
                rows.accept(row);
            }
        }
    }

    /** The mass of each z0 + z1. */
    DoubleBuffer weights(Location.Reader reader) {
        return reader.read(file, offsets[WEIGHTS], offsets[WEIGHTS + 1]).asDoubleBuffer();
    }
}
